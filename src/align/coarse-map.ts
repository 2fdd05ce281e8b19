import type { Rigid } from '../numeric/rigid.ts';
import type { Surface } from '../surface/surface.ts';
import type { Candidate, Side } from './candidate.ts';
import type { Pose } from './descriptors.ts';
import type { GlobalFrame } from './global-frame.ts';
import { COARSE, tryPose, warp } from './warp.ts';
import { warpsBothWays, type BatchWarp, type Warps } from './warps.ts';

/** Where a warp begins: the motion that lays A over B, and how unlike they are, up to 1. */
export interface WarpStart extends Rigid {
  unlikeness: number;
}

/** Scores a quick warp from each pose. */
export function warpCandidates(
  a: Surface,
  b: Surface,
  poses: Pose[],
  unlikeness: number,
  frames?: GlobalFrame[],
): Candidate<WarpStart>[] {
  return poses.map((pose) => {
    const { score, motion } = tryPose(a.nodes, b.nodes, pose, unlikeness, frames);
    const { mirrored, turnedOver } = pose;
    return { mirrored, turnedOver, score, start: { ...motion, unlikeness } };
  });
}

export const poseOf = ({ mirrored, turnedOver }: Side, { rotation, shift }: Rigid): Pose => ({
  mirrored,
  turnedOver,
  rotation,
  shift,
});

/** Bends the two surfaces onto each other by their 300 nodes. */
export function coarseWarps(
  a: Surface,
  b: Surface,
  side: Side,
  start: WarpStart,
  isPart: boolean,
): Warps<BatchWarp> {
  const pose = poseOf(side, start);
  return warpsBothWays(pose, () =>
    warp(a.nodes, b.nodes, pose, start.unlikeness, isPart ? { ...COARSE, balances: [0.9, 0.3] } : COARSE),
  );
}
