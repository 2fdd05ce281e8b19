import { rgb } from 'd3-color';
import { pairIndex, type DistanceMatrix } from '../../../shape/distance-matrix.ts';
import { indices } from '../../../numeric/arrays.ts';
import {
  DIAGONAL_COLOUR,
  heatRamp,
  shareOf,
  type Range,
} from '../../../exports/collection/matrix-colours.ts';

const SHADES = 256;
/** More cells than this across would be finer than any screen shows them. */
const MOST_PIXELS = 1000;

/** A colour's four bytes as one number. */
function packed(colour: string): number {
  const { r, g, b } = rgb(colour);
  return new Uint32Array(Uint8ClampedArray.of(r, g, b, 255).buffer)[0];
}

const shades = indices(SHADES).map((shade) => packed(heatRamp(shade / (SHADES - 1))));

export const heatPixels = (count: number): number => Math.min(count, MOST_PIXELS);

/** A pixel for each cell in `order`, or for an even sample of very many. Pairs that are yet to come stay clear. */
export function heatImage({ values }: DistanceMatrix, order: number[], range: Range): ImageData {
  const side = heatPixels(order.length);
  const shown = indices(side).map((k) => order[Math.floor((k * order.length) / side)]);
  const image = new ImageData(side, side);
  const pixels = new Uint32Array(image.data.buffer);
  const diagonal = packed(DIAGONAL_COLOUR);
  for (let row = 0; row < side; row++) {
    pixels[side * row + row] = diagonal;
    for (let column = 0; column < row; column++) {
      const value = values[pairIndex(shown[row], shown[column])];
      if (Number.isNaN(value)) continue;
      const shade = shades[Math.round((SHADES - 1) * shareOf(value, range))];
      pixels[side * row + column] = pixels[side * column + row] = shade;
    }
  }
  return image;
}
