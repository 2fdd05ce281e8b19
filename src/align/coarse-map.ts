import type { Surface } from '../surface/surface.ts';
import { lazy } from '../numeric/memo.ts';
import { applyRigid, invertRigid, rotate, type Rigid } from '../numeric/rigid.ts';
import { add, scale, subtract, type Vec3 } from '../numeric/vec3.ts';
import type { Pose } from './descriptors.ts';
import type { Candidate, DenseMap, Side } from './candidate.ts';
import type { GlobalFrame } from './global-frame.ts';
import { landingMap, type Landing, type Warp } from './landing.ts';
import { promisingPoses } from './pruning.ts';
import { tryPose, warp } from './warp.ts';

/** Where a warp begins: the motion that lays A over B, and how unlike they are, up to 1. */
export interface WarpStart extends Rigid {
  unlikeness: number;
}

/** Polishes the guesses at the pose, and scores a quick warp from each that is promising. */
export function warpCandidates(
  a: Surface,
  b: Surface,
  guesses: Pose[],
  frames: GlobalFrame[],
): Candidate<WarpStart>[] {
  const { poses, unlikeness } = promisingPoses(a.nodes, b.nodes, guesses);
  return poses.map((pose) => {
    const { score, motion } = tryPose(a.nodes, b.nodes, pose, unlikeness, frames);
    const { mirrored, turnedOver } = pose;
    return { mirrored, turnedOver, score, start: { ...motion, unlikeness } };
  });
}

/** Warps the two surfaces onto each other from a pose, and lands each warped point where it looks alike. */
export function coarseMap(
  a: Surface,
  b: Surface,
  { mirrored, turnedOver }: Side,
  { rotation, shift, unlikeness }: WarpStart,
  [onA, onB]: Landing[],
): DenseMap {
  const pose = { mirrored, turnedOver, rotation, shift };
  const inverse = { ...pose, ...invertRigid(pose) };
  const splines = lazy(() => warp(a.nodes, b.nodes, pose, unlikeness));
  const there = (point: Vec3): Vec3 => add(applyRigid(pose, point), splines().ofA.at(point));
  const back = (point: Vec3): Vec3 => applyRigid(inverse, add(point, splines().ofB.at(point)));
  return {
    forward: landingMap(a, b, pose, consistent(there, back, pose), onB),
    backward: landingMap(b, a, inverse, consistent(back, there, inverse), onA),
  };
}

/** Takes off half of what a round trip misses by. That cancels the shrinking that blur gives both warps. */
function consistent(there: Warp, back: Warp, { rotation }: Pose): Warp {
  return (point) => {
    const image = there(point);
    return subtract(image, scale(rotate(rotation, subtract(back(image), point)), 0.5));
  };
}
