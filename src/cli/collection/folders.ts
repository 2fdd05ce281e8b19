import { readdirSync, statSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import type { SourceFile } from '../../collection/source-file.ts';
import { InputError } from '../../mesh/input-error.ts';
import { fileError, readInput } from '../files.ts';
import { realPath } from './write-outputs.ts';

export interface DiskFile extends SourceFile {
  path: string;
}

const RESULT_FOLDERS = ['landmarks', 'aligned', 'slicer', 'plots'];

const diskFile = (path: string): DiskFile => ({
  path,
  fileName: basename(path),
  read: async () => readInput(path),
});

/** A folder's own visible files, or the one file that `path` names. A broken link is kept, to be reported. */
export function filesAt(path: string): DiskFile[] {
  try {
    if (statSync(path).isFile()) return [diskFile(path)];
    return readdirSync(path)
      .filter((name) => !name.startsWith('.'))
      .sort()
      .map((name) => diskFile(join(path, name)))
      .filter((file) => statSync(file.path, { throwIfNoEntry: false })?.isFile() ?? true);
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
