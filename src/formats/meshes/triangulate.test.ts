import { polygonArea } from 'd3-polygon';
import { expect, it } from 'vitest';
import { seededRandom } from '../../numeric/random.ts';
import { MeshBuilder } from './builder.ts';

/** The triangles of a plane polygon, which is laid into space at a slant. */
function trianglesOf(outline) {
  const builder = new MeshBuilder();
  for (const [u, v] of outline) builder.addVertex(u + 2 * v, 3 * u - v, 100 + v);
  builder.addPolygon([...outline.keys()], outline.length);
  const { faces } = builder.finish();
  return Array.from({ length: faces.length / 3 }, (_, k) => [...faces.subarray(3 * k, 3 * k + 3)]);
}

function expectTiling(outline) {
  const triangles = trianglesOf(outline);
  expect(triangles).toHaveLength(outline.length - 2);
  // Shares that are all positive and add up to the whole: nothing overlaps, sticks out or is turned over.
  const shares = triangles.map(
    (corners) => polygonArea(corners.map((k) => outline[k])) / polygonArea(outline),
  );
  expect(Math.min(...shares)).toBeGreaterThan(1e-9);
  expect(shares.reduce((a, b) => a + b)).toBeCloseTo(1, 9);
  const edges = triangles.flatMap(([a, b, c]) => [`${a} ${b}`, `${b} ${c}`, `${c} ${a}`]);
  expect(edges).toEqual(expect.arrayContaining(outline.map((_, k) => `${k} ${(k + 1) % outline.length}`)));
}

const rotations = (outline) => outline.map((_, k) => [...outline.slice(k), ...outline.slice(0, k)]);

it('tiles random concave polygons, wound either way', () => {
  const random = seededRandom(1);
  for (let count = 4; count < 120; count++) {
    const star = Array.from({ length: count }, (_, k) => {
      const [angle, radius] = [(2 * Math.PI * (k + random() / 2)) / count, 0.1 + random()];
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    });
    expectTiling(count % 2 ? star : star.reverse());
  }
});

it.each([
  ['a dart', '0,0 2,1 4,0 2,4'],
  ['a triangle with a corner on a side', '0,0 1,0 2,0 1,1'],
  ['a square with corners along its sides', '0,0 1,0 2,0 3,0 3,1 3,3 2,3 0,3 0,2 0,1'],
  ['a comb', '0,0 5,0 5,2 4,2 4,1 3,1 3,2 2,2 2,1 1,1 1,2 0,2'],
  ['a frame, cut open', '0,0 3,0 3,3 0,3 0,0 1,1 1,2 2,2 2,1 1,1'],
])('tiles %s, from each first corner', (_, corners) => {
  rotations(corners.split(' ').map((corner) => corner.split(',').map(Number))).forEach(expectTiling);
});

it('makes n − 2 triangles even of a polygon that has no area or crosses itself', () => {
  expect(trianglesOf([0, 1, 2, 3, 4].map((k) => [k, k]))).toHaveLength(3);
  expect(trianglesOf([0, 2, 4, 1, 3].map((k) => [Math.cos(1.2566 * k), Math.sin(1.2566 * k)]))).toHaveLength(
    3,
  );
});
