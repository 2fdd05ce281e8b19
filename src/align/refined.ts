import type { Surface } from '../disk/surface.ts';
import { interpolate } from '../mesh/mesh.ts';
import { lazy } from '../numeric/memo.ts';
import { vec3At } from '../numeric/vec3.ts';
import {
  descriptorProjector,
  invertPose,
  posed,
  vertexDescriptors,
  WIDTH,
  type Pose,
} from './descriptors.ts';
import type { DenseMap, Fit, PointMap, Side } from './fit.ts';
import { poseFromSeed, promisingPoses } from './poses.ts';
import { findSeeds } from './seeds.ts';
import { splineField } from './spline.ts';
import { warp, type Warp } from './warp.ts';

/** Lays A over B in each promising way, and warps it onto B. */
export function refinedFits(a: Surface, b: Surface, sides: Side[]): Fit[] {
  const poses = [false, true].flatMap((reversed) => {
    const matching = sides.filter(({ mirrored, turnedOver }) => (mirrored !== turnedOver) === reversed);
    const seeds = matching.length > 0 ? findSeeds(a, b, reversed) : [];
    return matching.flatMap(({ mirrored }) => seeds.map((seed) => poseFromSeed(a, b, seed, mirrored)));
  });
  return promisingPoses(a, b, poses).map((pose) => {
    const forward = warp(a, b, pose);
    const { mirrored, turnedOver, rotation, shift } = pose;
    return {
      mirrored,
      turnedOver,
      score: forward.score,
      start: [...rotation, ...shift],
      map: warpedMap(a, b, pose, () => forward),
    };
  });
}

export function refinedMap(a: Surface, b: Surface, side: Side, start: number[]): DenseMap {
  const pose = {
    mirrored: side.mirrored,
    turnedOver: side.turnedOver,
    rotation: start.slice(0, 9),
    shift: vec3At(start, 3),
  };
  return warpedMap(a, b, pose, () => warp(a, b, pose));
}

function warpedMap(a: Surface, b: Surface, pose: Pose, forwardWarp: () => Warp): DenseMap {
  const forward = lazy(() => pointMap(a, b, forwardWarp()));
  const backward = lazy(() => pointMap(b, a, warp(b, a, invertPose(pose))));
  return { forward: (point) => forward()(point), backward: (point) => backward()(point) };
}

function pointMap(from: Surface, to: Surface, { pose, coefficients }: Warp): PointMap {
  const displacement = splineField(from, coefficients);
  return (point) => {
    const descriptor = Float64Array.from(interpolate(from.mesh.faces, vertexDescriptors(from), WIDTH, point));
    const query = posed(descriptor, pose);
    displacement(vec3At(descriptor, 0)).forEach((shift, axis) => (query[axis] += shift));
    return descriptorProjector(to).project(query);
  };
}
