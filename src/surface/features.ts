import { vertexNormals } from '../mesh/mesh.ts';
import { column, interleave, standardized } from '../numeric/arrays.ts';
import { entryIndex, multiplySparse } from '../numeric/sparse.ts';
import { normalizeAll } from '../numeric/vec3.ts';
import type { Operators } from './operators.ts';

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
export const SMOOTHING = { fine: 0.012, medium: 0.04, wide: 0.1 };

/** Curvature that varies by less than this, at unit area, is noise and is not magnified. */
export const LEAST_SPREAD = { mean: 1, gaussian: 3 };
/** No standardized curvature counts for more than this, however sharp the spike. */
const MOST_DEVIATIONS = 3.3;

type Field = Float64Array;

/** What tells places on a surface apart, besides where they are. The mesh has unit area. */
export function vertexFeatures(operators: Operators): Float32Array {
  const rawNormals = vertexNormals(operators.mesh, operators.normals);
  const normals = normalizeAll(interleave(smoothed(operators, SMOOTHING.fine, axes(rawNormals))));
  const surroundings = interleave(smoothed(operators, SMOOTHING.wide, axes(normals)));
  const tilts = normals.map((value, k) => value - surroundings[k]);
  const raw = [meanCurvatures(operators, rawNormals), gaussianCurvatures(operators)];
  // The rim has no neighbours on one side to measure it by.
  for (const field of raw) for (const vertex of operators.mesh.rim) field[vertex] = 0;
  const curvatures = smoothed(operators, SMOOTHING.medium, raw).map((field, k) =>
    standardized(field, operators.areas, k === 0 ? LEAST_SPREAD.mean : LEAST_SPREAD.gaussian).map(saturated),
  );
  return new Float32Array(interleave([...axes(normals), ...axes(tilts), ...curvatures]));
}

const axes = (vectors: Field): Field[] => [0, 1, 2].map((axis) => column(vectors, 3, axis));
export const saturated = (value: number): number => value / Math.sqrt(1 + (value / MOST_DEVIATIONS) ** 2);

/** One implicit step of heat flow: (A + length² L) x = A f. */
function smoothed({ laplacian, areas, cholesky }: Operators, length: number, fields: Field[]): Field[] {
  const values = new Float64Array(laplacian.values.length);
  for (let vertex = 0; vertex < areas.length; vertex++) {
    for (let k = laplacian.rowStart[vertex]; k < laplacian.rowStart[vertex + 1]; k++)
      values[k] = laplacian.values[k] * length * length;
    values[entryIndex(laplacian, vertex, vertex)] += areas[vertex];
  }
  return cholesky.withFactor({ ...laplacian, values }, [], (solve) =>
    fields.map((field) => solve(field.map((value, vertex) => value * areas[vertex]))),
  );
}

/** κ₁ + κ₂, positive on cusps. */
function meanCurvatures({ mesh, areas, laplacian }: Operators, normals: Field): Field {
  const [x, y, z] = axes(mesh.positions).map((coordinate) => multiplySparse(laplacian, coordinate));
  return areas.map(
    (area, k) => (x[k] * normals[3 * k] + y[k] * normals[3 * k + 1] + z[k] * normals[3 * k + 2]) / area,
  );
}

/** κ₁κ₂: by how much the angles round a vertex fall short of a full turn, for its area. */
function gaussianCurvatures({ mesh: { faces }, areas, cotangents }: Operators): Field {
  const defects = new Float64Array(areas.length).fill(2 * Math.PI);
  for (let corner = 0; corner < faces.length; corner++)
    defects[faces[corner]] -= Math.PI / 2 - Math.atan(cotangents[corner]);
  return defects.map((defect, vertex) => defect / areas[vertex]);
}
