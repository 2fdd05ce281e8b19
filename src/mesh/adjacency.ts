import { memoize } from '../numeric/memo.ts';
import { composeGraphs, transpose, type Graph } from '../numeric/sparse.ts';
import type { Mesh } from './mesh.ts';

function cornersOfFaces(faces: Uint32Array): Graph {
  const rowStart = new Int32Array(faces.length / 3 + 1);
  for (let face = 0; face < rowStart.length; face++) rowStart[face] = 3 * face;
  return { rowStart, columns: new Int32Array(faces.buffer, faces.byteOffset, faces.length) };
}

/** The faces round each vertex. */
export function incidentFaces(faces: Uint32Array, vertexCount: number): Graph {
  return transpose(cornersOfFaces(faces), vertexCount);
}

/** Each vertex's neighbours, and the vertex itself. */
export function oneRings(faces: Uint32Array, vertexCount: number): Graph {
  return composeGraphs(incidentFaces(faces, vertexCount), cornersOfFaces(faces));
}

/** A corner of some face at each vertex. */
export const vertexCorners = memoize(({ positions, faces }: Mesh): Uint32Array => {
  const corners = new Uint32Array(positions.length / 3);
  for (let corner = 0; corner < faces.length; corner++) corners[faces[corner]] = corner;
  return corners;
});
