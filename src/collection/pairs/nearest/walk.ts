// The search of a lone seeker, such as a new scan or a fragment, among specimens that know their own neighbours.
import type { Alignment } from '../../../pair/alignment.ts';
import { fewLeast } from '../distances.ts';
import { promise } from './search.ts';

/** Each look tries so many of the likest. The second knows more, and finds kin that no neighbour leads to. Tuned on the molars. */
const LIKEST = [6, 8];
/** After each look it goes on until it has tried so many neighbours of each of its best. */
const WALK = { best: 2, neighbours: 4 };

export interface Terrain {
  candidates: number[];
  /** The nearest first. */
  neighboursOf(specimen: number): number[];
  /** Infinity if it is not known. */
  between(candidate: number, other: number): number;
}

/** A fragment lies nearer to every specimen than it did when whole, by about its `share`. Measured on molars that lost a quarter. */
export const asIfWhole = (distance: number, share: number | null | undefined): number =>
  distance / (share || 1);

/** The specimens to try in each round. The caller puts them into `tried`, null for a failure, before it takes the next. */
export function* walkRounds(
  tried: ReadonlyMap<number, Alignment | null>,
  { candidates, neighboursOf, between }: Terrain,
): Generator<number[]> {
  const untried = (specimens: number[]): number[] => [...new Set(specimens)].filter((i) => !tried.has(i));
  const distances = (): Map<number, number> =>
    new Map(
      [...tried]
        .sort(([i], [j]) => i - j)
        .flatMap(([i, found]) =>
          found ? [[i, asIfWhole(found.procrustesDistance, found.part?.ofWhole)]] : [],
        ),
    );
  const aroundBest = (): number[] => {
    const own = distances();
    const best = fewLeast(own.keys(), WALK.best, (i) => own.get(i) ?? Infinity);
    return untried(best.flatMap((i) => neighboursOf(i).slice(0, WALK.neighbours)));
  };

  for (const count of LIKEST) {
    const own = distances();
    const likest = fewLeast(untried(candidates), count, (i) => promise(own, (j) => between(i, j)));
    if (likest.length > 0) yield likest;
    for (let next = aroundBest(); next.length > 0; next = aroundBest()) yield next;
  }
}
