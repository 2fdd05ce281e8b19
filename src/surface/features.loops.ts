// The fields that are smoothed have four numbers a vertex.
import { next, previous } from '../mesh/half-edges.loops.ts';

/** A vertex's features start with its normal. `Feature` in features.ts describes them. */
export const TILT: i32 = 3;
export const MEAN_CURVATURE: i32 = 6;
export const FEATURE_COUNT: i32 = 8;

/** Curvature that varies by less than this, in the working frame, is noise and is not magnified. */
const LEAST_MEAN_SPREAD: f64 = 1;
const LEAST_GAUSSIAN_SPREAD: f64 = 3;
/** No standardized curvature counts for more than this, however sharp the spike. */
const MOST_DEVIATIONS = 3.3;
/** Curvature counts towards its spread up to this many times its mean deviation: one spike could own it all. */
const OUTLYING: f64 = 6;
/** Where the mean of the faces' unit normals is shorter than this, they meet in a crease, as at a break. */
const CREASE = 0.75;

function setUnitVector(x: f64, y: f64, z: f64, field: Float32Array, at: i32): f64 {
  const length = Math.sqrt(x * x + y * y + z * z), divisor = length > 0 ? length : 1; // prettier-ignore
  field[at] = (x / divisor) as f32;
  field[at + 1] = (y / divisor) as f32;
  field[at + 2] = (z / divisor) as f32;
  return length;
}

export function normalizeField(field: Float32Array): void {
  for (let at = 0; at < field.length; at += 4)
    setUnitVector(field[at], field[at + 1], field[at + 2], field, at);
}

/**
 * From the `sums` of the faces' normals, writes the unit normals `n`, and κ₁ + κ₂ and κ₁κ₂: the trace and the determinant of the
 * normal's derivative on each face. Their sums over a region depend only on the normals round it, and so hardly on its
 * triangles. A face at a crease counts as flat.
 */
export function findRawFeatures(
  p: Float64Array,
  faces: Uint32Array,
  areas: Float64Array,
  sums: Float64Array,
  unit: f64,
  n: Float32Array,
  curvatures: Float32Array,
): void {
  const isCrease = new Uint8Array(areas.length);
  for (let vertex = 0; vertex < areas.length; vertex++) {
    const length = setUnitVector(sums[3 * vertex], sums[3 * vertex + 1], sums[3 * vertex + 2], n, 4 * vertex);
    if (length < CREASE * 6 * areas[vertex]) isCrease[vertex] = 1;
  }
  for (let first = 0; first < faces.length; first += 3) {
    const a = faces[first], b = faces[first + 1], c = faces[first + 2]; // prettier-ignore
    if (isCrease[a] | isCrease[b] | isCrease[c]) continue;
    let squared: f64 = 0, trace: f64 = 0, determinant: f64 = 0; // prettier-ignore
    for (let axis = 0; axis < 3; axis++) {
      const i = next(axis), j = previous(axis); // prettier-ignore
      const ui = p[3 * b + i] - p[3 * a + i], uj = p[3 * b + j] - p[3 * a + j], vi = p[3 * c + i] - p[3 * a + i], vj = p[3 * c + j] - p[3 * a + j]; // prettier-ignore
      const ni: f64 = n[4 * a + i], nj: f64 = n[4 * a + j]; // prettier-ignore
      const si = n[4 * b + i] - ni, sj = n[4 * b + j] - nj, ti = n[4 * c + i] - ni, tj = n[4 * c + j] - nj; // prettier-ignore
      const normal = ui * vj - uj * vi;
      squared += normal * normal;
      trace += normal * (si * vj - sj * vi + ui * tj - uj * ti);
      determinant += normal * (si * tj - sj * ti);
    }
    const share = unit / (squared > 0 ? 6 * Math.sqrt(squared) : 1);
    for (let corner = first; corner < first + 3; corner++) {
      const vertex = faces[corner], at = 4 * vertex; // prettier-ignore
      curvatures[at] = ((share * trace) / areas[vertex] + curvatures[at]) as f32;
      curvatures[at + 1] = ((share * unit * determinant) / areas[vertex] + curvatures[at + 1]) as f32;
    }
  }
}

/** Puts the smoothed fields together. */
export function joinFeatures(
  normals: Float32Array,
  surroundings: Float32Array,
  curvatures: Float32Array,
  shares: Float64Array,
  features: Float32Array,
): void {
  for (let vertex = 0; vertex < shares.length; vertex++) {
    for (let axis = 0; axis < 3; axis++) {
      features[FEATURE_COUNT * vertex + axis] = normals[4 * vertex + axis];
      features[FEATURE_COUNT * vertex + TILT + axis] =
        normals[4 * vertex + axis] - surroundings[4 * vertex + axis];
    }
  }
  addCurvature(curvatures, 0, shares, LEAST_MEAN_SPREAD, features);
  addCurvature(curvatures, 1, shares, LEAST_GAUSSIAN_SPREAD, features);
}

/** Robustly standardized, and saturated. */
function addCurvature(
  curvatures: Float32Array,
  kind: i32,
  shares: Float64Array,
  leastSpread: f64,
  features: Float32Array,
): void {
  const values = new Float64Array(shares.length);
  let centre: f64 = 0, deviation: f64 = 0, mean: f64 = 0, variance: f64 = 0; // prettier-ignore
  for (let k = 0; k < values.length; k++) values[k] = curvatures[4 * k + kind];
  for (let k = 0; k < values.length; k++) centre += shares[k] * values[k];
  for (let k = 0; k < values.length; k++) deviation += shares[k] * Math.abs(values[k] - centre);
  for (let k = 0; k < values.length; k++) {
    values[k] = Math.max(-OUTLYING * deviation, Math.min(OUTLYING * deviation, values[k] - centre));
    mean += shares[k] * values[k];
  }
  for (let k = 0; k < values.length; k++) variance += shares[k] * ((values[k] - mean) * (values[k] - mean));
  const spread = Math.sqrt(variance + leastSpread * leastSpread);
  for (let k = 0; k < values.length; k++) {
    const value = (values[k] - mean) / spread, excess = value / MOST_DEVIATIONS; // prettier-ignore
    features[FEATURE_COUNT * k + MEAN_CURVATURE + kind] = (value / Math.sqrt(1 + excess * excess)) as f32;
  }
}
