import { indices, leastBy, sum } from '../../numeric/arrays.ts';
import type { Distances } from './distances.ts';

/** What the comparison of a pair said of its side. */
export interface SideVote {
  mirrored: boolean;
  ambiguous: boolean;
}

/** Null for a pair that has not been compared. */
export type SideVotes = (i: number, j: number) => SideVote | null;

/** Positive for the same side. The offset, about the distance between two scans of one specimen, keeps twins from outvoting all others. */
const voteBy =
  (distances: Distances, sideOf: SideVotes) =>
  (i: number, j: number): number => {
    const side = sideOf(i, j);
    return side
      ? ((side.mirrored ? -1 : 1) * (side.ambiguous ? 0.2 : 1)) / (distances.at(i, j) + 0.01) ** 4
      : 0;
  };

/** Whether a newcomer is mirrored, by the vote of those whose sides are settled. */
export function votedSide(
  distances: Distances,
  sideOf: SideVotes,
  mirrored: boolean[],
  newcomer: number,
): boolean {
  const vote = voteBy(distances, sideOf);
  return sum(distances.partners(newcomer).map((j) => vote(newcomer, j) * (mirrored[j] ? -1 : 1))) < 0;
}

/**
 * One side for each specimen, true for the minority, that agrees with the pairs as well as it can.
 * Similar pairs are seldom wrong, so their votes weigh most.
 */
export function consistentSides(distances: Distances, sideOf: SideVotes): boolean[] {
  const all = indices(distances.size);
  const vote = voteBy(distances, sideOf);

  // Signs are ±1, or 0 while undecided. `tally[i]` sums the votes of the decided specimens on i.
  const signs = new Float64Array(all.length);
  const tally = new Float64Array(all.length);
  const decide = (i: number): void => {
    const change = (tally[i] < 0 ? -1 : 1) - signs[i];
    signs[i] += change;
    for (const j of distances.partners(i)) tally[j] += change * vote(i, j);
  };
  // Decide the surest specimen first. Then flip any that the rest outvote: each flip raises the agreement.
  for (let left = all.length; left > 0; left--) {
    decide(leastBy(all, (i) => (signs[i] === 0 ? -Math.abs(tally[i]) : Infinity)));
  }
  for (let flips = 0; flips < all.length; flips++) {
    const worst = leastBy(all, (i) => signs[i] * tally[i]);
    if (signs[worst] * tally[worst] >= 0) break;
    decide(worst);
  }
  const majority = Math.sign(sum(signs)) || signs[0];
  return all.map((i) => signs[i] !== majority);
}
