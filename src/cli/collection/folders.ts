import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { inOrderOfName, skippedFiles, sortFiles } from '../../collection/intake/inputs.ts';
import type { SourceFile } from '../../collection/intake/source-file.ts';
import { extensionOf } from '../../formats/file-name.ts';
import { readLandmarks } from '../../formats/read-landmarks.ts';
import { readZip } from '../../formats/zip.ts';
import { InputError } from '../../mesh/input-error.ts';
import { fileError, readInput } from '../files.ts';
import { warn } from '../terminal.ts';
import { INDEX, realPath } from './write-outputs.ts';

export interface DiskFile extends SourceFile {
  /** For a file in a zip, that of the zip. */
  path: string;
  /** Where it lies, for messages. */
  place: string;
}

type Sorted = Awaited<ReturnType<typeof sortFiles<DiskFile>>>;

const RESULT_FOLDERS = ['landmarks', 'aligned', 'slicer', 'plots', 'regions', 'statistics'];

/** The meshes in a folder or a zip. */
export async function meshesIn(path: string): Promise<DiskFile[]> {
  const { meshes, ignored } = await search(path, (found) => found.meshes.length > 0);
  await warnOfSkipped(path, ignored, 'meshes');
  inOrderOfName(meshes.map(({ place }) => ({ fileName: place })));
  if (meshes.length >= 2) return meshes;
  throw new InputError(
    `A collection needs at least two mesh files, and ${meshes.length === 0 ? 'none is' : 'only one is'} here.`,
    'Name the folder or zip that holds them. Folders inside it are searched only if it has no mesh itself.',
    { file: path },
  );
}

/**
 * The landmark files in a folder or a zip, of which at least one can be read. Other tables are passed on too: if
 * one was meant as landmarks, the reader says what is wrong with it.
 */
export async function landmarksIn(path: string): Promise<DiskFile[]> {
  const { landmarks, labels, ignored } = await search(path, (found) => found.landmarks.length > 0);
  await warnOfSkipped(path, ignored, 'landmark files');
  const files = [...landmarks, ...labels];
  let firstFault: unknown;
  for (const { read, place } of files) {
    try {
      readLandmarks(await read(), place);
      return files;
    } catch (error) {
      firstFault ??= error;
    }
  }
  throw (
    firstFault ??
    new InputError('No landmark file is here.', 'Name the folder that holds them.', { file: path })
  );
}

async function warnOfSkipped(path: string, files: DiskFile[], kind: string): Promise<void> {
  if (files.length > 0)
    warn(`warning: ${path}: These are not ${kind}, and are skipped: ${await skippedFiles(files)}`);
}

/** Looks at the top, then in all folders, then in the zips among them, and stops where it has found enough. */
async function search(path: string, isEnough: (found: Sorted) => boolean): Promise<Sorted> {
  const top = await sortFiles(filesAt(path, false));
  if (isEnough(top)) return top;
  let files = filesAt(path, true);
  let found = await sortFiles(files);
  // A repository's download may hold a zip for each specimen.
  for (let depth = 0; depth < 2 && !isEnough(found) && files.some(isArchive); depth++) {
    files = (await Promise.all(files.map(unpacked))).flat();
    found = await sortFiles(files);
  }
  return found;
}

const isArchive = ({ fileName }: DiskFile): boolean => extensionOf(fileName) === 'zip';

async function unpacked(file: DiskFile): Promise<DiskFile[]> {
  if (!isArchive(file)) return [file];
  const entries = readZip(await file.read(), file.place).filter(({ name }) => !/(^|\/)\./.test(name));
  return entries.map(({ name, bytes }) => ({
    path: file.path,
    place: `${file.place}/${name}`,
    fileName: name.slice(name.lastIndexOf('/') + 1),
    // A worker is handed the bytes for good.
    read: async () => bytes.slice(),
  }));
}

const diskFile = (path: string): DiskFile => ({
  path,
  place: path,
  fileName: basename(path),
  read: async () => readInput(path),
});

/**
 * A folder's visible files, or the one file that `path` names. A broken link is kept, to be reported. A `deep`
 * search skips the results of earlier runs, whose aligned meshes are no specimens, and follows no link to a folder.
 */
function filesAt(path: string, deep: boolean): DiskFile[] {
  try {
    if (statSync(path).isFile()) return [diskFile(path)];
    return readdirSync(path, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.'))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const inner = join(path, entry.name);
        if (entry.isDirectory()) return deep && !existsSync(join(inner, INDEX)) ? filesAt(inner, true) : [];
        return (statSync(inner, { throwIfNoEntry: false })?.isFile() ?? true) ? [diskFile(inner)] : [];
      });
  } catch (error) {
    throw fileError(path, error);
  }
}

/** Results written among the inputs could replace them, and would be read as inputs by the next run. */
export function checkApart(out: string, inputs: string[]): void {
  for (const input of inputs) {
    const real = realPath(input) + sep;
    if (
      real === realPath(out) + sep ||
      RESULT_FOLDERS.some((name) => real.startsWith(realPath(join(out, name)) + sep))
    ) {
      throw new InputError('Results would be written among these inputs.', 'Choose another --out.', {
        file: input,
      });
    }
  }
}
