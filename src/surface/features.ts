import type { Mesh } from '../mesh/mesh.ts';
import { holesOf } from '../mesh/openings.ts';
import { column, standardized } from '../numeric/arrays.ts';
import { norm, vec3At } from '../numeric/vec3.ts';
import { smoothed, type Geometry } from './smoothing.ts';

/** Where each feature starts among a vertex's FEATURE_COUNT numbers. */
export const Feature = {
  /** A unit vector. */
  normal: 0,
  /** How the normal differs from its wide surroundings: it marks the flanks of crests and grooves. */
  tilt: 3,
  /** Both curvatures are relative to their spread over the surface. */
  meanCurvature: 6,
  gaussianCurvature: 7,
} as const;
export const FEATURE_COUNT = 8;

/** Lengths in the working frame, for the normal, the curvatures and the normal's surroundings. */
const SMOOTHING = { fine: 0.012, medium: 0.04, wide: 0.1 };

/** Curvature that varies by less than this, in the working frame, is noise and is not magnified. */
const LEAST_SPREAD = { mean: 1, gaussian: 3 };
/** No standardized curvature counts for more than this, however sharp the spike. */
const MOST_DEVIATIONS = 3.3;
/** Curvature counts towards its spread up to this many times its mean deviation: one spike could own it all. */
const OUTLYING = 6;
/** Where the mean of the faces' unit normals is shorter than this, they meet in a crease, as at a break. */
const CREASE = 0.75;

/**
 * What tells places on a surface apart, besides where they are. `unit` is the length, in the
 * mesh's units, that counts as 1, and `shares` are the vertices' weights, which sum to 1.
 */
export function vertexFeatures(
  mesh: Mesh,
  geometry: Geometry,
  unit: number,
  shares: Float64Array,
): Float32Array {
  const count = shares.length;
  const raw = new Float32Array(4 * count);
  for (let vertex = 0; vertex < count; vertex++) setUnitVector(geometry.normals, 3 * vertex, raw, 4 * vertex);
  const normals = smoothed(geometry, SMOOTHING.fine * unit, raw);
  for (let at = 0; at < normals.length; at += 4) setUnitVector(normals, at, normals, at);
  const closed = withLids(mesh, geometry, normals);
  const surroundings = smoothed(closed.geometry, SMOOTHING.wide * unit, closed.normals);
  const curvatures = smoothed(geometry, SMOOTHING.medium * unit, rawCurvatures(mesh, geometry, raw, unit));
  const mean = robustlyStandardized(column(curvatures, 4, 0), shares, LEAST_SPREAD.mean);
  const gaussian = robustlyStandardized(column(curvatures, 4, 1), shares, LEAST_SPREAD.gaussian);

  const features = new Float32Array(FEATURE_COUNT * count);
  for (let vertex = 0, at = 0; vertex < count; vertex++, at += FEATURE_COUNT) {
    for (let axis = 0; axis < 3; axis++) {
      features[at + Feature.normal + axis] = normals[4 * vertex + axis];
      features[at + Feature.tilt + axis] = normals[4 * vertex + axis] - surroundings[4 * vertex + axis];
    }
    features[at + Feature.meanCurvature] = saturated(mean[vertex]);
    features[at + Feature.gaussianCurvature] = saturated(gaussian[vertex]);
  }
  return features;
}

const saturated = (value: number): number => value / Math.sqrt(1 + (value / MOST_DEVIATIONS) ** 2);

/** A lost piece has more area than a flat lid over its hole: about this many times. */
const LOST_AREA = 2;

/**
 * The normals of a closed surface sum to nothing, so those that a break took away are known in sum. Given to the rim,
 * they leave its surroundings facing nearly as they did on the whole bone.
 */
function withLids(
  mesh: Mesh,
  geometry: Geometry,
  normals: Float32Array,
): { geometry: Geometry; normals: Float32Array } {
  const holes = holesOf(mesh);
  if (holes.length === 0) return { geometry, normals };
  const [areas, means] = [geometry.areas.slice(), normals.slice()];
  for (const { edges, fan } of holes) {
    edges.forEach((edge, k) => {
      for (const vertex of edge) {
        const before = areas[vertex];
        areas[vertex] += (LOST_AREA * norm(fan[k])) / 2;
        for (let axis = 0; axis < 3; axis++)
          means[4 * vertex + axis] = (before * means[4 * vertex + axis] + fan[k][axis] / 2) / areas[vertex];
      }
    });
  }
  return { geometry: { ...geometry, areas }, normals: means };
}

function setUnitVector(from: ArrayLike<number>, at: number, to: Float32Array, place: number): void {
  const length = Math.sqrt(from[at] ** 2 + from[at + 1] ** 2 + from[at + 2] ** 2) || 1;
  for (let axis = 0; axis < 3; axis++) to[place + axis] = from[at + axis] / length;
}

/**
 * κ₁ + κ₂, κ₁κ₂, 0, 0 for each vertex: the trace and the determinant of the normal's derivative on each face. Their sums over
 * a region depend only on the normals round it, and so hardly on its triangles. A face at a crease counts as flat.
 */
function rawCurvatures(
  { positions: p, faces }: Mesh,
  { areas, normals: sums }: Geometry,
  n: Float32Array,
  unit: number,
): Float32Array {
  const isCrease = areas.map((area, vertex) => Number(norm(vec3At(sums, vertex)) < CREASE * 6 * area));
  const curvatures = new Float32Array(4 * areas.length);
  for (let first = 0; first < faces.length; first += 3) {
    const a = faces[first], b = faces[first + 1], c = faces[first + 2]; // prettier-ignore
    if (isCrease[a] || isCrease[b] || isCrease[c]) continue;
    let squared = 0, trace = 0, determinant = 0; // prettier-ignore
    for (let axis = 0; axis < 3; axis++) {
      const i = (axis + 1) % 3, j = (axis + 2) % 3; // prettier-ignore
      const ui = p[3 * b + i] - p[3 * a + i], uj = p[3 * b + j] - p[3 * a + j], vi = p[3 * c + i] - p[3 * a + i], vj = p[3 * c + j] - p[3 * a + j]; // prettier-ignore
      const si = n[4 * b + i] - n[4 * a + i], sj = n[4 * b + j] - n[4 * a + j], ti = n[4 * c + i] - n[4 * a + i], tj = n[4 * c + j] - n[4 * a + j]; // prettier-ignore
      const normal = ui * vj - uj * vi;
      squared += normal * normal;
      trace += normal * (si * vj - sj * vi + ui * tj - uj * ti);
      determinant += normal * (si * tj - sj * ti);
    }
    const share = unit / (6 * Math.sqrt(squared) || 1);
    for (let corner = first; corner < first + 3; corner++) {
      const vertex = faces[corner];
      curvatures[4 * vertex] += (share * trace) / areas[vertex];
      curvatures[4 * vertex + 1] += (share * unit * determinant) / areas[vertex];
    }
  }
  return curvatures;
}

/** Changes `values`. */
function robustlyStandardized(values: Float64Array, shares: Float64Array, leastSpread: number): Float64Array {
  let [mean, deviation] = [0, 0];
  for (let k = 0; k < values.length; k++) mean += shares[k] * values[k];
  for (let k = 0; k < values.length; k++) deviation += shares[k] * Math.abs(values[k] - mean);
  const limit = OUTLYING * deviation;
  for (let k = 0; k < values.length; k++) values[k] = Math.max(-limit, Math.min(limit, values[k] - mean));
  return standardized(values, shares, leastSpread);
}
