import { lazy } from '../../numeric/memo.ts';
import { movedPoints, rotate } from '../../numeric/rigid.ts';
import { add, scale, subtract, type Vec3 } from '../../numeric/vec3.ts';
import { applyPose, invertPose, type Pose } from '../descriptors.ts';
import type { Spline } from './spline.ts';
import type { Splines } from './warp.ts';

/** Where the points of one surface go in the other's space, each in its working frame. */
export interface BatchWarp {
  /** The rigid motion that it bends. */
  pose: Pose;
  at(point: Vec3): Vec3;
  /** The same for x, y, z of many points, which is quicker. */
  atAll(points: Float64Array): Float64Array;
  /** How the surface is turned round each point beyond its pose, if that is known: a vector along the axis, in radians. */
  turns?(): Spline;
}

export interface Warps<Kind extends BatchWarp = BatchWarp> {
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
  const there: BatchWarp = {
    pose,
    at: (point) => add(applyPose(pose, point), splines().ofA.at(point)),
    atAll: (points) => plus(splines().ofA.atAll(points), movedPoints(pose, points)),
  };
  const back: BatchWarp = {
    pose: inverse,
    at: (point) => applyPose(inverse, add(point, splines().ofB.at(point))),
    atAll: (points) => movedPoints(inverse, plus(splines().ofB.atAll(points), points)),
  };
  return { forward: lessHalfTheMiss(there, back), backward: lessHalfTheMiss(back, there) };
}

/** The pose alone, as warps. */
export function rigidWarps(pose: Pose): Warps<BatchWarp> {
  const [forward, backward] = [pose, invertPose(pose)].map((way) => ({
    pose: way,
    at: (point: Vec3) => applyPose(way, point),
    atAll: (points: Float64Array) => movedPoints(way, points),
  }));
  return { forward, backward };
}

/** A warp with a further displacement, which is fitted when a point is first warped. */
export function followedBy(start: BatchWarp, fit: () => Spline): BatchWarp {
  const rest = lazy(fit);
  return {
    pose: start.pose,
    at: (point) => add(start.at(point), rest().at(point)),
    atAll: (points) => plus(start.atAll(points), rest().atAll(points)),
  };
}

/** The way there, less half of what a round trip misses by: about the mean of that way and the inverse of the other. */
export function lessHalfTheMiss(there: BatchWarp, back: BatchWarp): BatchWarp {
  const { pose } = there;
  return {
    pose,
    at(point) {
      const image = there.at(point);
      const miss = subtract(back.at(image), point);
      return subtract(image, scale(rotate(pose.rotation, miss), 0.5 * (pose.scale ?? 1)));
    },
    atAll(points) {
      const images = there.atAll(points);
      const misses = plus(back.atAll(images), points, -1);
      return plus(images, movedPoints({ ...pose, shift: [0, 0, 0] }, misses), -0.5);
    },
  };
}

/** Adds `factor` × `other` to `values`, and returns them. */
export function plus(values: Float64Array, other: Float64Array, factor = 1): Float64Array {
  for (let k = 0; k < values.length; k++) values[k] += factor * other[k];
  return values;
}
