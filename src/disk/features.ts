import { faceCount, faceNormal, type Mesh } from '../mesh/mesh.ts';
import { column, interleave } from '../numeric/arrays.ts';
import { entryIndex, multiplySparse } from '../numeric/sparse.ts';
import { dot, normalize, vec3At } from '../numeric/vec3.ts';
import type { Operators } from './operators.ts';

/** A vertex's features: its unit normal (3), its mean curvature, and the detail of its log density. */
export const FEATURE_COUNT = 5;

/** Smoothing lengths at unit area. */
const FINE = 0.012;
const COARSE = 0.04;

type Field = Float64Array;

/** What tells places on a surface apart, besides where they are. The mesh has unit area. */
export function vertexFeatures(operators: Operators, flatAreas: Field): Float32Array {
  const [fine, coarse] = [smoother(operators, FINE), smoother(operators, COARSE)];
  const normals = vertexNormals(operators.mesh);
  const smoothNormals = unitLength(interleave([0, 1, 2].map((axis) => fine(column(normals, 3, axis)))));
  const density = fine(logDensities(operators, flatAreas));
  const trend = coarse(density);
  return Float32Array.from(
    interleave([
      ...[0, 1, 2].map((axis) => column(smoothNormals, 3, axis)),
      coarse(meanCurvatures(operators, normals)),
      density.map((value, vertex) => value - trend[vertex]),
    ]),
  );
}

/** One implicit step of heat flow: (A + length² L) x = A f. */
function smoother({ laplacian, areas, cholesky }: Operators, length: number): (field: Field) => Field {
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

/** κ₁ + κ₂, positive on cusps. The Laplacian says nothing of it on the rim. */
function meanCurvatures({ mesh, areas, laplacian }: Operators, normals: Field): Field {
  const pull = interleave(
    [0, 1, 2].map((axis) => multiplySparse(laplacian, column(mesh.positions, 3, axis))),
  );
  const curvatures = areas.map((area, vertex) => dot(vec3At(pull, vertex), vec3At(normals, vertex)) / area);
  for (const vertex of mesh.rim) curvatures[vertex] = 0;
  return curvatures;
}

/** The rim, where the flattening crowds and thins at every notch, is given the median. */
function logDensities({ mesh, areas }: Operators, flatAreas: Field): Field {
  const logs = areas.map((area, vertex) => Math.log(area / flatAreas[vertex]));
  const median = logs.toSorted()[logs.length >> 1];
  for (const vertex of mesh.rim) logs[vertex] = median;
  return logs;
}
