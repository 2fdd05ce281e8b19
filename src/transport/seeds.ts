import type { Side } from '../align/candidate.ts';
import type { Pose } from '../align/descriptors.ts';
import { applyMobius, mobiusDistance, type Mobius } from '../disk/mobius.ts';
import type { Seed } from '../disk/stretch.ts';
import type { DiskSurface } from '../disk/chart.ts';
import { withScratch } from '../numeric/arena.ts';
import { argMax, gather } from '../numeric/arrays.ts';
import { conjugate, mapComplex } from '../numeric/complex.ts';
import { DistanceTable } from '../numeric/distance-table.ts';
import { fitRigid } from '../numeric/rigid.ts';
import { localCosts, minimizingMap } from './local-costs.ts';
import { permutationPlan } from './transport.ts';

const SEED_SAMPLES = 64;
/** A pose is fitted to so many of the first nodes. */
const FEW = 120;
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

/** The rigid motion nearest to a seed's conformal map. */
export function poseFromSeed(a: DiskSurface, b: DiskSurface, seed: Seed, side: Side): Pose {
  const inDisk = ({ disk, nodes }: DiskSurface): Float64Array =>
    gather(disk, 2, nodes.vertices.subarray(0, FEW));
  const images = mapComplex(inDisk(a), (z) =>
    seed.reversed ? conjugate(applyMobius(seed.map, z)) : applyMobius(seed.map, z),
  );
  return withScratch((arena) => {
    const { targets } = new DistanceTable(arena, FEW, 2).measure(images, inDisk(b)).nearest();
    return {
      ...side,
      ...fitRigid(a.nodes.points.subarray(0, 3 * FEW), gather(b.nodes.points, 3, targets), side),
    };
  });
}
