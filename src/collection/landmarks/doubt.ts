import { mean } from 'd3-array';
import { byCost, distanceAt } from '../../shape/distance-matrix.ts';
import { indices } from '../../numeric/arrays.ts';
import type { CollectionResult, PlacedLandmark } from '../result.ts';
import { isConfirmed } from './pinning.ts';

/** What each sign of trouble adds to the expected error. Fitted to the errors on the molars. */
const WEIGHTS = { spread: 0.5, distance: 0.25 };
/** What the edge of a break adds: enough to put a landmark that may be lost ahead of those that are only inexact. */
const AT_A_BREAK = 0.05;

/**
 * The expected error of a carried landmark, from the spread of its suggestions and the Procrustes distance of
 * its nearest template. All three are shares of the root of the area. A lone suggestion has no spread to go by.
 */
export function expectedError(spread: number | null, distance: number, mayBeLost = false): number {
  return WEIGHTS.spread * (spread ?? distance) + WEIGHTS.distance * distance + (mayBeLost ? AT_A_BREAK : 0);
}

/** The mean doubt of the landmarks that are still unchecked. Null if there are none. */
export const specimenDoubt = (own: PlacedLandmark[]): number | null =>
  mean(own, ({ doubt }) => doubt) ?? null;

/** Every specimen, the most doubtful first. */
export function reviewOrder({ specimens, landmarks }: CollectionResult): number[] {
  return byCost(indices(specimens.length), (i) => -(specimenDoubt(landmarks?.[i] ?? []) ?? -1));
}

/** The nearest of the other specimens that have the most given or checked landmarks. */
export function nearestTemplate({ landmarks, analyses }: CollectionResult, specimen: number): number | null {
  const counts = (landmarks ?? []).map((own, i) => (i === specimen ? 0 : own.filter(isConfirmed).length));
  const most = Math.max(1, ...counts);
  const fullest = indices(counts.length).filter((i) => counts[i] === most);
  return byCost(fullest, (i) => distanceAt(analyses[0].matrix, specimen, i))[0] ?? null;
}
