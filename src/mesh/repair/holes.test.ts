import { expect, test } from 'vitest';
import { expectDisk, faceShapes } from '../../../test/support/damage.ts';
import { repair, points, without, cap, flat } from '../../../test/support/repair-cases.ts';
import { gridMesh, ringMesh } from '../../../test/support/shapes.ts';
import { norm, scale, type Vec3 } from '../../numeric/vec3.ts';
import { faceCount, surfaceArea } from '../mesh.ts';
import { keepFaces } from '../subset.ts';

test('the patch of a wide hole in a sphere follows the sphere, with triangles like its own', async () => {
  const whole = cap(30);
  const { mesh, repairs } = await repair(without(whole, ([, , z]) => z > Math.cos(0.45)));
  expectDisk(mesh);
  // A flat lid would be 0.1 off.
  expect(Math.max(...points(mesh).map((point) => Math.abs(norm(point) - 1)))).toBeLessThan(0.02);
  expect(Math.abs(faceCount(mesh) / faceCount(whole) - 1)).toBeLessThan(0.05);
  expect(Math.min(...faceShapes(mesh))).toBeGreaterThan(0.2);
  expect(repairs.at(-1)?.description).toBe('filled 1 hole (10% of the area)');
});

test.each([40, 110])('a C-shaped hole in a sheet %d faces wide is filled without overlap', async (width) => {
  const sheet = gridMesh(width, width, 2, (u, v) => [u, v, 0]);
  const { mesh } = await repair(
    without(sheet, ([x, y]) => Math.abs(Math.hypot(x - 0.5, y - 0.5) - 0.13) < 0.04 && x < 0.58),
  );
  expectDisk(mesh);
  expect(surfaceArea(mesh)).toBeCloseTo(1, 9);
});

test('the rim is the longest loop, not the one with most edges', async () => {
  const everted = ringMesh(8, (x, y) => scale([x, y, 0], 1 / (x * x + y * y || 1)));
  const { mesh } = await repair(keepFaces(everted, (face) => face >= 6));
  expect(mesh.rim).toHaveLength(6);
});

test('a crack longer than the rim is closed', async () => {
  const comb = ([x, y]: Vec3) => x > 0.1 && x < 0.9 && y > 0.1 && y < 0.9 && (x < 0.13 || y % 0.2 < 0.025);
  const { mesh } = await repair(without(flat, comb));
  expect(mesh.rim).toHaveLength(160);
  expect(surfaceArea(mesh)).toBeCloseTo(1, 2);
});
