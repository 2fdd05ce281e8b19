import { cotangentLaplacian } from '../mesh/laplacian.ts';
import { vertexAreas, type DiskMesh } from '../mesh/mesh.ts';
import { SparseCholesky } from '../numeric/sparse-cholesky.ts';
import type { SparseMatrix } from '../numeric/sparse.ts';

/** A mesh with what all its linear problems share. */
export interface Operators {
  mesh: DiskMesh;
  areas: Float64Array;
  laplacian: SparseMatrix;
  cholesky: SparseCholesky;
}

export function buildOperators(mesh: DiskMesh): Operators {
  const laplacian = cotangentLaplacian(mesh);
  return { mesh, areas: vertexAreas(mesh), laplacian, cholesky: new SparseCholesky(laplacian) };
}
