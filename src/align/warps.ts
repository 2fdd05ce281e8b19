import { lazy } from '../numeric/memo.ts';
import { rotate } from '../numeric/rigid.ts';
import { add, scale, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { applyPose, invertPose, type Pose } from './descriptors.ts';
import type { Splines } from './warp.ts';

/** Where the points of one surface go in the other's space, each in its working frame. */
export interface Warp {
  /** The rigid motion that it bends. */
  pose: Pose;
  at(point: Vec3): Vec3;
}

export interface BatchWarp extends Warp {
  /** The same for x, y, z of many points: much quicker, in single precision. */
  atAll(points: Float64Array): Float64Array;
}

export interface Warps<Kind extends Warp = Warp> {
  /** From A to B. */
  forward: Kind;
  backward: Kind;
}

/**
 * The two warps that a pose and its splines make, which are fitted when a point is first warped. Each takes off
 * half of what a round trip misses by. That cancels the shrinking that blur gives both splines.
 */
export function warpsBothWays(pose: Pose, fit: () => Splines): Warps<BatchWarp> {
  const inverse = invertPose(pose);
  const splines = lazy(fit);
  const there: Leg = { bend: () => splines().ofA, join: (point, move) => add(applyPose(pose, point), move) };
  const back: Leg = {
    bend: () => splines().ofB,
    join: (point, move) => applyPose(inverse, add(point, move)),
  };
  return { forward: consistent(there, back, pose), backward: consistent(back, there, inverse) };
}

/** The pose alone, as warps. */
export function rigidWarps(pose: Pose): Warps<BatchWarp> {
  const [forward, backward] = [pose, invertPose(pose)].map((way) => ({
    pose: way,
    at: (point: Vec3) => applyPose(way, point),
    atAll(points: Float64Array) {
      const images = new Float64Array(points.length);
      for (let k = 0; 3 * k < points.length; k++) images.set(applyPose(way, vec3At(points, k)), 3 * k);
      return images;
    },
  }));
  return { forward, backward };
}

/** One way of a round trip: a spline, and how a point and its displacement make the image. */
interface Leg {
  bend(): Splines['ofA'];
  join(point: Vec3, displacement: Vec3): Vec3;
}

function consistent(there: Leg, back: Leg, pose: Pose): BatchWarp {
  const corrected = (point: Vec3, image: Vec3, moveBack: Vec3): Vec3 =>
    subtract(
      image,
      scale(rotate(pose.rotation, subtract(back.join(image, moveBack), point)), 0.5 * (pose.scale ?? 1)),
    );
  return {
    pose,
    at(point) {
      const image = there.join(point, there.bend().at(point));
      return corrected(point, image, back.bend().at(image));
    },
    atAll(points) {
      const images = there.bend().atAll(points);
      for (let k = 0; 3 * k < points.length; k++)
        images.set(there.join(vec3At(points, k), vec3At(images, k)), 3 * k);
      const moves = back.bend().atAll(images);
      for (let k = 0; 3 * k < points.length; k++)
        images.set(corrected(vec3At(points, k), vec3At(images, k), vec3At(moves, k)), 3 * k);
      return images;
    },
  };
}
