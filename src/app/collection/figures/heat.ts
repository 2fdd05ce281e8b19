import { distanceAt, type DistanceMatrix } from '../../../collection/distance-matrix.ts';
import { ramps, rampColours } from '../../pair/views/ramps.ts';

export interface Range {
  low: number;
  high: number;
}

export const heatRamp = ramps.cost;

const SHADES = 256;

/** The least and greatest of the distances that are known. Null if none is. */
export function rangeOf({ values }: DistanceMatrix): Range | null {
  let [low, high] = [Infinity, -Infinity];
  for (let at = 0; at < values.length; at++) {
    if (values[at] < low) low = values[at];
    if (values[at] > high) high = values[at];
  }
  return low <= high ? { low, high } : null;
}

export const shareOf = (value: number, { low, high }: Range): number =>
  Math.max(0, (value - low) / (high - low) || 0);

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
