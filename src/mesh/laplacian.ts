import { entryIndex, type SparseMatrix } from '../numeric/sparse.ts';
import { lengthAt, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { oneRings } from './adjacency.ts';
import { next, previous } from './half-edges.ts';
import { faceNormals, vertexCount, type Mesh } from './mesh.ts';

/** The cotangent of the angle at every corner. `normals` are the faces', as long as twice their areas. */
export function cornerCotangents(mesh: Mesh, normals = faceNormals(mesh)): Float64Array {
  const { positions: p, faces } = mesh;
  const values = new Float64Array(faces.length);
  for (let k = 0; k < faces.length; k += 3) {
    const a = 3 * faces[k], b = 3 * faces[k + 1], c = 3 * faces[k + 2]; // prettier-ignore
    let atA = 0, atB = 0, atC = 0; // prettier-ignore
    for (let axis = 0; axis < 3; axis++) {
      const ab = p[b + axis] - p[a + axis], bc = p[c + axis] - p[b + axis], ca = p[a + axis] - p[c + axis]; // prettier-ignore
      atA -= ca * ab;
      atB -= ab * bc;
      atC -= bc * ca;
    }
    const doubleArea = lengthAt(normals, k);
    values[k] = atA / doubleArea;
    values[k + 1] = atB / doubleArea;
    values[k + 2] = atC / doubleArea;
  }
  return values;
}

/** Those of one face. */
export const cotangents = ({ positions, faces }: Mesh, face: number): Vec3 =>
  vec3At(cornerCotangents({ positions, faces: faces.subarray(3 * face, 3 * face + 3) }), 0);

/**
 * The cotangent Laplacian: positive semidefinite, with −½ (cot α + cot β) on each edge and rows that sum
 * to zero, so that uᵀLu is the Dirichlet energy ∫|∇u|². No face may be degenerate.
 */
export function cotangentLaplacian(mesh: Mesh, atCorners = cornerCotangents(mesh)): SparseMatrix {
  const pattern = oneRings(mesh.faces, vertexCount(mesh));
  const laplacian = { ...pattern, values: new Float64Array(pattern.columns.length) };
  addFaces(laplacian, mesh.faces, atCorners, 1);
  return laplacian;
}

/** The Laplacian of the mesh with one face cut out, in the same pattern. */
export function withoutFace(laplacian: SparseMatrix, mesh: Mesh, face: number): SparseMatrix {
  const reduced = { ...laplacian, values: laplacian.values.slice() };
  addFaces(reduced, mesh.faces.subarray(3 * face, 3 * face + 3), cotangents(mesh, face), -1);
  return reduced;
}

function addFaces(
  laplacian: SparseMatrix,
  faces: Uint32Array,
  atCorners: ArrayLike<number>,
  sign: number,
): void {
  const { values } = laplacian;
  for (let corner = 0; corner < faces.length; corner++) {
    const i = faces[next(corner)], j = faces[previous(corner)]; // prettier-ignore
    const weight = (sign * atCorners[corner]) / 2;
    values[entryIndex(laplacian, i, j)] -= weight;
    values[entryIndex(laplacian, j, i)] -= weight;
    values[entryIndex(laplacian, i, i)] += weight;
    values[entryIndex(laplacian, j, j)] += weight;
  }
}
