import { expect, it } from 'vitest';
import { together } from '../../test/support/example-files.ts';
import { pixelOf, shadeFromAbove } from './shading.ts';

const SIZE = 64;
const square = (half, height, slope = 0) => ({
  positions: Float64Array.from(
    [
      [-half, -half],
      [half, -half],
      [half, half],
      [-half, half],
    ].flatMap(([x, y]) => [x, y, height + slope * x]),
  ),
  faces: Uint32Array.of(0, 1, 2, 0, 2, 3),
});
const pixelAt = (pixels, x, y) => {
  const [column, row] = pixelOf([x, y, 0], SIZE).map(Math.floor);
  return [...pixels.subarray(4 * (SIZE * row + column)).slice(0, 4)];
};
const covered = (pixels) => pixels.filter((value, at) => at % 4 === 3 && value === 255).length;

it('covers a square without a seam, and clips one that overflows', () => {
  const [left, right] = [-0.5, 0.5].map((x) => Math.round(pixelOf([x, 0, 0], SIZE)[0]));
  expect(covered(shadeFromAbove(square(0.5, 0), SIZE).pixels)).toBe((right - left) ** 2);
  expect(covered(shadeFromAbove(square(9, 0), SIZE).pixels)).toBe(SIZE ** 2);
});

it('shows the nearer face whatever the order, lit from the left', () => {
  const [floor, roof] = [square(1, 0), square(0.3, 1, -1)];
  const { pixels } = shadeFromAbove(together(floor, roof), SIZE);
  expect(shadeFromAbove(together(roof, floor), SIZE).pixels).toEqual(pixels);
  expect(pixelAt(pixels, 0, 0)[0]).toBeLessThan(pixelAt(pixels, 0.8, 0)[0] - 30);
});
