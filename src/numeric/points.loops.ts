// Points are x, y, z in a flat array.

/** Changes the array, and returns it. */
export function normalizeAll(flat: Float64Array): Float64Array {
  for (let at = 0; at < flat.length; at += 3) {
    const length = Math.sqrt(flat[at] * flat[at] + flat[at + 1] * flat[at + 1] + flat[at + 2] * flat[at + 2]);
    const factor = length > 0 ? 1 / length : 1;
    for (let k = at; k < at + 3; k++) flat[k] *= factor;
  }
  return flat;
}

/** Writes xx, xy, xz, yy, yz, zz about the centre. */
export function secondMoments(
  points: Float64Array,
  weights: Float64Array,
  cx: f64,
  cy: f64,
  cz: f64,
  moments: Float64Array,
): void {
  for (let k = 0; k < weights.length; k++) {
    const x = points[3 * k] - cx, y = points[3 * k + 1] - cy, z = points[3 * k + 2] - cz, weight = weights[k]; // prettier-ignore
    moments[0] += weight * (x * x);
    moments[1] += weight * (x * y);
    moments[2] += weight * (x * z);
    moments[3] += weight * (y * y);
    moments[4] += weight * (y * z);
    moments[5] += weight * (z * z);
  }
}

/** The third moment about the centre along (x, y, z). */
export function skewAlong(
  points: Float64Array,
  weights: Float64Array,
  cx: f64,
  cy: f64,
  cz: f64,
  x: f64,
  y: f64,
  z: f64,
): f64 {
  let skew: f64 = 0;
  for (let k = 0; k < weights.length; k++) {
    const along = x * (points[3 * k] - cx) + y * (points[3 * k + 1] - cy) + z * (points[3 * k + 2] - cz);
    skew += weights[k] * along * along * along;
  }
  return skew;
}

/** The weighted sum of squared distances from the centre. */
export function spreadAbout(points: Float64Array, weights: Float64Array, centre: Float64Array): f64 {
  let moment: f64 = 0;
  for (let k = 0; k < weights.length; k++) {
    for (let axis = 0; axis < 3; axis++) {
      const offset = points[3 * k + axis] - centre[axis];
      moment += weights[k] * (offset * offset);
    }
  }
  return moment;
}

export function centreAndDivide(points: Float64Array, centre: Float64Array, unit: f64): void {
  for (let at = 0; at < points.length; at += 3)
    for (let axis = 0; axis < 3; axis++) points[at + axis] = (points[at + axis] - centre[axis]) / unit;
}
