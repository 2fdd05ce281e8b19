import { readMesh, type MeshFile } from '../formats/read-mesh.ts';
import { loadCompiledLoops } from '../numeric/compiled.ts';
import { readInput } from './files.ts';
import { warnAbout } from './terminal.ts';

/** Reads a mesh file, and passes on its reader's warnings. */
export async function loadMesh(path: string): Promise<MeshFile> {
  await loadCompiledLoops();
  const file = await readMesh(readInput(path), path);
  warnAbout(path, file.warnings);
  return file;
}
