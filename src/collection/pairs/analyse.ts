import { indices, leastBy } from '../../numeric/arrays.ts';
import { distancesOf } from './compared-pairs.ts';
import { distanceAt, type DistanceMatrix } from '../../shape/distance-matrix.ts';
import { nearestFirst } from './distances.ts';
import { classicalMds } from '../../shape/ordination.ts';
import type { Analysis } from '../result.ts';
import { neighbourJoiningTree } from '../../shape/tree.ts';

/** What one matrix of distances says of a collection (Lipman & Daubechies, §5). */
export function analyseDistances(
  matrix: DistanceMatrix,
  fragments = new Set<number>(),
): Pick<Analysis, 'mds' | 'tree' | 'nearest'> {
  const all = indices(matrix.size);
  const wholes = all.filter((i) => !fragments.has(i));
  return {
    mds: classicalMds(matrix),
    tree: neighbourJoiningTree(matrix),
    nearest: all.map((i) => nearestOther(matrix, i, wholes.some((j) => j !== i) ? wholes : all)),
  };
}

/** Finds a specimen's nearest among the candidates: by the compared pairs if it has one with any, or else by the matrix. */
export function nearestAmong(
  analysis: Pick<Analysis, 'matrix' | 'compared'>,
  candidates: number[],
): (specimen: number) => number {
  const allowed = new Set(candidates);
  const compared = analysis.compared && distancesOf(analysis);
  return (specimen) =>
    (compared && nearestFirst(compared, specimen).find((other) => allowed.has(other))) ??
    nearestOther(analysis.matrix, specimen, candidates);
}

function nearestOther(matrix: DistanceMatrix, specimen: number, candidates: number[]): number {
  return leastBy(candidates, (other) =>
    other === specimen ? Infinity : distanceAt(matrix, specimen, other),
  );
}
