import { cotangents } from '../mesh/laplacian.ts';
import { faceCount, faceNormal, type Mesh } from '../mesh/mesh.ts';
import { column, interleave, standardized } from '../numeric/arrays.ts';
import { entryIndex, multiplySparse } from '../numeric/sparse.ts';
import { dot, normalize, vec3At } from '../numeric/vec3.ts';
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
type Smoother = (field: Field) => Field;

/** What tells places on a surface apart, besides where they are. The mesh has unit area. */
export function vertexFeatures(operators: Operators): Float32Array {
  const [fine, medium, wide] = [SMOOTHING.fine, SMOOTHING.medium, SMOOTHING.wide].map((length) =>
    smoother(operators, length),
  );
  const rawNormals = vertexNormals(operators.mesh);
  const normals = unitLength(eachAxis(rawNormals, fine));
  const surroundings = eachAxis(normals, wide);
  const tilts = normals.map((value, k) => value - surroundings[k]);
  const curvature = (field: Field, leastSpread: number): Field => {
    // The rim has no neighbours on one side to measure it by.
    for (const vertex of operators.mesh.rim) field[vertex] = 0;
    return standardized(medium(field), operators.areas, leastSpread).map(saturated);
  };
  return new Float32Array(
    interleave([
      ...axes(normals),
      ...axes(tilts),
      curvature(meanCurvatures(operators, rawNormals), LEAST_SPREAD.mean),
      curvature(gaussianCurvatures(operators), LEAST_SPREAD.gaussian),
    ]),
  );
}

const axes = (vectors: Field): Field[] => [0, 1, 2].map((axis) => column(vectors, 3, axis));
const eachAxis = (vectors: Field, apply: Smoother): Field => interleave(axes(vectors).map(apply));
export const saturated = (value: number): number => value / Math.sqrt(1 + (value / MOST_DEVIATIONS) ** 2);

/** One implicit step of heat flow: (A + length² L) x = A f. */
function smoother({ laplacian, areas, cholesky }: Operators, length: number): Smoother {
  const values = laplacian.values.map((value) => value * length * length);
  areas.forEach((area, vertex) => (values[entryIndex(laplacian, vertex, vertex)] += area));
  const solve = cholesky.factor({ ...laplacian, values });
  return (field) => solve(field.map((value, vertex) => value * areas[vertex]));
}

function vertexNormals(mesh: Mesh): Field {
  const sums = new Float64Array(mesh.positions.length);
  for (let face = 0; face < faceCount(mesh); face++) {
    const normal = faceNormal(mesh, face);
    for (let corner = 3 * face; corner < 3 * face + 3; corner++) {
      for (let axis = 0; axis < 3; axis++) sums[3 * mesh.faces[corner] + axis] += normal[axis];
    }
  }
  return unitLength(sums);
}

function unitLength(vectors: Field): Field {
  for (let k = 0; 3 * k < vectors.length; k++) vectors.set(normalize(vec3At(vectors, k)), 3 * k);
  return vectors;
}

/** κ₁ + κ₂, positive on cusps. */
function meanCurvatures({ mesh, areas, laplacian }: Operators, normals: Field): Field {
  const pull = eachAxis(mesh.positions, (coordinate) => multiplySparse(laplacian, coordinate));
  return areas.map((area, vertex) => dot(vec3At(pull, vertex), vec3At(normals, vertex)) / area);
}

/** κ₁κ₂: by how much the angles round a vertex fall short of a full turn, for its area. */
function gaussianCurvatures({ mesh, areas }: Operators): Field {
  const defects = new Float64Array(areas.length).fill(2 * Math.PI);
  for (let face = 0; face < faceCount(mesh); face++) {
    const cot = cotangents(mesh, face);
    for (let corner = 0; corner < 3; corner++)
      defects[mesh.faces[3 * face + corner]] -= Math.atan2(1, cot[corner]);
  }
  return defects.map((defect, vertex) => defect / areas[vertex]);
}
