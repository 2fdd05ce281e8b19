import { interpolateYlGnBu } from 'd3-scale-chromatic';
import type { DistanceMatrix } from '../../shape/distance-matrix.ts';

export interface Range {
  low: number;
  high: number;
}

/** The colours of a distance matrix, on screen and in print: light is alike. */
export const heatRamp = (share: number): string => interpolateYlGnBu(0.12 + 0.83 * share);

/** A specimen against itself is no pair, so its cell has a colour that the ramp lacks. */
export const DIAGONAL_COLOUR = '#b4bcc6';

/** The least and greatest of the distances that are known. Null if none is. */
export function rangeOf({ values }: DistanceMatrix): Range | null {
  let [low, high] = [Infinity, -Infinity];
  for (let at = 0; at < values.length; at++) {
    if (values[at] < low) low = values[at];
    if (values[at] > high) high = values[at];
  }
  return low <= high ? { low, high } : null;
}

/** Where a distance lies on the ramp. */
export const shareOf = (value: number, { low, high }: Range): number =>
  Math.max(0, (value - low) / (high - low) || 0);
