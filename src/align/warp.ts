import { NODES, type Nodes } from '../surface/nodes.ts';
import { withScratch, type Arena } from '../numeric/arena.ts';
import { DistanceTable } from '../numeric/distance-table.ts';
import { fitRigid, type Rigid } from '../numeric/rigid.ts';
import { SoftMatching } from '../numeric/soft-matching.ts';
import { describe, posed, WIDTH, type Pose } from './descriptors.ts';
import type { GlobalFrame } from './global-frame.ts';
import { Mover } from './mover.ts';
import { scoreMatching } from './score.ts';
import type { Spline } from './spline.ts';

type Schedule = { blur: number; stiffness: number }[];

const WEIGHTS = { normal: 0.1, tilt: 0.25, meanCurvature: 0.1, gaussianCurvature: 0.1 };

/** Enough to tell a right pose from a wrong one. */
const TRIAL: Schedule = [
  { blur: 0.07, stiffness: 1e-2 },
  { blur: 0.045, stiffness: 1e-3 },
];
const FINAL: Schedule = [
  { blur: 0.06, stiffness: 5e-3 },
  { blur: 0.051, stiffness: 2e-3 },
  { blur: 0.043, stiffness: 9e-4 },
  { blur: 0.036, stiffness: 4e-4 },
];

/** How well a short warp from this pose matches the surfaces, and the rigid motion nearest to that warp. */
export function tryPose(
  a: Nodes,
  b: Nodes,
  pose: Pose,
  unlikeness: number,
  frames: GlobalFrame[],
): { score: number; motion: Rigid } {
  return withScratch((arena) => {
    const { first, second, matching } = meetMidway(arena, a, b, pose, unlikeness, TRIAL);
    return {
      score: scoreMatching(arena, matching, first, second, pose, frames),
      motion: fitRigid(a.points, first.displaced(), { weights: a.masses, mirrored: pose.mirrored }),
    };
  });
}

/** Two displacements along B's axes: of the posed A onto B, given at A's own points, and of B onto the posed A. */
export function warp(a: Nodes, b: Nodes, pose: Pose, unlikeness: number): { ofA: Spline; ofB: Spline } {
  return withScratch((arena) => {
    const { first, second } = meetMidway(arena, a, b, pose, unlikeness, FINAL);
    return { ofA: first.spline.result(), ofB: second.spline.result() };
  });
}

/**
 * Bends the posed A and B towards each other. Each round matches their nodes by entropic transport, more sharply
 * than the last, and fits a spline to the pull on each surface. Surfaces that are much alike are kept stiffer and
 * matched more by position: there, differences in the features are mostly noise.
 */
function meetMidway(
  arena: Arena,
  a: Nodes,
  b: Nodes,
  pose: Pose,
  unlikeness: number,
  schedule: Schedule,
): { first: Mover; second: Mover; matching: SoftMatching } {
  const emphasis = unlikeness ** 0.3;
  const [ofA, ofB] = [a, b].map((nodes) => describe(nodes, WEIGHTS, emphasis, arena.doubles(NODES * WIDTH)));
  const [first, second] = [new Mover(arena, a, posed(ofA, pose, ofA)), new Mover(arena, b, ofB)];
  const table = new DistanceTable(arena, NODES, WIDTH);
  const matching = new SoftMatching(arena, a.masses, b.masses);
  for (const { blur, stiffness } of schedule) {
    matching.match(table.measure(first.midway, second.midway).distances, blur);
    matching.sumOverColumns(second.points, first.pulls);
    matching.sumOverRows(first.points, second.pulls);
    for (const mover of [first, second]) mover.follow(stiffness / unlikeness ** 1.5);
  }
  return { first, second, matching };
}
