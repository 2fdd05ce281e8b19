import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { scale, vec3At, type Vec3 } from './vec3.ts';

/**
 * The directions in which weighted points spread about a centre, the widest first, each pointing to its heavier tail.
 * They move with the points, and mirror with them.
 */
export function axesAbout(centre: Vec3, points: ArrayLike<number>, weights: Float64Array): Vec3[] {
  const [cx, cy, cz] = centre;
  let xx = 0, xy = 0, xz = 0, yy = 0, yz = 0, zz = 0; // prettier-ignore
  for (let k = 0; k < weights.length; k++) {
    const x = points[3 * k] - cx, y = points[3 * k + 1] - cy, z = points[3 * k + 2] - cz, weight = weights[k]; // prettier-ignore
    xx += weight * (x * x);
    xy += weight * (x * y);
    xz += weight * (x * z);
    yy += weight * (y * y);
    yz += weight * (y * z);
    zz += weight * (z * z);
  }
  const moments = Matrix.from1DArray(3, 3, [xx, xy, xz, xy, yy, yz, xz, yz, zz]);
  const axes = new EigenvalueDecomposition(moments.div(moments.trace()), { assumeSymmetric: true })
    .eigenvectorMatrix;
  return [2, 1, 0].map((column) => {
    const [x, y, z] = vec3At(axes.getColumn(column), 0);
    let skew = 0;
    for (let k = 0; k < weights.length; k++) {
      const along = x * (points[3 * k] - cx) + y * (points[3 * k + 1] - cy) + z * (points[3 * k + 2] - cz);
      skew += weights[k] * along * along * along;
    }
    return scale([x, y, z], skew < 0 ? -1 : 1);
  });
}

/** The same for offsets from the centre. */
export const principalAxes = (spokes: Vec3[], weights: Float64Array): Vec3[] =>
  axesAbout([0, 0, 0], spokes.flat(), weights);
