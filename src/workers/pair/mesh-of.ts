import { readMesh, type MeshFile } from '../../formats/read-mesh.ts';
import { bytesOf } from '../../study/bytes-of.ts';

export const meshOf = async (file: File): Promise<MeshFile> => readMesh(await bytesOf(file), file.name);
