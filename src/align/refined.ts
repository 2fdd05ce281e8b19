import type { Surface } from '../disk/surface.ts';
import { lazy } from '../numeric/memo.ts';
import { applyRigid, invertRigid, rotate } from '../numeric/rigid.ts';
import { add, scale, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';
import type { Pose } from './descriptors.ts';
import { reversesDisk, type DenseMap, type Fit, type Side } from './fit.ts';
import { landingMap, type Warp } from './landing.ts';
import { poseFromSeed, posesFromAxes } from './poses.ts';
import { promisingPoses } from './pruning.ts';
import { findSeeds } from './seeds.ts';
import { tryPose, warp } from './warp.ts';

/** Lays A over B in each promising way, and scores a quick warp from there. */
export function refinedFits(a: Surface, b: Surface, sides: Side[]): Fit[] {
  const [direct, reversed] = [false, true].map((reverse) => lazy(() => findSeeds(a, b, reverse)));
  const guesses = sides.flatMap((side) => [
    ...(reversesDisk(side) ? reversed : direct)().map((seed) => poseFromSeed(a, b, seed, side)),
    ...posesFromAxes(a.nodes, b.nodes, side),
  ]);
  const { poses, unlikeness } = promisingPoses(a.nodes, b.nodes, guesses);
  return poses.map((pose) => {
    const { score, motion } = tryPose(a.nodes, b.nodes, pose, unlikeness);
    const { mirrored, turnedOver } = pose;
    return { mirrored, turnedOver, score, start: [...motion.rotation, ...motion.shift, unlikeness] };
  });
}

/** Warps the two surfaces onto each other from a fit's pose, and lands each warped point where it looks alike. */
export function refinedMap(
  a: Surface,
  b: Surface,
  { mirrored, turnedOver, start }: Omit<Fit, 'score'>,
): DenseMap {
  const pose = { mirrored, turnedOver, rotation: start.slice(0, 9), shift: vec3At(start, 3) };
  const inverse = { ...pose, ...invertRigid(pose) };
  const splines = lazy(() => warp(a.nodes, b.nodes, pose, start[12]));
  const there = (point: Vec3): Vec3 => add(applyRigid(pose, point), splines().ofA.at(point));
  const back = (point: Vec3): Vec3 => applyRigid(inverse, add(point, splines().ofB.at(point)));
  return {
    forward: landingMap(a, b, pose, consistent(there, back, pose)),
    backward: landingMap(b, a, inverse, consistent(back, there, inverse)),
  };
}

/** Takes off half of what a round trip misses by. That cancels the shrinking that blur gives both warps. */
function consistent(there: Warp, back: Warp, { rotation }: Pose): Warp {
  return (point) => {
    const image = there(point);
    return subtract(image, scale(rotate(rotation, subtract(back(image), point)), 0.5));
  };
}
