import { distanceAt, type DistanceMatrix } from '../../../collection/distance-matrix.ts';
import { heatRamp, shareOf, type Range } from '../../../exports/collection/matrix-colours.ts';
import { rampColours } from '../../scene/ramps.ts';

const SHADES = 256;

/** A pixel for each cell, in `order`. Pairs that are yet to come stay clear. */
export function heatImage(matrix: DistanceMatrix, order: number[], range: Range): ImageData {
  const table = rampColours(
    Array.from({ length: SHADES }, (_, shade) => shade),
    heatRamp,
    0,
    SHADES - 1,
  );
  const image = new ImageData(order.length, order.length);
  const { data } = image;
  for (let row = 0, at = 0; row < order.length; row++) {
    for (let column = 0; column < order.length; column++, at += 4) {
      const value = distanceAt(matrix, order[row], order[column]);
      if (Number.isNaN(value)) continue;
      const shade = 3 * Math.round((SHADES - 1) * shareOf(value, range));
      data[at] = table[shade];
      data[at + 1] = table[shade + 1];
      data[at + 2] = table[shade + 2];
      data[at + 3] = 255;
    }
  }
  return image;
}
