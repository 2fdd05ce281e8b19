import type { Rigid } from '../../numeric/rigid.ts';
import { arePatches, uprightOf } from '../../surface/axes.ts';
import type { Surface } from '../../surface/surface.ts';
import type { Candidate } from '../candidate.ts';
import type { Pose } from '../descriptors.ts';
import { tryPose } from '../warp/warp.ts';

/** Where a warp begins: the motion that lays A over B, and how unlike they are, up to 1. At 0, A is a piece of B itself, and is not warped. */
export interface WarpStart extends Rigid {
  unlikeness: number;
}

/** Scores a quick warp from each pose. */
export function warpCandidates(
  a: Surface,
  b: Surface,
  poses: Pose[],
  unlikeness: number,
): Candidate<WarpStart>[] {
  const frames = arePatches(a, b) ? [uprightOf(a.nodes), uprightOf(b.nodes)] : undefined;
  return poses.map((pose) => {
    const { score, motion } = tryPose(a.nodes, b.nodes, pose, unlikeness, frames);
    const { mirrored, turnedOver } = pose;
    return { mirrored, turnedOver, score, start: { ...motion, unlikeness } };
  });
}
