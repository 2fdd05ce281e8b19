import { expect, test } from 'vitest';
import { gridMesh } from '../../test/support/shapes.ts';
import { isosurface } from '../examples/isosurface.ts';
import { boundaryLoops } from '../mesh/half-edges.ts';
import { Locator } from '../mesh/locator.ts';
import { faceCount, positionOf, vertexCount } from '../mesh/mesh.ts';
import { extended, keepFaces } from '../mesh/subset.ts';
import { sum } from '../numeric/arrays.ts';
import { complexAt, modulus } from '../numeric/complex.ts';
import { seededRandom } from '../numeric/random.ts';
import { distance, dot, normalize, vec3At } from '../numeric/vec3.ts';
import { GeodesicFront } from './geodesic-front.ts';
import { neighbourhoodAt, patchOf, placeInDisk, pointAt, spreadOver } from './neighbourhood.ts';
import { polarQuadrature } from './patches.ts';

const quadrature = polarQuadrature({ radius: 0.87, rings: 8, angles: 32 });
const sphere = isosurface((x, y, z) => Math.hypot(x, y, z) - 50, [0, 0, 0], 6000, seededRandom(1));
const sheet = gridMesh(40, 40, 1, (x, y) => [x, y, 0]);
const about = (mesh, position, radius) =>
  neighbourhoodAt(new GeodesicFront(mesh), new Locator(mesh).nearest(position), radius).neighbourhood;

test('a cap of a sphere is flattened by stereographic projection, and its patch has the area of a smaller cap', () => {
  const cap = about(sphere, [0, 0, 50], 70);
  const rim = Math.tan(70 / 50 / 2);
  for (let vertex = 0; vertex < vertexCount(cap); vertex++) {
    const angle = Math.acos(dot(normalize(vec3At(cap.positions, vertex)), [0, 0, 1]));
    expect(Math.abs(modulus(complexAt(cap.disk, vertex)) - Math.tan(angle / 2) / rim)).toBeLessThan(0.01);
  }
  const inner = 2 * Math.PI * 50 ** 2 * (1 - Math.cos(2 * Math.atan(Math.tanh(0.87) * rim)));
  expect(sum(patchOf(cap, quadrature))).toBeCloseTo(inner / (Math.PI * 70 ** 2), 2);
});

test('points and fields pass between the surface and the disk', () => {
  const cap = about(sphere, [0, 0, 50], 30);
  for (const z of [
    { re: 0.3, im: -0.2 },
    { re: -0.99, im: 0 },
  ]) {
    expect(placeInDisk(cap, pointAt(cap, z))).toEqual({
      re: expect.closeTo(z.re, 4),
      im: expect.closeTo(z.im, 4),
    });
  }
  expect(distance(positionOf(sphere, pointAt(cap, { re: 0, im: 0 })), [0, 0, 50])).toBeLessThan(0.1);
  expect(placeInDisk(cap, new Locator(sphere).nearest([0, 0, -50]))).toBeNull();
  const spread = spreadOver(cap, sphere.faces, sphere.positions, 3);
  expect(Math.max(...spread.map((value, k) => Math.abs(value - cap.positions[k])))).toBeLessThan(1e-4);
});

test('a ball shrinks to where it would meet itself round a tube, or behind a hole', () => {
  const rod = (x, y, z) => Math.hypot(x, y, Math.max(0, Math.abs(z) - 80)) - 15;
  const tube = about(isosurface(rod, [0, 0, 0], 5000, seededRandom(2)), [15, 0, 0], 70);
  expect(tube.radius / (15 * Math.PI)).toBeCloseTo(1, 1);

  const middleOf = (face) => positionOf(sheet, { face, weights: [1 / 3, 1 / 3, 1 / 3] });
  const pierced = keepFaces(sheet, (face) => distance(middleOf(face), [0.6, 0.5, 0]) > 0.08);
  const beside = about(pierced, [0.4, 0.5, 0], 0.45);
  // Along a tangent to the hole, and then round it.
  expect(beside.radius).toBeCloseTo(Math.sqrt(0.2 ** 2 - 0.08 ** 2) + 0.08 * (Math.PI - Math.acos(0.4)), 1);
  for (const ball of [tube, beside]) {
    expect(boundaryLoops(ball)).toHaveLength(1);
    expect(
      vertexCount(ball) - (3 * faceCount(ball) + boundaryLoops(ball)[0].length) / 2 + faceCount(ball),
    ).toBe(1);
  }
});

test('rims, fins, degenerate faces and scraps all have a finite patch', () => {
  const [count, [a, b]] = [vertexCount(sheet), vec3At(sheet.faces, 1500)];
  const [p, q, r, s] = [count, count + 1, count + 2, count + 3];
  const corners = [0.5, 0.5, 0.1, 2, 0, 0, 3, 0, 0, 2, 1, 0];
  const mesh = extended(sheet, corners, [a, b, p, b, a, p, q, r, s, r, q, s, q, r, r]);
  const front = new GeodesicFront(mesh);
  for (const face of [0, 1500, ...[1, 2, 3, 4, 5].map((back) => faceCount(mesh) - back)]) {
    const { neighbourhood } = neighbourhoodAt(front, { face, weights: [1, 0, 0] }, 0.2);
    expect([...neighbourhood.disk, ...patchOf(neighbourhood, quadrature)].every(Number.isFinite)).toBe(true);
  }
  expect(neighbourhoodAt(front, { face: 1500, weights: [1, 0, 0] }, 0.2).neighbourhood.radius).toBe(0.2);
});
