import { expect, test } from 'vitest';
import { gridMesh, movedCopy } from '../../test/support/shapes.ts';
import { PoseSet } from '../align/pose/closest-points.ts';
import { syntheticBone } from '../examples/bones.ts';
import { openEdges } from '../mesh/half-edges.ts';
import { sizeOf, squaredGap } from '../mesh/measures.ts';
import { splitLongEdges } from '../mesh/repair/split-edges.ts';
import { seededRandom } from '../numeric/random.ts';
import { rotate } from '../numeric/rigid.ts';
import { evenRotations, rotationBy } from '../numeric/rotations.ts';
import { dot, vec3At } from '../numeric/vec3.ts';
import { buildSurface } from './build.ts';
import { evenCells } from './cells.ts';
import { FEATURE_COUNT } from './features.ts';
import { featureGradients } from './gradients.ts';
import { measureGeometry, smoothed } from './smoothing.ts';

test('smoothing damps a wave by 1 / (1 + length² k²), as the heat equation says', () => {
  const mesh = gridMesh(60, 60, 1, (u, v) => [u, v, 0]);
  const waves = [0, 1, 2, 3].map((n) => n * Math.PI);
  const field = new Float32Array((4 * mesh.positions.length) / 3).map((_, at) =>
    Math.cos(waves[at % 4] * mesh.positions[3 * (at >> 2)]),
  );
  const result = smoothed(measureGeometry(mesh), 0.1, field);
  const worst = Math.max(
    ...result.map((value, at) => Math.abs(value - field[at] / (1 + (0.1 * waves[at % 4]) ** 2))),
  );
  expect(worst).toBeLessThan(0.04);
});

test('the gradient of a linear field is its part along the plane, at every vertex', () => {
  const turn = rotationBy([0.3, -0.8, 0.5]);
  const mesh = gridMesh(12, 9, 1, (u, v) => rotate(turn, [u, v, 0]));
  const slopes = Array.from({ length: FEATURE_COUNT }, (_, k) => [k - 3, 1 + (k % 3), 2]);
  const features = new Float32Array((FEATURE_COUNT * mesh.positions.length) / 3).map((_, at) =>
    dot(rotate(turn, slopes[at % FEATURE_COUNT]), vec3At(mesh.positions, Math.floor(at / FEATURE_COUNT))),
  );
  featureGradients({ mesh, points: mesh.positions, features }).forEach((value, at) => {
    const [x, y] = slopes[at % FEATURE_COUNT];
    expect(value).toBeCloseTo(rotate(turn, [x, y, 0])[Math.floor(at / FEATURE_COUNT) % 3], 3);
  });
});

test('cells are those of a plain farthest-point search', () => {
  const random = seededRandom(3);
  const count = 203;
  const points = new Float64Array(3 * count).map(() => random() - 0.5);
  const features = new Float64Array(FEATURE_COUNT * count).map(() => random() - 0.5);
  const { vertices, cellOf, masses } = evenCells(
    { points, features, areas: new Float64Array(count).fill(1) },
    24,
  );
  const apart = (i, j) =>
    squaredGap(points, i, j) +
    0.05 ** 2 *
      [0, 1, 2].reduce(
        (total, k) => total + (features[FEATURE_COUNT * i + k] - features[FEATURE_COUNT * j + k]) ** 2,
        0,
      );
  const toSites = (point, sites) => [...vertices.subarray(0, sites)].map((site) => apart(point, site));
  for (let site = 1; site < 24; site++) {
    const reaches = Array.from({ length: count }, (_, point) => Math.min(...toSites(point, site)));
    expect(vertices[site]).toBe(reaches.indexOf(Math.max(...reaches)));
  }
  cellOf.forEach((cell, point) => expect(toSites(point, 24)[cell]).toBe(Math.min(...toSites(point, 24))));
  expect(masses.reduce((p, q) => p + q)).toBe(count);
});

test('closest-point steps undo a turn and a shift, also of a mirror image', async () => {
  const { nodes } = await buildSurface({
    mesh: movedCopy(syntheticBone(0, { faces: 3000 }).mesh, 1).mesh,
    repairs: [],
    nearlyFlat: false,
  });
  for (const sign of [1, -1]) {
    const turn = rotationBy([0.05, -0.1, 0.08]).map((entry) => sign * entry);
    const moved = { ...nodes, points: nodes.points.slice(), features: nodes.features.slice() };
    nodes.masses.forEach((_, node) => {
      moved.points.set(
        rotate(turn, vec3At(nodes.points, node)).map((x) => x + 0.01),
        3 * node,
      );
      moved.features.set(
        rotate(turn, vec3At(nodes.features.subarray(FEATURE_COUNT * node), 0)),
        FEATURE_COUNT * node,
      );
    });
    const start = { rotation: [sign, 0, 0, 0, sign, 0, 0, 0, sign], shift: [0, 0, 0], scale: 1 };
    const [found] = PoseSet.of([start], false)
      .polish(nodes, moved, { steps: 20, normal: 0.15, curvature: 0.04, backward: 1 })
      .distinct(1);
    [...found.rotation, ...found.shift].forEach((entry, k) => expect(entry).toBeCloseTo(turn[k] ?? 0.01, 3));
    expect([found.mirrored, found.misfit < 1e-5]).toEqual([sign < 0, true]);
  }
});

test('even rotations average to nothing, as all rotations do', () => {
  const all = evenRotations(100);
  for (let k = 0; k < 9; k++)
    expect(Math.abs(all.reduce((total, rotation) => total + rotation[k], 0) / 100)).toBeLessThan(0.03);
});

test('splitting long edges keeps a tetrahedron closed and its area, and leaves no long edge', () => {
  const mesh = {
    positions: Float64Array.of(0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3),
    faces: Uint32Array.of(0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3),
  };
  const { positions, faces } = splitLongEdges(mesh, 0.2);
  expect(openEdges(faces)).toHaveLength(0);
  expect(sizeOf({ positions, faces })).toBeCloseTo(sizeOf(mesh), 10);
  expect(
    faces.every((vertex, k) => squaredGap(positions, vertex, faces[k % 3 === 2 ? k - 2 : k + 1]) <= 0.2 ** 2),
  ).toBe(true);
});
