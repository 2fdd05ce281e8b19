import type { Vec3 } from './vec3.ts';

/**
 * Finds the point of triangle (i, j, k) nearest to `query`, in any dimension.
 * `points` holds `query.length` numbers a vertex. Writes the barycentric weights into `weights`
 * and returns the squared distance. Degenerate triangles are treated as their edges.
 */
export function nearestInTriangle(
  points: ArrayLike<number>,
  i: number,
  j: number,
  k: number,
  query: ArrayLike<number>,
  weights: Vec3,
): number {
  const dimension = query.length;
  // Dot products of the edges e = j − i and f = k − i, and of q = query − i.
  let ee = 0, ef = 0, ff = 0, qe = 0, qf = 0, qq = 0; // prettier-ignore
  for (let axis = 0; axis < dimension; axis++) {
    const origin = points[i * dimension + axis];
    const e = points[j * dimension + axis] - origin;
    const f = points[k * dimension + axis] - origin;
    const q = query[axis] - origin;
    ee += e * e;
    ef += e * f;
    ff += f * f;
    qe += q * e;
    qf += q * f;
    qq += q * q;
  }
  const determinant = ee * ff - ef * ef;
  let s = (ff * qe - ef * qf) / determinant;
  let t = (ee * qf - ef * qe) / determinant;
  let gain = s * qe + t * qf;
  if (!(determinant > 1e-14 * ee * ff && s >= 0 && t >= 0 && s + t <= 1)) {
    const [far, qFar] = [ee - 2 * ef + ff, qf - qe - ef + ee];
    const alongE = clampedRatio(qe, ee);
    const alongF = clampedRatio(qf, ff);
    const alongFar = clampedRatio(qFar, far);
    const gainE = alongE * (2 * qe - alongE * ee);
    const gainF = alongF * (2 * qf - alongF * ff);
    const gainFar = 2 * qe - ee + alongFar * (2 * qFar - alongFar * far);
    gain = Math.max(gainE, gainF, gainFar);
    s = gain === gainE ? alongE : gain === gainF ? 0 : 1 - alongFar;
    t = gain === gainE ? 0 : gain === gainF ? alongF : alongFar;
  }
  weights[0] = Math.max(0, 1 - s - t);
  weights[1] = s;
  weights[2] = t;
  return Math.max(0, qq - gain);
}

function clampedRatio(numerator: number, denominator: number): number {
  return numerator <= 0 ? 0 : numerator >= denominator ? 1 : numerator / denominator;
}
