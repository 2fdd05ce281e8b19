import type { SourceFile } from './source-file.ts';
import { extensionOf, specimenName } from '../../formats/file-name.ts';
import { fileKind } from '../../formats/sniff.ts';
import { unreadShapeOf } from '../../formats/strangers.ts';
import { InputError } from '../../mesh/input-error.ts';
import { someOf } from '../../mesh/wording.ts';

type SortedFiles<File> = Record<'meshes' | 'landmarks' | 'labels' | 'ignored', File[]>;

const MESH_EXTENSIONS = ['ply', 'obj', 'stl', 'off', 'vtk', 'vtp', 'glb', 'gltf'];
const LANDMARK_EXTENSIONS = ['fcsv', 'pp', 'tps', 'pts', 'nts', 'ckpt', 'landmarkascii'];
/** Programs' own surface files, which often lie beside an export of the same name. */
const WORKING_EXTENSIONS = ['surf', 'wrl', 'vrml', 'wrz'];

/** Sorts a folder's files by content. One that is named as a mesh stays a mesh, so that its damage is reported. */
export async function sortFiles<File extends SourceFile>(files: File[]): Promise<SortedFiles<File>> {
  const sorted: SortedFiles<File> = { meshes: [], landmarks: [], labels: [], ignored: [] };
  for (const file of files) sorted[await roleOf(file)].push(file);
  const isExport = ({ fileName }: File): boolean => !WORKING_EXTENSIONS.includes(extensionOf(fileName));
  const nameOf = ({ fileName }: File): string => specimenName(fileName).toLowerCase();
  const exported = new Set(sorted.meshes.filter(isExport).map(nameOf));
  return { ...sorted, meshes: sorted.meshes.filter((file) => isExport(file) || !exported.has(nameOf(file))) };
}

/** The names of files that are skipped, for a message. The first with a shape in a known format is named as such, with the way out. */
export async function skippedFiles(files: SourceFile[]): Promise<string> {
  if (files.length === 0) return '';
  const list = `${someOf(
    files.map(({ fileName }) => fileName),
    20,
  )}.`;
  for (const { fileName, read } of files.slice(0, 20)) {
    const refusal = await read().then(unreadShapeOf, () => null);
    if (refusal) return `${list} ${fileName}: ${refusal.message}`;
  }
  return list;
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
