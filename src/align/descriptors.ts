import { FEATURE_COUNT } from '../disk/features.ts';
import { BASE_SAMPLES, type Surface } from '../disk/surface.ts';
import { Projector } from '../mesh/projector.ts';
import { gather } from '../numeric/arrays.ts';
import { memoize } from '../numeric/memo.ts';
import { invertRigid, type Rigid } from '../numeric/rigid.ts';

/** A descriptor is a position and weighted features: points that are close in it look alike and lie alike. */
export const WIDTH = 3 + FEATURE_COUNT;
export const NORMAL_WEIGHT = 0.17;
const WEIGHTS = [NORMAL_WEIGHT, NORMAL_WEIGHT, NORMAL_WEIGHT, 0.005, 0.1];
const CURVATURE = 6;

/** How one surface is laid over another, both at unit area. */
export interface Pose extends Rigid {
  mirrored: boolean;
  /** The outside of one is the inside of the other. */
  turnedOver: boolean;
}

export const invertPose = (pose: Pose): Pose => ({ ...pose, ...invertRigid(pose) });

export const vertexDescriptors = memoize(({ points, features }: Surface): Float64Array => {
  const descriptors = new Float64Array((points.length / 3) * WIDTH);
  for (let vertex = 0, at = 0; at < descriptors.length; vertex++) {
    for (let axis = 0; axis < 3; axis++) descriptors[at++] = points[3 * vertex + axis];
    for (let k = 0; k < FEATURE_COUNT; k++)
      descriptors[at++] = WEIGHTS[k] * features[FEATURE_COUNT * vertex + k];
  }
  return descriptors;
});

export const sampleDescriptors = memoize((surface: Surface) =>
  gather(vertexDescriptors(surface), WIDTH, surface.samples.subarray(0, BASE_SAMPLES)),
);

export const samplePoints = memoize((surface: Surface) =>
  gather(surface.points, 3, surface.samples.subarray(0, BASE_SAMPLES)),
);

export const descriptorProjector = memoize(
  (surface: Surface) => new Projector(surface.mesh.faces, vertexDescriptors(surface), WIDTH),
);

/** The descriptors as they read after the motion. `normalScale` reweighs the normals. */
export function posed(
  descriptors: Float64Array,
  { rotation: r, shift, turnedOver }: Pose,
  normalScale = 1,
): Float64Array {
  const result = descriptors.slice();
  const facing = turnedOver ? -1 : 1;
  for (let at = 0; at < descriptors.length; at += WIDTH) {
    for (let row = 0; row < 3; row++) {
      const [x, y, z] = [r[3 * row], r[3 * row + 1], r[3 * row + 2]];
      result[at + row] = x * descriptors[at] + y * descriptors[at + 1] + z * descriptors[at + 2] + shift[row];
      result[at + 3 + row] =
        facing * normalScale * (x * descriptors[at + 3] + y * descriptors[at + 4] + z * descriptors[at + 5]);
    }
    result[at + CURVATURE] *= facing;
  }
  return result;
}
