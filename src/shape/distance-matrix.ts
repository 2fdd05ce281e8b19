import { indices } from '../numeric/arrays.ts';

export const distanceKinds = ['procrustes', 'transport'] as const;
export type DistanceKind = (typeof distanceKinds)[number];

/** A symmetric matrix with a zero diagonal. */
export interface DistanceMatrix {
  size: number;
  /** The lower triangle, row by row: see `pairIndex`. */
  values: Float64Array;
}

export const pairCount = (size: number): number => (size * (size - 1)) / 2;

/** Where the unordered pair of distinct i and j lies in a lower triangle. */
export const pairIndex = (i: number, j: number): number => (i > j ? pairCount(i) + j : pairCount(j) + i);

/** The pair at a `pairIndex`, the lower one first. */
export function pairAt(index: number): [number, number] {
  const higher = Math.floor((1 + Math.sqrt(1 + 8 * index)) / 2);
  return [index - pairCount(higher), higher];
}

export const distanceAt = (matrix: DistanceMatrix, i: number, j: number): number =>
  i === j ? 0 : matrix.values[pairIndex(i, j)];

export function distanceMatrix(size: number, distance: (i: number, j: number) => number): DistanceMatrix {
  const values = new Float64Array(pairCount(size));
  for (let i = 1, at = 0; i < size; i++) for (let j = 0; j < i; j++) values[at++] = distance(i, j);
  return { size, values };
}

/** The distances among some of the members, which are numbered anew in that order. */
export const matrixAmong = (matrix: DistanceMatrix, members: number[]): DistanceMatrix =>
  members.length === matrix.size
    ? matrix
    : distanceMatrix(members.length, (p, q) => distanceAt(matrix, members[p], members[q]));

/** The candidates from least to greatest cost; equals keep their order. */
export function byCost(candidates: number[], cost: (candidate: number) => number): number[] {
  const costs = candidates.map(cost);
  return indices(candidates.length)
    .sort((p, q) => costs[p] - costs[q])
    .map((at) => candidates[at]);
}
