import { byCost, distanceAt, type DistanceMatrix } from '../../shape/distance-matrix.ts';
import { indices } from '../../numeric/arrays.ts';

export type Pair = [number, number];

/** The distances of a collection in which a pair may be absent. */
export interface Distances {
  size: number;
  /** Infinity for an absent pair, so that it is nobody's nearest and has no vote. */
  at(i: number, j: number): number;
  /** The other specimens whose pair with this one is not absent, in order. */
  partners(specimen: number): number[];
}

export function everyPair(matrix: DistanceMatrix): Distances {
  const all = indices(matrix.size);
  return {
    size: matrix.size,
    at: (i, j) => distanceAt(matrix, i, j),
    partners: (specimen) => all.filter((other) => other !== specimen),
  };
}

/** Only the pairs that have been set, in memory that grows with their number. */
export class SomePairs implements Distances {
  private readonly rows: Map<number, number>[];

  constructor(readonly size: number) {
    this.rows = indices(size).map(() => new Map());
  }

  set(i: number, j: number, distance: number): void {
    this.rows[i].set(j, distance);
    this.rows[j].set(i, distance);
  }

  at(i: number, j: number): number {
    return i === j ? 0 : (this.rows[i].get(j) ?? Infinity);
  }

  partners(specimen: number): number[] {
    return [...this.rows[specimen].keys()].sort((i, j) => i - j);
  }
}

export const isAbsent = (distances: Distances, i: number, j: number): boolean =>
  distances.at(i, j) === Infinity;

export const nearestFirst = (distances: Distances, specimen: number): number[] =>
  byCost(distances.partners(specimen), (other) => distances.at(specimen, other));

/** Each pair that is not absent, once, in order. */
export const pairsIn = (distances: Distances): Pair[] =>
  indices(distances.size).flatMap((i) =>
    distances.partners(i).flatMap((j): Pair[] => (i < j ? [[i, j]] : [])),
  );

/** The `count` candidates of least finite cost, the least first, without sorting the rest. */
export function fewLeast(
  candidates: Iterable<number>,
  count: number,
  cost: (candidate: number) => number,
): number[] {
  const kept: { candidate: number; cost: number }[] = [];
  let limit = count > 0 ? Infinity : -Infinity;
  for (const candidate of candidates) {
    const own = cost(candidate);
    if (!(own < limit)) continue;
    kept.splice(kept.findLastIndex((other) => other.cost <= own) + 1, 0, { candidate, cost: own });
    if (kept.length > count) kept.pop();
    if (kept.length === count) limit = kept[count - 1].cost;
  }
  return kept.map(({ candidate }) => candidate);
}

/** So many of each specimen's nearest are followed to put like ones side by side. */
const FOLLOWED = 6;

/** The specimens along a walk from each to its nearest, so that a worker finds most surfaces in its cache. */
export function likeTogether(distances: Distances): number[] {
  const visited = new Set<number>();
  for (const stack = indices(distances.size).reverse(); stack.length > 0;) {
    const [specimen] = stack.splice(-1);
    if (visited.has(specimen)) continue;
    visited.add(specimen);
    stack.push(...nearestFirst(distances, specimen).slice(0, FOLLOWED).reverse());
  }
  return [...visited];
}
