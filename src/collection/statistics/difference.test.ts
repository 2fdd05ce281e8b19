import { max, range, shuffler } from 'd3-array';
import { expect, it } from 'vitest';
import { BUMP, bumpAt, column, head, individual, shapesOf } from '../../../test/support/groups.ts';
import { heatColours } from '../../exports/collection/heat-colours.ts';
import { vertexNormals } from '../../mesh/mesh.ts';
import { seededRandom } from '../../numeric/random.ts';
import { distance, vec3At } from '../../numeric/vec3.ts';
import { byColumn, findingsOf } from './findings.ts';

const mesh = head(1, 900);
const places = range(mesh.positions.length / 3).map((vertex) => vec3At(mesh.positions, vertex));
const top = places.flatMap((place, vertex) => (bumpAt(place) > 0.7 ? vertex : []));
const far = places.flatMap((place, vertex) => (distance(place, BUMP.centre) > BUMP.radius ? vertex : []));
const heads = (count, optionsOf, options = {}) =>
  shapesOf(mesh, range(count).map((i) => individual(mesh, i, optionsOf(i))), options); // prettier-ignore
const halves = (count) => column('group', (i) => 'ab'[i % 2], count);
const mapOf = (shapes, tested, ...others) => byColumn(shapes, { columns: [tested, ...others] }, tested).map();

function expectOnlyTheBump({ p, outwards }, height, tolerance) {
  expect(top.length).toBeGreaterThan(0);
  for (const vertex of top) {
    expect(p[vertex]).toBeLessThan(0.05);
    expect(Math.abs(outwards[vertex] - height * bumpAt(places[vertex]))).toBeLessThan(tolerance);
  }
  expect(far.filter((vertex) => p[vertex] <= 0.05)).toEqual([]);
}

// Least squares spreads the bump over the whole head. The less else varies, or the more heads, the more that shows.
it.each([
  [24, 0.5, 0.6],
  [24, 0.02, 0.1],
  [24, 0, 0.1],
  [400, 0.3, 0.2],
])(
  'finds a bump of 4 mm on half of %i heads that vary by %f, and nothing else',
  (count, variation, tolerance) => {
    const shapes = heads(count, (i) => ({ bump: 4 * (i % 2), variation }));
    expectOnlyTheBump(mapOf(shapes, halves(count)), 4, tolerance);
  },
);

it('finds a bump that grows with age, and colours only that', () => {
  const shapes = heads(24, (i) => ({ bump: i / 4, variation: 0.3 }));
  const map = mapOf(
    shapes,
    column('age', (i) => String(20 + 2 * i), 24),
  );
  expect(map.labels).toEqual(['20', '66']);
  expectOnlyTheBump(map, 23 / 4, 0.6);
  const colours = heatColours(map, true);
  expect(new Set(far.map((vertex) => vec3At(colours, vertex).join())).size).toBe(1);
  expect(colours[3 * top[0]]).toBeGreaterThan(colours[3 * top[0] + 2] + 50);
});

it('finds a bump that grows with size', () => {
  const shapes = heads(24, (i) => ({ bump: i / 4, variation: 0.3, size: 1.02 ** (i - 12) }));
  expectOnlyTheBump(findingsOf(shapes, null)[0].map(), 23 / 4, 0.6);
});

it('finds within individuals a bump that is lost between them, and counts each once', () => {
  const shapes = shapesOf(
    mesh,
    range(24).map((i) => individual(mesh, i >> 1, { bump: i % 2, variation: 2 })),
  );
  const subject = column('subject', (i) => `p${i >> 1}`, 24);
  expect(mapOf(shapes, halves(24)).significant).toBe(0);
  expectOnlyTheBump(mapOf(shapes, halves(24), subject), 1, 0.1);

  const family = column('family', (i) => 'ab'[Number(i < 12)], 24);
  const once = shapesOf(mesh, range(12).map((i) => individual(mesh, i, { bump: 0.5, variation: 2 }))); // prettier-ignore
  const expected = mapOf(
    once,
    column('family', (i) => 'ab'[Number(i < 6)], 12),
  ).p;
  mapOf(shapes, family, subject).p.forEach((p, vertex) => expect(p).toBeCloseTo(expected[vertex], 1));
});

it('tells which of three groups has the bump', () => {
  const kind = column('kind', (i) => 'abc'[i % 3], 30);
  const finding = byColumn(
    heads(30, (i) => ({ bump: i % 3 === 2 ? 4 : 0, variation: 0.3 })),
    { columns: [] },
    kind,
  );
  expectOnlyTheBump(finding.map(), 4, 0.6);
  expectOnlyTheBump(finding.difference(['c', 'a']), -4, 0.6);
  expect(finding.difference(['a', 'b']).significant).toBe(0);
});

it('finds a part under few shuffled labels', () => {
  const shapes = heads(62, (i) => ({ bump: 4 * (i % 2) }), { pseudolandmarks: 8 });
  const shuffle = shuffler(seededRandom(1));
  const found = range(60).filter(() => {
    const shuffled = halves(62);
    shuffle(shuffled.values);
    return mapOf(shapes, shuffled).significant > 0;
  });
  // At a true rate of 5%, more would come once in a hundred seeds.
  expect(found.length).toBeLessThanOrEqual(7);
});

it('sees that one group is larger only if size is kept, and tests its size either way', () => {
  const [ignored, kept] = [false, true].map((keepsSize) => {
    const shapes = heads(16, (i) => ({ size: i % 2 ? 1.1 : 1, variation: 0.1 }), { keepsSize });
    return byColumn(shapes, { columns: [] }, halves(16));
  });
  expect(ignored.effect().test.significance.p).toBeGreaterThan(0.05);
  expect(ignored.map().significant).toBe(0);
  expect(kept.effect().test.anova.rSquared).toBeGreaterThan(0.99);
  expect(kept.map().significant).toBeCloseTo(1);
  // The larger head lies outside the other by a tenth of each place's height over the centre.
  const [normals, { outwards }] = [vertexNormals(mesh), kept.map()];
  const centre = [0, 1, 2].map(
    (axis) => places.reduce((total, place) => total + place[axis], 0) / places.length,
  );
  const heightAt = (vertex) =>
    places[vertex].reduce((total, x, axis) => total + (x - centre[axis]) * normals[3 * vertex + axis], 0);
  expect(max(outwards, (value, vertex) => Math.abs(value - heightAt(vertex) / 10))).toBeLessThan(0.4);

  const [{ test, means }] = ignored.sizes();
  expect(test.significance.p).toBeLessThan(0.001);
  expect(means[1][1] / means[0][1]).toBeCloseTo(1.1, 2);
});
