import { NODES, type Nodes } from '../../surface/nodes.ts';
import { withScratch } from '../../numeric/arena.ts';
import { DistanceTable } from '../../numeric/distance-table.ts';
import { memoize } from '../../numeric/memo.ts';
import { rotationsApart } from '../../numeric/rigid.ts';
import { describe, posed, WIDTH, type Pose } from '../descriptors.ts';
import { polished } from './poses.ts';

/** What makes nodes alike when poses are ranked. Tuned on the molars, as the limits below are. */
const WEIGHTS = { normal: 0.17, tilt: 0, meanCurvature: 0.04, gaussianCurvature: 0 };
/** Poses whose misfit is within this factor of the best are worth warping. */
const KEEP_WITHIN = 1.5;
/** Rotations closer than this are one pose. */
const SAME_ROTATION = 0.25;
/** No misfit counts as less than the first, not even a copy's. Teeth of two genera give the second or more. */
export const MISFIT = { least: 0.0003, unlike: 0.006 };

/** How badly even the best pose fits, from 0.05 for a copy to 1 for surfaces as different as two genera of teeth. */
export const unlikenessOf = (misfit: number): number =>
  Math.min(1, Math.max(misfit, MISFIT.least) / MISFIT.unlike);

const descriptors = memoize((nodes: Nodes) => describe(nodes, WEIGHTS));

/** Polishes the guesses, and keeps the distinct ones that fit nearly as well as the best. */
export function promisingPoses(a: Nodes, b: Nodes, guesses: Pose[]): { poses: Pose[]; unlikeness: number } {
  const ranked = guesses
    .map((guess) => polished(a, b, guess))
    .map((pose) => ({ pose, misfit: misfit(a, b, pose) }))
    .sort((first, second) => first.misfit - second.misfit);
  const least = Math.max(ranked[0].misfit, MISFIT.least);
  const poses: Pose[] = [];
  for (const { pose, misfit } of ranked) {
    if (misfit <= KEEP_WITHIN * least && !poses.some((other) => samePose(pose, other))) poses.push(pose);
  }
  return { poses, unlikeness: unlikenessOf(least) };
}

/** The mean squared distance from a node's descriptor to the nearest of the other surface, both ways. */
function misfit(a: Nodes, b: Nodes, pose: Pose): number {
  return withScratch((arena) => {
    const moved = posed(descriptors(a), pose, arena.doubles(NODES * WIDTH));
    const table = new DistanceTable(arena, NODES, WIDTH).measure(moved, descriptors(b));
    const { targets, sources } = table.nearest();
    let total = 0;
    for (let k = 0; k < NODES; k++) {
      total += table.distances[k * NODES + targets[k]] + table.distances[sources[k] * NODES + k];
    }
    return total / (2 * NODES);
  });
}

function samePose(p: Pose, q: Pose): boolean {
  return p.turnedOver === q.turnedOver && rotationsApart(p, q) < SAME_ROTATION;
}
