import { FEATURE_COUNT, MEAN_CURVATURE, TILT } from '../../surface/features.loops.ts';

const COLUMNS: i32 = 8;

/**
 * A row for each node: its tilt and mean curvature, and then what is left of its normal and that curvature when the mean of its
 * neighbours is taken off. `features` has one row of a surface's features every `width` numbers, from `start`.
 */
function rowsOf(
  features: Float64Array,
  start: i32,
  width: i32,
  neighbours: Int32Array,
  shares: Float32Array,
  count: i32,
): Float64Array {
  const rows = new Float64Array(COLUMNS * count);
  const each = (neighbours.length / count) | 0;
  for (let row = 0, own = start, k = 0; row < rows.length; row += COLUMNS, own += width) {
    let x: f64 = 0, y: f64 = 0, z: f64 = 0, curvature: f64 = 0; // prettier-ignore
    for (const end = k + each; k < end; k++) {
      const share: f64 = shares[k], at = start + width * neighbours[k]; // prettier-ignore
      x += share * features[at];
      y += share * features[at + 1];
      z += share * features[at + 2];
      curvature += share * features[at + MEAN_CURVATURE];
    }
    const across = x * features[own] + y * features[own + 1] + z * features[own + 2];
    for (let axis = 0; axis < 3; axis++) {
      rows[row + axis] = features[own + TILT + axis];
      // Only its part along the surface: the rest agrees on any two tubes.
      rows[row + 4 + axis] = across * features[own + axis] - (axis === 0 ? x : axis === 1 ? y : z);
    }
    rows[row + 3] = features[own + MEAN_CURVATURE];
    rows[row + 7] = features[own + MEAN_CURVATURE] - curvature;
  }
  return rows;
}

/**
 * Of the nodes' descriptors, `looks`, and their partners' features: the covariance and the two variances of the tilt, the
 * curvature, the local normal and the local curvature.
 */
export function featureMoments(
  looks: Float64Array,
  partners: Float64Array,
  neighbours: Int32Array,
  shares: Float32Array,
  weights: Float64Array,
  moments: Float64Array,
): void {
  const own = rowsOf(looks, 3, 3 + FEATURE_COUNT, neighbours, shares, weights.length);
  const other = rowsOf(partners, 0, FEATURE_COUNT, neighbours, shares, weights.length);
  for (let column = 0; column < COLUMNS; column++) {
    const at = 3 * (2 * (column >> 2) + (column % 4 === 3 ? 1 : 0));
    let meanX: f64 = 0, meanY: f64 = 0; // prettier-ignore
    for (let node = 0; node < weights.length; node++) {
      meanX += weights[node] * own[COLUMNS * node + column];
      meanY += weights[node] * other[COLUMNS * node + column];
    }
    let product = moments[at], first = moments[at + 1], second = moments[at + 2]; // prettier-ignore
    for (let node = 0; node < weights.length; node++) {
      const x = own[COLUMNS * node + column] - meanX, y = other[COLUMNS * node + column] - meanY; // prettier-ignore
      product += weights[node] * x * y;
      first += weights[node] * x * x;
      second += weights[node] * y * y;
    }
    moments[at] = product;
    moments[at + 1] = first;
    moments[at + 2] = second;
  }
}
