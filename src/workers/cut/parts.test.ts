import { expect, test } from 'vitest';
import { gridMesh, ringMesh } from '../../../test/support/shapes.ts';
import { extentAlong } from '../../mesh/measures.ts';
import { faceCount } from '../../mesh/mesh.ts';
import { keepFaces } from '../../mesh/subset.ts';
import { isPierced, partsOf } from './parts.ts';

const level = (offset) => ({ normal: [0, 0, 1], offset });
const hill = (u, v, centre) => Math.exp(-((u - centre) ** 2 + (v - 0.5) ** 2) / 0.02);
const hills = (cells) =>
  gridMesh(cells, cells, 1, (u, v) => [u, v, 0.4 * hill(u, v, 0.27) + 0.3 * hill(u, v, 0.73)]);

test.each([30, 90])(
  'of two hills %d cells wide, the larger is kept unless a point names the other',
  (cells) => {
    const keptRange = (near) =>
      extentAlong(partsOf(hills(cells), { plane: level(0.15), near }).kept.positions, [1, 0, 0]);
    expect(keptRange(null)[1]).toBeLessThan(0.5);
    expect(keptRange([0.73, 0.5, 0.3])[0]).toBeGreaterThan(0.5);
  },
);

test('a plane that misses keeps nothing', () => {
  expect(faceCount(partsOf(hills(30), { plane: level(1), near: [0, 0, 0] }).kept)).toBe(0);
});

test('a plane above the floor of a basin pierces it, and a hole of the scan does not count', () => {
  const crater = ringMesh(30, (x, y) => [x, y, Math.sin(0.5 + 2.6 * Math.hypot(x, y))]);
  const holed = keepFaces(crater, (face) => face !== 900);
  const pierced = (offset) =>
    isPierced(partsOf(holed, { plane: level(offset), near: null }).kept, level(offset));
  expect([0.3, 0.6].map(pierced)).toEqual([false, true]);
});
