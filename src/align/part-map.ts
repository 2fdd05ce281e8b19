import { fitSimilarity } from '../numeric/rigid.ts';
import type { Nodes } from '../surface/nodes.ts';
import type { Surface } from '../surface/surface.ts';
import type { Pose } from './descriptors.ts';
import { coveredMasses, REACH } from './overlap.ts';
import { COARSE, TRIAL, warp, type Schedule, type Splines } from './warp.ts';
import { rigidWarps, warpsBothWays, type BatchWarp, type Warps } from './warps.ts';

export const PARTMAP = {
  balances: [0.8, 0.8] as [number, number],
  fine: [0.8, 0.8] as [number, number],
  stiffer: 1,
  passes: 1,
};

/** A schedule that matches only the nodes that these warps lay on the other surface. */
export function withinOverlap(
  schedule: Schedule,
  surfaces: [Surface, Surface],
  nodes: [Nodes, Nodes],
  warps: Warps<BatchWarp>,
  reach: number,
): Schedule {
  const [part, whole] = surfaces;
  return {
    ...schedule,
    rounds: schedule.rounds.map((round) => ({ ...round, stiffness: round.stiffness * PARTMAP.stiffer })),
    balances: schedule.balances ? PARTMAP.fine : PARTMAP.balances,
    masses: [
      coveredMasses(part, nodes[0], whole, warps.forward, reach),
      coveredMasses(whole, nodes[1], part, warps.backward, reach),
    ],
  };
}

/** The pose and scale nearest to a short warp of a part onto the piece of the whole that it covers. */
export function refitPart(part: Surface, whole: Surface, pose: Pose, unlikeness: number): Required<Pose> {
  const schedule = withinOverlap(
    TRIAL,
    [part, whole],
    [part.nodes, whole.nodes],
    rigidWarps(pose),
    REACH.posed,
  );
  const { forward } = warpsBothWays(pose, () => warp(part.nodes, whole.nodes, pose, unlikeness, schedule));
  const { points } = part.nodes;
  return {
    ...pose,
    ...fitSimilarity(points, forward.atAll(points), {
      weights: schedule.masses?.[0],
      mirrored: pose.mirrored,
    }),
  };
}

/** The coarse warp of a part. A first one finds the overlap better than the pose does, and the second keeps to that. */
export function warpPart(part: Surface, whole: Surface, pose: Pose, unlikeness: number): Splines {
  const within = (schedule: Schedule, warps: Warps<BatchWarp>, reach: number): Splines =>
    warp(
      part.nodes,
      whole.nodes,
      pose,
      unlikeness,
      withinOverlap(schedule, [part, whole], [part.nodes, whole.nodes], warps, reach),
    );
  let splines = within(COARSE, rigidWarps(pose), REACH.posed);
  for (let pass = 0; pass < PARTMAP.passes; pass++)
    splines = within(
      COARSE,
      warpsBothWays(pose, () => splines),
      REACH.warped,
    );
  return splines;
}
