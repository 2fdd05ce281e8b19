import { compiled } from '../numeric/compiled.ts';
import type { SparseMatrix } from '../numeric/sparse.ts';
import { vec3At, type Vec3 } from '../numeric/vec3.ts';
import { oneRings } from './adjacency.ts';
import { addCotangentWeights } from './laplacian.loops.ts';
import { findCotangents } from './measures.loops.ts';
import { vertexCount, type Mesh } from './mesh.ts';

/** The cotangent of the angle at every corner. */
export function cornerCotangents({ positions, faces }: Mesh): Float64Array {
  const values = new Float64Array(faces.length);
  compiled({ findCotangents })(positions, faces, values);
  return values;
}

/** Those of one face. */
export function cotangents({ positions, faces }: Mesh, face: number): Vec3 {
  const values = new Float64Array(3);
  findCotangents(positions, faces.subarray(3 * face, 3 * face + 3), values);
  return vec3At(values, 0);
}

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
  addFaces(
    reduced,
    mesh.faces.subarray(3 * face, 3 * face + 3),
    Float64Array.from(cotangents(mesh, face)),
    -1,
  );
  return reduced;
}

function addFaces(
  { rowStart, columns, values }: SparseMatrix,
  faces: Uint32Array,
  atCorners: Float64Array,
  sign: number,
): void {
  compiled({ addCotangentWeights })(rowStart, columns, values, faces, atCorners, sign);
}
