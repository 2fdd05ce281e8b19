import type { SourceFile } from '../source-file.ts';
import { extensionOf, specimenName } from '../../formats/file-name.ts';
import { landmarkFormats } from '../../formats/landmark-file.ts';
import { fileKind } from '../../formats/sniff.ts';
import { InputError } from '../../mesh/input-error.ts';

type SortedFiles<File> = Record<'meshes' | 'landmarks' | 'labels' | 'ignored', File[]>;

const MESH_EXTENSIONS = ['ply', 'obj', 'stl', 'off', 'vtk', 'vtp', 'glb', 'gltf'];
const LANDMARK_EXTENSIONS = Object.values(landmarkFormats)
  .map(({ extension }) => extension)
  .filter((extension) => !['csv', 'txt'].includes(extension));

/** Sorts a folder's files by content. One that is named as a mesh stays a mesh, so that its damage is reported. */
export async function sortFiles<File extends SourceFile>(files: File[]): Promise<SortedFiles<File>> {
  const sorted: SortedFiles<File> = { meshes: [], landmarks: [], labels: [], ignored: [] };
  for (const file of files) sorted[await roleOf(file)].push(file);
  return sorted;
}

async function roleOf(file: SourceFile): Promise<keyof SortedFiles<SourceFile>> {
  const extension = extensionOf(file.fileName);
  if (file.fileName.startsWith('.')) return 'ignored';
  if (MESH_EXTENSIONS.includes(extension)) return 'meshes';
  if (LANDMARK_EXTENSIONS.includes(extension)) return 'landmarks';
  const kind = await file.read().then(
    (bytes) => fileKind(bytes, file.fileName),
    () => 'unknown' as const,
  );
  return (
    { mesh: 'meshes', landmarks: 'landmarks', table: 'labels', zip: 'ignored', unknown: 'ignored' } as const
  )[kind];
}

/** The same order on every machine. Names that differ only in case clash, as their results would on most disks. */
export function inOrderOfName<File extends { fileName: string }>(files: File[]): File[] {
  const sortKey = ({ fileName }: File): string => `${specimenName(fileName)}\0${fileName}`;
  const sorted = files.toSorted((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));
  const seen = new Map<string, string>();
  for (const { fileName } of sorted) {
    const name = specimenName(fileName);
    const earlier = seen.get(name.toLowerCase());
    if (earlier !== undefined) {
      throw new InputError(
        `${earlier} and ${fileName} both name the specimen "${name}".`,
        'Rename or remove one of them.',
      );
    }
    seen.set(name.toLowerCase(), fileName);
  }
  return sorted;
}
