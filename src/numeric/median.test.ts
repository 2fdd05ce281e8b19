import { expect, it } from 'vitest';
import { distance } from './vec3.ts';
import { geometricMedian } from './median.ts';

it('finds the Fermat point of a triangle, and the RMS distance from it', () => {
  const { position, spread } = geometricMedian([
    [-1, 0, 7],
    [1, 0, 7],
    [0, 3, 7],
  ]);
  const height = 1 / Math.sqrt(3);
  expect(distance(position, [0, height, 7])).toBeLessThan(0.005);
  expect(spread).toBeCloseTo(Math.sqrt((2 * (1 + height ** 2) + (3 - height) ** 2) / 3), 2);
});

it('ignores a wild minority', () => {
  const { position } = geometricMedian([
    [0, 0, 0],
    [0.01, 0, 0],
    [0, 0.01, 0],
    [0, 0, 0.01],
    [1, 1, 1],
  ]);
  expect(distance(position, [0, 0, 0])).toBeLessThan(0.012);
});

it('keeps a single or repeated point', () => {
  expect(geometricMedian([[1, 2, 3]])).toEqual({ position: [1, 2, 3], spread: null });
  expect(
    geometricMedian([
      [1, 2, 3],
      [1, 2, 3],
    ]),
  ).toEqual({ position: [1, 2, 3], spread: 0 });
});
