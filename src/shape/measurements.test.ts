import { expect, it } from 'vitest';
import { splitLongEdges } from '../mesh/repair/split-edges.ts';
import { measureScan } from './measurements.ts';

const QUADS = ['0132', '4675', '0451', '2376', '0264', '1573'];

/** A box, turned out of the axes and far from the origin. */
function box([x, y, z], quads = QUADS) {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((k) =>
    [x, y, z].map((side, axis) => side * (((k >> (2 - axis)) & 1) - 0.5)),
  );
  return {
    positions: Float64Array.from(
      corners.flatMap(([a, b, c]) => [
        (2 * a + 2 * b - c) / 3 + 1e4,
        (2 * a - b + 2 * c) / 3,
        (2 * b + 2 * c - a) / 3,
      ]),
    ),
    faces: Uint32Array.from(quads.flatMap(([a, b, c, d]) => [a, b, c, a, c, d].map(Number))),
  };
}

const joined = (a, b) => ({
  positions: Float64Array.of(...a.positions, ...b.positions),
  faces: Uint32Array.of(...a.faces, ...b.faces.map((vertex) => vertex + a.positions.length / 3)),
});
const whole = box([7, 3, 2]);

it.each([
  ['as it is', whole],
  ['in finer triangles', splitLongEdges(whole, 1.3)],
  ['inside out', { ...whole, faces: whole.faces.toReversed() }],
  ['round a cavity', joined(whole, box([2, 1, 1]))],
  [
    'beside a speck',
    joined(whole, { positions: Float64Array.of(0, 0, 0, 0.1, 0, 0, 0, 0.1, 0), faces: [0, 1, 2] }),
  ],
  [
    'with no shared vertex, as in STL',
    {
      positions: Float64Array.from(
        [...whole.faces].flatMap((v) => [...whole.positions.subarray(3 * v, 3 * v + 3)]),
      ),
      faces: whole.faces.map((_, k) => k),
    },
  ],
])('measures a box %s', (_, mesh) => {
  const [area, volume, length] = [82, 42, 7].map((value) => expect.closeTo(value, 7));
  expect(measureScan(mesh)).toEqual({ area, volume, length });
});

it('closes a small hole flat', () => {
  const { positions, faces } = splitLongEdges(whole, 0.8);
  expect(measureScan({ positions, faces: faces.slice(3) }).volume).toBeCloseTo(42, 7);
});

it('gives an open box no volume', () => {
  expect(measureScan(box([7, 3, 2], QUADS.slice(1)))).toMatchObject({
    area: expect.closeTo(76, 7),
    volume: null,
  });
});
