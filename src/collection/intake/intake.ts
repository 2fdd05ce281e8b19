import { min, rollup } from 'd3-array';
import { extensionOf, specimenName } from '../../formats/file-name.ts';
import { HEAD_BYTES, fileKind } from '../../formats/sniff.ts';
import { isOfficeFile, SIGNATURE_BYTES, unreadShapeOf } from '../../formats/unsupported.ts';
import { inMemory, openZip, type ByteSource } from '../../formats/zip.ts';
import { InputError } from '../../mesh/input-error.ts';
import { someOf } from '../../mesh/wording.ts';
import { earlierResults } from './earlier-results.ts';
import { inOrderOfName } from './inputs.ts';
import type { SourceFile } from './source-file.ts';

/** A file as a host offers it. */
export interface GivenFile extends ByteSource {
  /** From the folder that the user chose, with `/` between the parts. */
  path: string;
  read(): Promise<Uint8Array>;
}

/** The path of one that came out of a zip goes through the zip's. */
export interface FoundFile<Given> extends GivenFile, SourceFile {
  /** The file itself, or the zip that it came in. */
  origin: Given;
  /** How many zips it lies in. */
  packed: number;
}

type Role = 'meshes' | 'landmarks' | 'tables';

/** The meshes are in the order of their names. The notes say what was passed over, and why. */
export type Intake<Given> = Record<Role, FoundFile<Given>[]> & { notes: string[] };

const MESH_EXTENSIONS = ['ply', 'obj', 'stl', 'off', 'vtk', 'vtp', 'glb', 'gltf'];
const LANDMARK_EXTENSIONS = ['fcsv', 'pp', 'tps', 'pts', 'nts', 'ckpt', 'landmarkascii'];
/** Programs' own surface files, which often lie beside an export of the same name. */
const WORKING_EXTENSIONS = ['surf', 'wrl', 'vrml', 'wrz'];
/** A repository's download may hold a zip for each specimen. */
const MOST_PACKED = 2;
const MOST_NAMED = 20;

/**
 * Sorts files by their content, in all folders and zips. Hidden files and earlier results are passed over. Of
 * several files for one specimen the one nearest the top counts, since the others are most often backups; two
 * meshes that tie are an InputError. Only the files that are `wanted` are kept, or spoken of.
 */
export async function takeIn<Given extends GivenFile>(
  given: readonly Given[],
  wanted: readonly Role[] = ['meshes', 'landmarks', 'tables'],
): Promise<Intake<Given>> {
  const intake: Intake<Given> = { meshes: [], landmarks: [], tables: [], notes: [] };
  const unknown: SkippedFile[] = [];

  async function sort(files: FoundFile<Given>[]): Promise<void> {
    const visible = files.filter(({ path }) => !/(^|\/)\./.test(path)).sort(byPath);
    const isResult = earlierResults(visible.map(({ path }) => path));
    for (const file of visible.filter(({ path }) => !isResult(path))) {
      const role = await roleOf(file);
      if (role === 'zip') await open(file);
      else if (role === 'unknown') unknown.push({ path: file.path, advice: await adviceFor(file) });
      // Reading it later would unpack its zip again, or keep all of that in memory.
      else if (wanted.includes(role)) intake[role].push(file.packed > 1 ? await loaded(file) : file);
    }
  }

  async function open(zip: FoundFile<Given>): Promise<void> {
    try {
      const entries = await openZip(zip.packed > 0 ? inMemory(await zip.read()) : zip, zip.path);
      await sort(
        entries.map((entry) => found(entry, `${zip.path}/${entry.name}`, zip.origin, zip.packed + 1)),
      );
    } catch (error) {
      if (!(error instanceof InputError) || (given.length === 1 && zip.packed === 0)) throw error;
      intake.notes.push(error.message);
    }
  }

  await sort(given.map((file) => found(file, file.path, file, 0)));
  const [meshes, landmarks] = [withoutWorkingFiles(intake.meshes), intake.landmarks].map(nearestTheTop);
  inOrderOfName(meshes.kept.map(({ path }) => ({ fileName: path })));
  const repeats = [...meshes.repeats, ...landmarks.repeats];
  const notes = [
    ...intake.notes,
    unknown.length > 0 && `Skipped, as they are not surfaces, landmarks or labels: ${described(unknown)}`,
    repeats.length > 0 && `Skipped, as a file nearer the top has the same name: ${listed(repeats)}`,
    subfolderNote(meshes.kept),
  ];
  return {
    meshes: inOrderOfName(meshes.kept),
    landmarks: landmarks.kept,
    tables: nearestTheTop(intake.tables).kept,
    notes: notes.filter((note) => note !== false),
  };
}

