import type { GivenLandmarks } from '../../pair/pair.ts';
import { readOnMesh } from '../../formats/landmark-space.ts';
import type { MeshFile } from '../../formats/read-mesh.ts';
import { readInput } from '../files.ts';
import { warnAbout } from '../terminal.ts';

/** Reads the landmarks of a mesh and puts them on it. The warnings are printed, and returned with the file's name. */
export function loadLandmarks(
  path: string,
  meshPath: string,
  { mesh, space }: MeshFile,
): { landmarks: GivenLandmarks; warnings: string[] } {
  const { warnings, ...landmarks } = readOnMesh(readInput(path), path, { name: meshPath, space, mesh });
  warnAbout(path, warnings);
  return { landmarks, warnings: warnings.map((warning) => `${path}: ${warning}`) };
}
