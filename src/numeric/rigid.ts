import { determinant, Matrix, SingularValueDecomposition } from 'ml-matrix';
import { add, scale, subtract, type Vec3 } from './vec3.ts';

/** The motion v ↦ rotation · v + shift. The rotation is 3 × 3, row-major, and may be a reflection. */
export interface Rigid {
  rotation: number[];
  shift: Vec3;
}

export function rotate(r: readonly number[], v: Vec3): Vec3 {
  return [
    r[0] * v[0] + r[1] * v[1] + r[2] * v[2],
    r[3] * v[0] + r[4] * v[1] + r[5] * v[2],
    r[6] * v[0] + r[7] * v[1] + r[8] * v[2],
  ];
}

export const applyRigid = ({ rotation, shift }: Rigid, v: Vec3): Vec3 => add(rotate(rotation, v), shift);

/** The same for x, y, z of many points, which any `scale` enlarges first. */
export function movedPoints(
  { rotation: r, shift, scale: factor = 1 }: Rigid & { scale?: number },
  points: Float64Array,
): Float64Array {
  const images = new Float64Array(points.length);
  for (let at = 0; at < points.length; at += 3) {
    const x = factor * points[at], y = factor * points[at + 1], z = factor * points[at + 2]; // prettier-ignore
    for (let axis = 0; axis < 3; axis++)
      images[at + axis] = r[3 * axis] * x + r[3 * axis + 1] * y + r[3 * axis + 2] * z + shift[axis];
  }
  return images;
}

export function invertRigid({ rotation: r, shift }: Rigid): Rigid {
  const rotation = [r[0], r[3], r[6], r[1], r[4], r[7], r[2], r[5], r[8]];
  return { rotation, shift: scale(rotate(rotation, shift), -1) };
}

/** In Frobenius norm, which for small turns is √2 times the angle. */
export const rotationsApart = (p: Rigid, q: Rigid): number =>
  Math.sqrt(p.rotation.reduce((total, entry, k) => total + (entry - q.rotation[k]) ** 2, 0));

/** Applies an affine 4 × 4 matrix, row-major. */
export function applyMatrix4(m: readonly number[], v: Vec3): Vec3 {
  return [
    m[0] * v[0] + m[1] * v[1] + m[2] * v[2] + m[3],
    m[4] * v[0] + m[5] * v[1] + m[6] * v[2] + m[7],
    m[8] * v[0] + m[9] * v[1] + m[10] * v[2] + m[11],
  ];
}

/** The weighted mean of xyz triples. */
export function centroid(points: ArrayLike<number>, weights?: ArrayLike<number>): Vec3 {
  let mass = 0, x = 0, y = 0, z = 0; // prettier-ignore
  for (let k = 0; 3 * k < points.length; k++) {
    const weight = weights ? weights[k] : 1;
    mass += weight;
    x += weight * points[3 * k];
    y += weight * points[3 * k + 1];
    z += weight * points[3 * k + 2];
  }
  return [x / mass, y / mass, z / mass];
}

/** The motion that brings `from` closest to `to` in least squares: a reflection just when `mirrored`. */
export function fitRigid(
  from: ArrayLike<number>,
  to: ArrayLike<number>,
  { weights, mirrored }: { weights?: ArrayLike<number>; mirrored: boolean },
): Rigid {
  const fromCentre = centroid(from, weights);
  const toCentre = centroid(to, weights);
  const covariance = new Float64Array(9);
  for (let k = 0; 3 * k < from.length; k++) {
    const x = from[3 * k] - fromCentre[0];
    const y = from[3 * k + 1] - fromCentre[1];
    const z = from[3 * k + 2] - fromCentre[2];
    for (let row = 0; row < 3; row++) {
      const target = (weights ? weights[k] : 1) * (to[3 * k + row] - toCentre[row]);
      covariance[3 * row] += target * x;
      covariance[3 * row + 1] += target * y;
      covariance[3 * row + 2] += target * z;
    }
  }
  const svd = new SingularValueDecomposition(Matrix.from1DArray(3, 3, covariance));
  const [u, v] = [svd.leftSingularVectors, svd.rightSingularVectors];
  if (determinant(u) * determinant(v) < 0 !== mirrored) u.mulColumn(2, -1);
  const rotation = u.mmul(v.transpose()).to1DArray();
  return { rotation, shift: subtract(toCentre, rotate(rotation, fromCentre)) };
}

/** A rigid motion that follows an enlargement about the origin. */
export interface Similarity extends Rigid {
  scale: number;
}

/** The same with the ratio of the two sets' spreads as scale, which unlike least squares does not shrink a poor fit. */
export function fitSimilarity(
  from: ArrayLike<number>,
  to: ArrayLike<number>,
  options: { weights?: ArrayLike<number>; mirrored: boolean },
): Similarity {
  const [before, after] = [from, to].map((points) => {
    const centre = centroid(points, options.weights);
    let moment = 0;
    for (let k = 0; k < points.length; k++)
      moment += (options.weights?.[(k / 3) | 0] ?? 1) * (points[k] - centre[k % 3]) ** 2;
    return moment;
  });
  const factor = Math.sqrt(after / before) || 1;
  return {
    ...fitRigid(
      Float64Array.from(from, (value) => factor * value),
      to,
      options,
    ),
    scale: factor,
  };
}
