import { bisectLeft, bisectRight } from 'd3-array';
import { distanceAt, type DistanceKind, type DistanceMatrix } from '../../shape/distance-matrix.ts';
import { everyPair, SomePairs, type Distances } from './distances.ts';

/** Some of a collection's pairs. Pair k is (a[k], b[k]), with a[k] < b[k], and they are in order of a, then b. */
export interface ComparedPairs {
  a: Uint32Array;
  b: Uint32Array;
  procrustes: Float64Array;
  /** Null unless it was asked for. NaN for a pair that has none. */
  transport: Float64Array | null;
}

/** The distance between two specimens' surfaces. Null if they were not compared, or have no such distance. */
export function comparedDistance(
  { matrix, compared }: { matrix: DistanceMatrix; compared?: ComparedPairs },
  i: number,
  j: number,
  kind: DistanceKind = 'procrustes',
): number | null {
  const known = (distance: number): number | null => (Number.isNaN(distance) ? null : distance);
  if (!compared || i === j) return known(distanceAt(matrix, i, j));
  const [a, b] = [Math.min(i, j), Math.max(i, j)];
  const end = bisectRight(compared.a, a);
  const at = bisectLeft(compared.b, b, bisectLeft(compared.a, a), end);
  return at < end && compared.b[at] === b ? known(compared[kind]?.[at] ?? NaN) : null;
}

/** The distances between the surfaces, as far as they were compared. */
export function distancesOf({
  matrix,
  compared,
}: {
  matrix: DistanceMatrix;
  compared?: ComparedPairs;
}): Distances {
  if (!compared) return everyPair(matrix);
  const pairs = new SomePairs(matrix.size);
  compared.procrustes.forEach((distance, k) => pairs.set(compared.a[k], compared.b[k], distance));
  return pairs;
}
