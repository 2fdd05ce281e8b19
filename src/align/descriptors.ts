import { Feature, FEATURE_COUNT } from '../surface/features.ts';
import type { Nodes } from '../surface/nodes.ts';
import type { Surface } from '../surface/surface.ts';
import { applyRigid, invertRigid, type Rigid } from '../numeric/rigid.ts';
import { scale as scaled, type Vec3 } from '../numeric/vec3.ts';
import type { Side } from './candidate.ts';

/** A descriptor is a position and weighted features: points that are close in it lie alike and look alike. */
export const WIDTH = 3 + FEATURE_COUNT;

/** The distance, in the working frame, that a unit of each feature counts for. */
export type Weights = Record<keyof typeof Feature, number>;

/** How one surface is laid over another, both in their working frames. Only a part has a scale, which comes first. */
export type Pose = Rigid & Side & { scale?: number };

export const applyPose = (pose: Pose, point: Vec3): Vec3 => applyRigid(pose, scaled(point, pose.scale ?? 1));

export function invertPose(pose: Pose): Pose {
  const { rotation, shift } = invertRigid(pose);
  const scale = 1 / (pose.scale ?? 1);
  return { ...pose, rotation, shift: scaled(shift, scale), scale };
}

/** The weight of each of a vertex's FEATURE_COUNT numbers. */
export function featureWeights({ normal, tilt, meanCurvature, gaussianCurvature }: Weights): number[] {
  return [normal, normal, normal, tilt, tilt, tilt, meanCurvature, gaussianCurvature];
}

/** A descriptor for each point. */
export function describe(
  { points, features }: { points: Nodes['points']; features: ArrayLike<number> },
  byName: Weights,
  emphasis = 1,
  descriptors: Float64Array = new Float64Array((points.length / 3) * WIDTH),
): Float64Array {
  const weights = featureWeights(byName);
  for (let point = 0, at = 0; at < descriptors.length; point++) {
    for (let axis = 0; axis < 3; axis++) descriptors[at++] = points[3 * point + axis];
    for (let k = 0; k < FEATURE_COUNT; k++) {
      descriptors[at++] = emphasis * weights[k] * features[FEATURE_COUNT * point + k];
    }
  }
  return descriptors;
}

/** The position and plain features of some vertices, as they read after a pose. */
export function describeVertices(
  { points, features }: Surface,
  vertices: ArrayLike<number>,
  pose: Pose,
): Float64Array {
  const rows = new Float64Array(WIDTH * vertices.length);
  for (let k = 0, at = 0; k < vertices.length; k++) {
    const vertex = vertices[k];
    for (let axis = 0; axis < 3; axis++) rows[at++] = points[3 * vertex + axis];
    for (let own = 0; own < FEATURE_COUNT; own++) rows[at++] = features[FEATURE_COUNT * vertex + own];
  }
  return posed(rows, pose, rows);
}

/** Writes the descriptors as they read after the motion into `result`, which may be themselves. */
export function posed(
  descriptors: Float64Array,
  { rotation, shift, turnedOver, scale = 1 }: Pose,
  result: Float64Array,
): Float64Array {
  const facing = turnedOver ? -1 : 1;
  for (let at = 0; at < descriptors.length; at += WIDTH) {
    const features = at + 3;
    rotateAt(at, descriptors, rotation, scale, result);
    for (let axis = 0; axis < 3; axis++) result[at + axis] += shift[axis];
    rotateAt(features + Feature.normal, descriptors, rotation, facing, result);
    rotateAt(features + Feature.tilt, descriptors, rotation, facing, result);
    result[features + Feature.meanCurvature] = facing * descriptors[features + Feature.meanCurvature];
    result[features + Feature.gaussianCurvature] = descriptors[features + Feature.gaussianCurvature];
  }
  return result;
}

/** Turns one descriptor's normal and tilt about (x, y, z), by as many radians as that is long (Rodrigues' formula). */
export function turnFeatures(descriptor: Float64Array, x: number, y: number, z: number): void {
  const angle = Math.sqrt(x * x + y * y + z * z) || 1e-30;
  const cosine = Math.cos(angle), sine = Math.sin(angle) / angle; // prettier-ignore
  for (let at = 3 + Feature.normal; at <= 3 + Feature.tilt; at += 3) {
    const u = descriptor[at], v = descriptor[at + 1], w = descriptor[at + 2]; // prettier-ignore
    const along = ((x * u + y * v + z * w) * (1 - cosine)) / (angle * angle);
    descriptor[at] = cosine * u + sine * (y * w - z * v) + along * x;
    descriptor[at + 1] = cosine * v + sine * (z * u - x * w) + along * y;
    descriptor[at + 2] = cosine * w + sine * (x * v - y * u) + along * z;
  }
}

function rotateAt(at: number, from: Float64Array, r: number[], factor: number, to: Float64Array): void {
  const x = factor * from[at];
  const y = factor * from[at + 1];
  const z = factor * from[at + 2];
  to[at] = r[0] * x + r[1] * y + r[2] * z;
  to[at + 1] = r[3] * x + r[4] * y + r[5] * z;
  to[at + 2] = r[6] * x + r[7] * y + r[8] * z;
}
