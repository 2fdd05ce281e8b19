import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { scale, vec3At, type Vec3 } from './vec3.ts';

/**
 * The directions in which weighted points spread about a centre, the widest first, each pointing to its heavier tail.
 * They move with the points, and mirror with them.
 */
export function axesAbout(centre: Vec3, points: ArrayLike<number>, weights: Float64Array): Vec3[] {
  const offset = (point: number, axis: number): number => points[3 * point + axis] - centre[axis];
  const total = (term: (point: number) => number): number => {
    let sum = 0;
    for (let point = 0; point < weights.length; point++) sum += weights[point] * term(point);
    return sum;
  };
  const moments = new Matrix(
    [0, 1, 2].map((i) => [0, 1, 2].map((j) => total((point) => offset(point, i) * offset(point, j)))),
  );
  const axes = new EigenvalueDecomposition(moments.div(moments.trace()), { assumeSymmetric: true })
    .eigenvectorMatrix;
  return [2, 1, 0].map((column) => {
    const [x, y, z] = vec3At(axes.getColumn(column), 0);
    const skew = total((point) => (x * offset(point, 0) + y * offset(point, 1) + z * offset(point, 2)) ** 3);
    return scale([x, y, z], skew < 0 ? -1 : 1);
  });
}

/** The same for offsets from the centre. */
export const principalAxes = (spokes: Vec3[], weights: Float64Array): Vec3[] =>
  axesAbout([0, 0, 0], spokes.flat(), weights);
