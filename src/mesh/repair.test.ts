import { describe, expect, test } from 'vitest';
import { expectDisk, faceShapes, transformed } from '../../test/support/damage.ts';
import {
  repair,
  meshOf,
  points,
  normals,
  farthest,
  cap,
  dome,
  flat,
  faults,
} from '../../test/support/repair-cases.ts';
import { bumpySheet, gridMesh, ringMesh } from '../../test/support/shapes.ts';
import { seededRandom } from '../numeric/random.ts';
import { dot } from '../numeric/vec3.ts';
import { faceCount, surfaceArea, vertexCount, type Mesh } from './mesh.ts';

describe('a clean disk', () => {
  test('comes back as it was', async () => {
    const { mesh, ...rest } = await repair(dome, 800);
    expect(rest).toEqual({ repairs: [], nearlyFlat: false, decimated: false });
    expect({ positions: mesh.positions, faces: mesh.faces }).toEqual(dome);
    expectDisk(mesh);
  });

  test('keeps distinct vertices that coincide', async () => {
    const touching = { ...dome, positions: dome.positions.slice().copyWithin(3 * 5, 3 * 8, 3 * 9) };
    expect((await repair(touching)).mesh.faces).toEqual(dome.faces);
  });
});

test.each<[string, Mesh, boolean]>([
  ['a hemisphere', cap(10), false],
  ['a sheet', flat, true],
  ['a sheet with bumps', gridMesh(40, 30, 1, bumpySheet(3)), true],
  ['a saddle', ringMesh(10, (x, y) => [x, y, x * x - y * y]), true],
])('inside out, %s is turned unless it is nearly flat', async (_, disk, nearlyFlat) => {
  const turned = faults['inside out'](disk, seededRandom(1));
  const result = await repair(turned);
  expect([(await repair(disk)).nearlyFlat, result.nearlyFlat]).toEqual([nearlyFlat, nearlyFlat]);
  expect(result.mesh.faces).toEqual((nearlyFlat ? turned : disk).faces);
});

describe('size', () => {
  test.each<[string, Mesh]>([
    ['one triangle', meshOf([0, 0, 0, 1, 0, 0, 0.2, 1, 0], [0, 1, 2])],
    ['a folded square', meshOf([0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 1], [0, 2, 1, 0, 3, 2])],
    ['a dome of 54 faces', cap(3)],
    [
      'a curved sheet of long thin faces',
      gridMesh(100, 1, 1, (u, v) => [Math.cos(2 * u), Math.sin(2 * u), 2 * v]),
    ],
    ['a strip', gridMesh(1, 1, 1, (u, v) => [30 * u, v, 0])],
  ])('%s is refined on the same surface, with well-shaped faces', async (_, coarse) => {
    const { mesh, repairs } = await repair(transformed(coarse, 1, 1e7), 900);
    expectDisk(mesh);
    expect(repairs).toEqual([]);
    expect(vertexCount(mesh) - mesh.rim.length).toBeGreaterThanOrEqual(900);
    expect(vertexCount(mesh)).toBeLessThan(1800);
    expect(farthest(points(transformed(mesh, 1, -1e7)), coarse)).toBeLessThan(1e-7);
    expect(surfaceArea(mesh) / surfaceArea(coarse)).toBeCloseTo(1, 2);
    expect(Math.min(...faceShapes(mesh))).toBeGreaterThan(0.15);
  });

  test('a large scan far from the origin is decimated, and keeps its shape and rim', async () => {
    const dense = gridMesh(200, 200, 1, (u, v) => [
      u + 0.03 * Math.sin(20 * v),
      v,
      0.3 * Math.sin(3 * u) * Math.sin(3 * v),
    ]);
    const { mesh, decimated, repairs } = await repair(transformed(dense, 1, 1e7), 900);
    expectDisk(mesh);
    expect({ decimated, repairs }).toEqual({ decimated: true, repairs: [] });
    expect(Math.abs(faceCount(mesh) - 20_000)).toBeLessThan(500);
    expect(farthest(points(dense), transformed(mesh, 1, -1e7))).toBeLessThan(0.002);
    expect(normals(mesh).filter((normal) => dot(normal, [0, 0, 1]) <= 0)).toEqual([]);
  });
});
