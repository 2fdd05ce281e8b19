import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { scale, vec3At, type Vec3 } from './vec3.ts';

/** The directions in which weighted offsets from a centre spread, the widest first. Their signs are arbitrary. */
export function principalAxes(spokes: Vec3[], weights: Float64Array): Vec3[] {
  const rows = new Matrix(spokes.map((spoke, k) => scale(spoke, Math.sqrt(weights[k]))));
  const moments = rows.transpose().mmul(rows);
  const axes = new EigenvalueDecomposition(moments.div(moments.trace()), { assumeSymmetric: true })
    .eigenvectorMatrix;
  return [2, 1, 0].map((column) => vec3At(axes.getColumn(column), 0));
}
