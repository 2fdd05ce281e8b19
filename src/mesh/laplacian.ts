import { entryIndex, type SparseMatrix } from '../numeric/sparse.ts';
import { dot, norm, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { oneRings } from './adjacency.ts';
import { faceCount, faceNormal, vertexCount, type Mesh } from './mesh.ts';

/** The cotangent of the angle at each corner of a face. */
export function cotangents(mesh: Mesh, face: number): Vec3 {
  const a = vec3At(mesh.positions, mesh.faces[3 * face]);
  const b = vec3At(mesh.positions, mesh.faces[3 * face + 1]);
  const c = vec3At(mesh.positions, mesh.faces[3 * face + 2]);
  const [ab, bc, ca] = [subtract(b, a), subtract(c, b), subtract(a, c)];
  const doubleArea = norm(faceNormal(mesh, face));
  return [-dot(ca, ab) / doubleArea, -dot(ab, bc) / doubleArea, -dot(bc, ca) / doubleArea];
}

/**
 * The cotangent Laplacian: positive semidefinite, with −½ (cot α + cot β) on each edge and rows that sum
 * to zero, so that uᵀLu is the Dirichlet energy ∫|∇u|². No face may be degenerate.
 */
export function cotangentLaplacian(mesh: Mesh): SparseMatrix {
  const pattern = oneRings(mesh.faces, vertexCount(mesh));
  const laplacian = { ...pattern, values: new Float64Array(pattern.columns.length) };
  for (let face = 0; face < faceCount(mesh); face++) addFace(laplacian, mesh, face, 1);
  return laplacian;
}

/** The Laplacian of the mesh with one face cut out, in the same pattern. */
export function withoutFace(laplacian: SparseMatrix, mesh: Mesh, face: number): SparseMatrix {
  const reduced = { ...laplacian, values: laplacian.values.slice() };
  addFace(reduced, mesh, face, -1);
  return reduced;
}

function addFace(laplacian: SparseMatrix, mesh: Mesh, face: number, sign: number): void {
  const cot = cotangents(mesh, face);
  for (let corner = 0; corner < 3; corner++) {
    const i = mesh.faces[3 * face + ((corner + 1) % 3)];
    const j = mesh.faces[3 * face + ((corner + 2) % 3)];
    const weight = (sign * cot[corner]) / 2;
    laplacian.values[entryIndex(laplacian, i, j)] -= weight;
    laplacian.values[entryIndex(laplacian, j, i)] -= weight;
    laplacian.values[entryIndex(laplacian, i, i)] += weight;
    laplacian.values[entryIndex(laplacian, j, j)] += weight;
  }
}
