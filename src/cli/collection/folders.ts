import { lstatSync, readdirSync, statSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { RESULT_FOLDERS } from '../../collection/intake/earlier-results.ts';
import { takeIn, type GivenFile, type Intake } from '../../collection/intake/intake.ts';
import type { SourceFile } from '../../collection/intake/source-file.ts';
import { readLandmarks } from '../../formats/read-landmarks.ts';
import { InputError } from '../../mesh/input-error.ts';
import { fileError, readInput, readInputRange, realPath } from '../files.ts';
import { warn, warnAbout } from '../terminal.ts';

export interface DiskFile extends SourceFile {
  /** For a file in a zip, that of the zip. */
  path: string;
}

type OnDisk = GivenFile & { diskPath: string };

/** The meshes in a folder or a zip. */
export async function meshesIn(path: string): Promise<DiskFile[]> {
  const { meshes } = await search(path, ['meshes']);
  if (meshes.length >= 2) return meshes.map(diskFile);
  throw new InputError(
    `A collection needs at least two mesh files, and ${meshes.length === 0 ? 'none is' : 'only one is'} here.`,
    'Name the folder or zip that holds them.',
    { file: path },
  );
}

/**
 * The landmark files in a folder or a zip, of which at least one can be read. Other tables are passed on too: if
 * one was meant as landmarks, the reader says what is wrong with it.
 */
export async function landmarksIn(path: string): Promise<DiskFile[]> {
  const { landmarks, tables } = await search(path, ['landmarks', 'tables']);
  const files = [...landmarks, ...tables];
  let firstFault: unknown;
  for (const file of files) {
    try {
      readLandmarks(await file.read(), file.packed > 0 ? file.path : file.origin.diskPath);
      return files.map(diskFile);
    } catch (error) {
      firstFault ??= error;
    }
  }
  throw (
    firstFault ??
    new InputError('No landmark file is here.', 'Name the folder that holds them.', { file: path })
  );
}

async function search(path: string, wanted: Parameters<typeof takeIn>[1]): Promise<Intake<OnDisk>> {
  const intake = await takeIn(filesAt(path, ''), wanted);
  warnAbout(path, intake.notes);
  return intake;
}

function diskFile({ origin, fileName, read }: Intake<OnDisk>['meshes'][number]): DiskFile {
  return { path: origin.diskPath, fileName, read };
}

/** All visible files under a folder, or the one file that `diskPath` names. A broken link is kept, to be reported. */
function filesAt(diskPath: string, path: string): OnDisk[] {
  try {
    const stats = statSync(diskPath, { throwIfNoEntry: path === '' });
    if (!stats || stats.isFile()) {
      return [
        {
          ...{ diskPath, path: path || basename(diskPath), size: stats?.size ?? 0 },
          read: async () => readInput(diskPath),
          readRange: async (start, end) => readInputRange(diskPath, start, end),
        },
      ];
    }
    // A link to a folder may lead in a circle.
    if (path !== '' && !lstatSync(diskPath).isDirectory()) return [];
    return readdirSync(diskPath)
      .filter((name) => !name.startsWith('.'))
      .flatMap((name) => filesAt(join(diskPath, name), path ? `${path}/${name}` : name));
  } catch (error) {
    const fault = fileError(diskPath, error);
    // Such as the lost+found at the top of a disk.
    if (path === '' || !(fault instanceof InputError)) throw fault;
    warn(`warning: ${fault.message}`);
    return [];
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
