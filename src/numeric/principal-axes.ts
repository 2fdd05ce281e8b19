import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { scale, vec3At, type Vec3 } from './vec3.ts';
import { compiled } from './compiled.ts';
import { secondMoments, skewAlong } from './points.loops.ts';

/**
 * The directions in which weighted points spread about a centre, the widest first, each pointing to its heavier tail.
 * They move with the points, and mirror with them.
 */
export function axesAbout(centre: Vec3, points: Float64Array, weights: Float64Array): Vec3[] {
  const sums = new Float64Array(6);
  compiled({ secondMoments })(points, weights, ...centre, sums);
  const [xx, xy, xz, yy, yz, zz] = sums;
  const moments = Matrix.from1DArray(3, 3, [xx, xy, xz, xy, yy, yz, xz, yz, zz]);
  const axes = new EigenvalueDecomposition(moments.div(moments.trace()), { assumeSymmetric: true })
    .eigenvectorMatrix;
  return [2, 1, 0].map((column) => {
    const axis = vec3At(axes.getColumn(column), 0);
    return scale(axis, compiled({ skewAlong })(points, weights, ...centre, ...axis) < 0 ? -1 : 1);
  });
}

/** The same for offsets from the centre. */
export const principalAxes = (spokes: Vec3[], weights: Float64Array): Vec3[] =>
  axesAbout([0, 0, 0], Float64Array.from(spokes.flat()), weights);
