import { expect, test } from 'vitest';
import { gridMesh, ringMesh } from '../../test/support/shapes.ts';
import { column, argMax, sum } from '../numeric/arrays.ts';
import { distance, norm, normalize, vec3At } from '../numeric/vec3.ts';
import { Feature, FEATURE_COUNT } from './features.ts';
import { prepareDisk } from '../pair/prepare.ts';

const vectorAt = (features, vertex, feature) =>
  vec3At(features.subarray(FEATURE_COUNT * vertex + feature), 0);

test('a plane has one normal, and no tilt or curvature to magnify', async () => {
  const { features } = await prepareDisk(gridMesh(35, 35, 1, (u, v) => [u, v, 0]));
  const expected = (k) => (k % FEATURE_COUNT === Feature.normal + 2 ? 1 : 0);
  expect(Math.max(...features.map((value, k) => Math.abs(value - expected(k))))).toBeLessThan(1e-3);
});

test('the normals of a sphere point away from its centre', async () => {
  const { features, mesh } = await prepareDisk(ringMesh(30, (x, y) => normalize([x, y, 1])));
  for (let vertex = 0; vertex < 1500; vertex++) {
    expect(distance(vectorAt(features, vertex, Feature.normal), vec3At(mesh.positions, vertex))).toBeLessThan(
      0.01,
    );
  }
});

test('both curvatures peak on top of a bump', async () => {
  const { features, mesh } = await prepareDisk(
    ringMesh(30, (x, y) => [x, y, 0.3 * Math.exp(-15 * (x * x + y * y))]),
  );
  for (const feature of [Feature.meanCurvature, Feature.gaussianCurvature]) {
    const [x, y] = vec3At(mesh.positions, argMax(column(features, FEATURE_COUNT, feature)));
    expect(norm([x, y, 0])).toBeLessThan(0.05);
  }
});

test('nodes reach the ends of a long strip, which flattening crowds against the rim', async () => {
  const { nodes, mesh } = await prepareDisk(gridMesh(140, 20, 1, (u, v) => [7 * u, v, 0]));
  const along = Array.from(nodes.vertices, (vertex) => mesh.positions[3 * vertex]);
  expect([Math.min(...along), Math.max(...along)]).toEqual([expect.closeTo(0, 0), expect.closeTo(7, 0)]);
  expect(sum(nodes.masses)).toBeCloseTo(1, 9);
});
