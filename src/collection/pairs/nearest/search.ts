// Finds each specimen's nearest without comparing all pairs: by its distances to a few anchors, and then among its
// neighbours' neighbours (Dong, Charikar & Li, "Efficient k-nearest neighbor graph construction", 2011).
import { fewLeast, isAbsent, nearestFirst, type Distances, type Pair } from '../distances.ts';
import { ANCHORS } from './anchors.ts';

/** A specimen tries so many of those whose distances to the anchors are most like its own. */
const BY_ANCHORS = 6;
/** In each later round it tries so many of its neighbours' neighbours. Tuned on the molars. */
const BY_NEIGHBOURS = [2, 2];
/** It looks through so many of its nearest, at so many of theirs. */
const THROUGH = { own: 5, theirs: 8 };

export const SEARCH_ROUNDS = 2 + BY_NEIGHBOURS.length;
/** About so many pairs a specimen come of it, since two often choose each other. */
export const PAIRS_A_SPECIMEN = ANCHORS + 9;

export interface Search {
  /** Those who look for neighbours, among all the `members`. */
  seekers: number[];
  members: number[];
  anchors: number[];
}

/** The pairs of each round, with the seeker first. The caller puts them into `known` before it takes the next. */
export function* searchRounds({ seekers, members, anchors }: Search, known: Distances): Generator<Pair[]> {
  const round = (partnersOf: (seeker: number) => number[]): Pair[] =>
    seekers.flatMap((i) => partnersOf(i).map((j): Pair => [i, j]));
  yield round((i) => anchors.filter((anchor) => isAbsent(known, i, anchor)));

  const profiles = new Float64Array(known.size * anchors.length);
  for (const i of members)
    anchors.forEach((anchor, k) => (profiles[i * anchors.length + k] = known.at(i, anchor)));
  yield round((i) => {
    const tried = new Set([i, ...known.partners(i)]);
    const likest = fewLeast(members, BY_ANCHORS + tried.size, (j) =>
      profileGap(profiles, anchors.length, i, j),
    );
    return likest.filter((j) => !tried.has(j)).slice(0, BY_ANCHORS);
  });

  for (const count of BY_NEIGHBOURS) {
    const nearest = new Map(members.map((i) => [i, nearestFirst(known, i)]));
    const nearestOf = (i: number): number[] => nearest.get(i) ?? [];
    yield round((i) => {
      const candidates = nearestOf(i)
        .slice(0, THROUGH.own)
        .flatMap((via) => nearestOf(via).slice(0, THROUGH.theirs));
      const tried = new Map(nearestOf(i).map((j) => [j, known.at(i, j)]));
      const untried = new Set(candidates.filter((j) => isAbsent(known, i, j)));
      return fewLeast(untried, count, (j) => promise(tried, (via) => known.at(via, j)));
    });
  }
}

function profileGap(profiles: Float64Array, length: number, i: number, j: number): number {
  let sum = 0;
  for (let k = 0; k < length; k++) sum += (profiles[i * length + k] - profiles[j * length + k]) ** 2;
  return sum;
}

/** How much it counts that two specimens lie at different distances from a third. */
const DISAGREEMENT = 2;

/**
 * Lower for a candidate that is likelier to be near the seeker: one that is near to a near specimen, and as far
 * as the seeker from the others that both have been compared with. `tried` holds the seeker's distances.
 */
export function promise(tried: Map<number, number>, fromCandidate: (specimen: number) => number): number {
  let [path, squares, weights] = [Infinity, 0, 0];
  for (const [via, own] of tried) {
    const theirs = fromCandidate(via);
    if (theirs === Infinity) continue;
    path = Math.min(path, Math.hypot(own, theirs));
    // A near specimen tells the two apart better than a far one does.
    const weight = 1 / ((own + theirs) ** 2 + 1e-12);
    squares += weight * (own - theirs) ** 2;
    weights += weight;
  }
  return path + DISAGREEMENT * Math.sqrt(squares / (weights || 1));
}