function found<Given>(
  file: Omit<GivenFile, 'path'>,
  path: string,
  origin: Given,
  packed: number,
): FoundFile<Given> {
  return {
    ...{ path, origin, packed, size: file.size, fileName: path.slice(path.lastIndexOf('/') + 1) },
    read: () => file.read(),
    readRange: (start, end) => file.readRange(start, end),
  };
}

async function loaded<Given>(file: FoundFile<Given>): Promise<FoundFile<Given>> {
  const { size, readRange } = inMemory(await file.read());
  return found({ size, readRange, read: () => readRange(0, size) }, file.path, file.origin, file.packed);
}

/** One that is named as a mesh stays a mesh, so that its damage is reported. Of the others, only the start is read. */
async function roleOf(file: FoundFile<unknown>): Promise<Role | 'zip' | 'unknown'> {
  const extension = extensionOf(file.fileName);
  if (MESH_EXTENSIONS.includes(extension)) return 'meshes';
  if (LANDMARK_EXTENSIONS.includes(extension)) return 'landmarks';
  if (extension === 'zip') return file.packed < MOST_PACKED ? 'zip' : 'unknown';
  const kind = await file
    .readRange(0, HEAD_BYTES + 1)
    // A workbook shows at its end.
    .then((head) => (isOfficeFile(head) || extension === 'xlsx' ? file.read() : head))
    .then(
      (bytes) => fileKind(bytes, file.fileName),
      () => 'unknown' as const,
    );
  return (
    { mesh: 'meshes', landmarks: 'landmarks', table: 'tables', zip: 'unknown', unknown: 'unknown' } as const
  )[kind];
}

const byPath = (a: GivenFile, b: GivenFile): number => (a.path < b.path ? -1 : 1);
const nameOf = ({ fileName }: SourceFile): string => specimenName(fileName).toLowerCase();
/** Anything in a zip lies deeper than any folder. */
const depthOf = ({ path, packed }: FoundFile<unknown>): number => 1000 * packed + path.split('/').length;
const listed = (files: { path: string }[]): string =>
  `${someOf(
    files.map(({ path }) => path),
    MOST_NAMED,
  )}.`;

function withoutWorkingFiles<File extends SourceFile>(meshes: File[]): File[] {
  const isExport = ({ fileName }: File): boolean => !WORKING_EXTENSIONS.includes(extensionOf(fileName));
  const exported = new Set(meshes.filter(isExport).map(nameOf));
  return meshes.filter((file) => isExport(file) || !exported.has(nameOf(file)));
}

function nearestTheTop<File extends FoundFile<unknown>>(files: File[]): { kept: File[]; repeats: File[] } {
  const least = rollup(files, (alike) => min(alike, depthOf), nameOf);
  const counts = (file: File): boolean => depthOf(file) === least.get(nameOf(file));
  return { kept: files.filter(counts), repeats: files.filter((file) => !counts(file)) };
}

/** A folder such as "rejected" may not be meant. */
function subfolderNote(meshes: FoundFile<unknown>[]): string | false {
  const top = min(meshes, depthOf);
  const deeper = meshes.filter((file) => depthOf(file) !== top);
  return deeper.length > 0 && `Surfaces in folders and zips further down are used too: ${listed(deeper)}`;
}

interface SkippedFile {
  path: string;
  /** For a shape in a format that is known but not read, the way out. */
  advice?: string;
}

const adviceFor = (file: GivenFile): Promise<string | undefined> =>
  file.readRange(0, SIGNATURE_BYTES).then(
    (head) => unreadShapeOf(head)?.message,
    () => undefined,
  );

function described(files: SkippedFile[]): string {
  const shape = files.find(({ advice }) => advice);
  return listed(files) + (shape ? ` ${shape.path}: ${shape.advice}` : '');
}
