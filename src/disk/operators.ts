import { cornerCotangents, cotangentLaplacian } from '../mesh/laplacian.ts';
import { faceNormals, vertexAreas, type DiskMesh } from '../mesh/mesh.ts';
import { SparseCholesky } from '../numeric/sparse-cholesky.ts';
import type { SparseMatrix } from '../numeric/sparse.ts';

/** A mesh with what all its linear problems share. */
export interface Operators {
  mesh: DiskMesh;
  areas: Float64Array;
  /** Of the faces, as long as twice their areas. */
  normals: Float64Array;
  /** Of the angle at each corner. */
  cotangents: Float64Array;
  laplacian: SparseMatrix;
  cholesky: SparseCholesky;
}

export function buildOperators(mesh: DiskMesh): Operators {
  const normals = faceNormals(mesh);
  const cotangents = cornerCotangents(mesh);
  const laplacian = cotangentLaplacian(mesh, cotangents);
  return {
    mesh,
    areas: vertexAreas(mesh),
    normals,
    cotangents,
    laplacian,
    cholesky: new SparseCholesky(laplacian),
  };
}
