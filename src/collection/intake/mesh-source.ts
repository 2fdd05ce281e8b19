import crc32 from 'crc-32';
import { readMesh } from '../../formats/read-mesh.ts';
import type { Space } from '../../formats/space.ts';
import { InputError } from '../../mesh/input-error.ts';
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

/** The same file, which refuses to be read once it differs from what it first gave. Results would else be of both. */
export function unchanging<File extends MeshSource>(file: File): File {
  let first: number | undefined;
  const read = async (): Promise<MeshContent> => {
    const content = await file.read();
    const checksum = 'mesh' in content ? 0 : crc32.buf(content);
    if (checksum === (first ??= checksum)) return content;
    throw new InputError(
      'It was changed during the run.',
      'Run again: only its own pairs are computed anew.',
      { file: file.fileName },
    );
  };
  return { ...file, read };
}
