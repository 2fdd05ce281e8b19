import { withScratch, type Arena } from '../../numeric/arena.ts';
import { fitRigid, type Rigid } from '../../numeric/rigid.ts';
import { SoftMatching } from '../../numeric/soft-matching.ts';
import type { Upright } from '../../surface/axes.ts';
import type { Nodes } from '../../surface/nodes.ts';
import { describe, posed, WIDTH, type Pose, type Weights } from '../descriptors.ts';
import { MovingNodes } from './moving-nodes.ts';
import { scoreMatching } from './score.ts';
import type { Spline } from './spline.ts';

export interface Schedule {
  /** Within `blur`, nodes share their partners. `stiffness` weighs the splines' energy against their misses. */
  rounds: { blur: number; stiffness: number }[];
  weights: Weights;
  /** The power of the unlikeness that the stiffness is divided by, if not the usual. */
  stiffening?: number;
  /** How strictly the nodes of A, and of B, keep to their masses: 1 is exactly. */
  balances?: [number, number];
  /** The masses that are matched, if they are not the nodes' own. */
  masses?: [Float64Array, Float64Array];
}

/** Two displacements along B's axes: of the posed A onto B, given at A's own points, and of B onto the posed A. */
export interface Splines {
  ofA: Spline;
  ofB: Spline;
}

/** What makes nodes alike in the warp. Tuned on the molars, where the tilt tells most. */
const WEIGHTS = { normal: 0.1, tilt: 0.25, meanCurvature: 0.1, gaussianCurvature: 0.1 };
/**
 * Between surfaces that are much alike, differences in the features are mostly noise. So the weights go with the
 * first power of their unlikeness, and the stiffness against the second. Tuned on the molars, faces and sheets.
 */
const BY_UNLIKENESS = { weights: 0.3, stiffness: 1.5 };

/** Enough to tell a right pose from a wrong one. Tuned on the molars, as the next is. */
export const TRIAL: Schedule = {
  weights: WEIGHTS,
  rounds: [
    { blur: 0.07, stiffness: 1e-2 },
    { blur: 0.045, stiffness: 1e-3 },
  ],
};
/** Its last blur is about the spacing of a molar's nodes. */
export const COARSE: Schedule = {
  weights: WEIGHTS,
  rounds: [
    { blur: 0.06, stiffness: 5e-3 },
    { blur: 0.051, stiffness: 2e-3 },
    { blur: 0.043, stiffness: 9e-4 },
    { blur: 0.036, stiffness: 4e-4 },
  ],
};
/** Goes on from there with the fine nodes. It is stiff, since a rim lies where someone cut it or it broke. Tuned on the molars. */
export const FINE_WITH_RIM: Schedule = {
  weights: { normal: 0.1, tilt: 0.12, meanCurvature: 0.05, gaussianCurvature: 0.04 },
  rounds: [
    { blur: 0.039, stiffness: 2e-3 },
    { blur: 0.031, stiffness: 1e-3 },
    { blur: 0.026, stiffness: 5e-4 },
  ],
  stiffening: 0.5,
  balances: [1, 1],
};
/** Between unlike patches there is still a long way to slide, so each round is run twice. */
export const FINE_FOR_UNLIKE_PATCHES: Schedule = {
  ...FINE_WITH_RIM,
  weights: { ...FINE_WITH_RIM.weights, gaussianCurvature: 0.055 },
  rounds: FINE_WITH_RIM.rounds.flatMap((round) => [round, round]),
};

/**
 * The same for whole surfaces that are no patches, all of whose shape can be followed. The larger their `area` in the
 * working frame, the sparser the nodes and the noisier their pull, so a skull bends less. Tuned on the four sets of bones.
 */
export function fineWithoutRim(area: number): Schedule {
  const stiffer = Math.min(3, Math.max(1, area / 0.8) ** 3 / 5);
  return {
    ...FINE_WITH_RIM,
    weights: { ...FINE_WITH_RIM.weights, normal: 0.22 },
    rounds: [
      { blur: 0.039, stiffness: 4e-3 * stiffer },
      { blur: 0.026, stiffness: 1e-3 * stiffer },
    ],
  };
}

/**
 * How well a short warp from this pose matches the surfaces, and the rigid motion nearest to that warp.
 * `frames` are those of A and B, if they have a side that is up.
 */
export function tryPose(
  a: Nodes,
  b: Nodes,
  pose: Pose,
  unlikeness: number,
  frames?: Upright[],
): { score: number; motion: Rigid } {
  return withScratch((arena) => {
    const { first, second, matching } = meetMidway(arena, a, b, pose, unlikeness, TRIAL);
    return {
      score: scoreMatching(arena, matching, first, second, pose, frames),
      motion: fitRigid(a.points, first.displaced(), { weights: a.masses, mirrored: pose.mirrored }),
    };
  });
}

/** Bends the two onto each other, from the pose alone or on from an `earlier` warp. They have equally many nodes. */
export function warp(
  a: Nodes,
  b: Nodes,
  pose: Pose,
  unlikeness: number,
  schedule: Schedule,
  earlier?: Splines,
): Splines {
  return withScratch((arena) => {
    const { first, second } = meetMidway(arena, a, b, pose, unlikeness, schedule, earlier);
    return { ofA: first.spline.result(), ofB: second.spline.result() };
  });
}

/**
 * Bends the posed A and B towards each other. Each round matches their nodes by entropic transport, more sharply
 * than the last, and fits a spline to the pull on each surface.
 */
function meetMidway(
  arena: Arena,
  a: Nodes,
  b: Nodes,
  pose: Pose,
  unlikeness: number,
  {
    rounds,
    weights,
    balances,
    stiffening = BY_UNLIKENESS.stiffness,
    masses = [a.masses, b.masses],
  }: Schedule,
  earlier?: Splines,
): { first: MovingNodes; second: MovingNodes; matching: SoftMatching } {
  const count = a.masses.length;
  const emphasis = unlikeness ** BY_UNLIKENESS.weights;
  const [ofA, ofB] = [a, b].map((nodes) => describe(nodes, weights, emphasis, arena.doubles(count * WIDTH)));
  const first = new MovingNodes(arena, a, posed(ofA, pose, ofA), earlier?.ofA);
  const second = new MovingNodes(arena, b, ofB, earlier?.ofB);
  const matching = new SoftMatching(
    arena,
    [
      { points: first.midway, masses: masses[0] },
      { points: second.midway, masses: masses[1] },
    ],
    balances,
  );
  for (const { blur, stiffness } of rounds) {
    matching.match(blur);
    matching.exchange([first.points, second.points], [first.pulls, second.pulls]);
    for (const side of [first, second]) side.follow(stiffness / unlikeness ** stiffening);
  }
  return { first, second, matching };
}
