import { indices, leastBy } from '../../numeric/arrays.ts';
import { distanceAt, pairIndex, type DistanceMatrix } from '../../shape/distance-matrix.ts';
import { mdsAmong } from '../../shape/ordination.ts';
import { treeAmong } from '../../shape/tree.ts';
import type { Analysis } from '../result.ts';
import { distancesOf } from './compared-pairs.ts';
import { nearestFirst } from './distances.ts';

/**
 * What one matrix of distances says of a collection (Lipman & Daubechies, §5). The `placed` specimens do not shape
 * the MDS, and are nobody's nearest. Those whose cells are NaN take no part.
 */
export function analyseDistances(
  matrix: DistanceMatrix,
  placed = new Set<number>(),
): Pick<Analysis, 'mds' | 'tree' | 'nearest'> {
  const all = indices(matrix.size);
  const members = all.filter((i) => all.some((j) => j !== i && !Number.isNaN(distanceAt(matrix, i, j))));
  const counted = members.filter((i) => !placed.has(i));
  const candidates = counted.length > 1 ? counted : members;
  const nearest = [...all];
  for (const i of members) nearest[i] = nearestOther(matrix, i, candidates);
  return {
    mds: mdsAmong(matrix, counted.length > 2 ? counted : members),
    tree: treeAmong(matrix, members),
    nearest,
  };
}

/** Finds a specimen's nearest among the candidates: by the compared pairs if it has one with any, or else by the matrix. */
export function nearestAmong(
  analysis: Pick<Analysis, 'matrix' | 'compared' | 'poor'>,
  candidates: number[],
): (specimen: number) => number {
  const [allowed, poor] = [new Set(candidates), new Set(analysis.poor)];
  const compared = analysis.compared && distancesOf(analysis);
  return (i) =>
    (compared && nearestFirst(compared, i).find((j) => allowed.has(j) && !poor.has(pairIndex(i, j)))) ??
    nearestOther(analysis.matrix, i, candidates);
}

function nearestOther(matrix: DistanceMatrix, specimen: number, candidates: number[]): number {
  return leastBy(candidates, (other) => {
    const distance = distanceAt(matrix, specimen, other);
    return other === specimen || Number.isNaN(distance) ? Infinity : distance;
  });
}

/** Every specimen, with like ones side by side: along the tree, and then those that it lacks. */
export const treeOrder = ({ tree, nearest }: Pick<Analysis, 'tree' | 'nearest'>): number[] => [
  ...new Set([...tree.leafOrder, ...nearest.keys()]),
];
