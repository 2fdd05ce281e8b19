import { mobiusDistance, type Mobius } from '../disk/mobius.ts';
import type { Seed } from '../disk/stretch.ts';
import type { DiskSurface } from '../disk/chart.ts';
import { argMax } from '../numeric/arrays.ts';
import { localCosts, minimizingMap } from './local-costs.ts';
import { permutationPlan } from './transport.ts';

const SEED_SAMPLES = 64;
const CLUSTERS = 3;
/** In Frobenius distance: how far a map's vote reaches, and how close to a chosen one no other is chosen. */
const VOTE_RANGE = 0.2 * Math.SQRT2;
const SUPPRESSION = 0.5 * Math.SQRT2;

/** The Möbius maps on which most pairs of a small optimal transport agree, the most agreed first. */
export function findSeeds(a: DiskSurface, b: DiskSurface, reversed: boolean): Seed[] {
  const local = localCosts(a, b, SEED_SAMPLES, reversed);
  const maps = permutationPlan(local).flows.map(
    ({ row, column }) => minimizingMap(a, b, local, row, column).map,
  );
  return densestMaps(maps).map((map) => ({ map, reversed }));
}

function densestMaps(maps: Mobius[]): Mobius[] {
  const chosen: Mobius[] = [];
  for (let free = maps; free.length > 0 && chosen.length < CLUSTERS;) {
    const votes = new Float64Array(free.length);
    for (let i = 0; i < free.length; i++) {
      for (let j = 0; j < i; j++) {
        const apart = mobiusDistance(free[i], free[j]) / VOTE_RANGE;
        if (apart > 4) continue;
        const vote = Math.exp(-apart * apart);
        votes[i] += vote;
        votes[j] += vote;
      }
    }
    const densest = free[argMax(votes)];
    chosen.push(densest);
    free = free.filter((map) => mobiusDistance(map, densest) > SUPPRESSION);
  }
  return chosen;
}
