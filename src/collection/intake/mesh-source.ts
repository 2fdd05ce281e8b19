import { readMesh } from '../../formats/read-mesh.ts';
import type { Space } from '../../formats/space.ts';
import type { Mesh } from '../../mesh/mesh.ts';

/** A specimen's surface: a file's bytes, or a mesh that is already read. It is plain data, to go to a worker. */
export type MeshContent = Uint8Array | ReadMesh;

export interface ReadMesh {
  mesh: Mesh;
  space: Space;
  warnings: string[];
}

/** It is read only when it is needed, and perhaps more than once. Any SourceFile is one. */
export interface MeshSource {
  fileName: string;
  read(): Promise<MeshContent>;
}

export const meshIn = async (content: MeshContent, fileName: string): Promise<ReadMesh> =>
  'mesh' in content ? content : readMesh(content, fileName);
