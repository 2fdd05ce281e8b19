import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { z } from 'zod';
import type { CollectionFile } from '../../exports/collection/file.ts';
import { InputError } from '../../mesh/input-error.ts';
import { warnAbout } from '../terminal.ts';
import { guarded, writeWhole } from './file-store.ts';

/** Lists what the last run wrote, so that the next can remove what it does not write again, and nothing else. */
export const INDEX = 'conformatch-files.json';
const indexSchema = z.object({ files: z.record(z.string(), z.string()) });

/**
 * Replaces the results in `out`. All files are made in `staging` first, on the same disk, so a run
 * that fails leaves the earlier results whole. `inputs` are never overwritten or removed.
 */
export async function writeOutputs(
  out: string,
  staging: string,
  files: CollectionFile[],
  inputs: string[],
): Promise<void> {
  const protectedPaths = new Set(inputs.map(realPath));
  const isInput = (name: string): boolean => protectedPaths.has(realPath(join(out, name)));
  const clash = files.find(({ name }) => isInput(name));
  if (clash) {
    throw new InputError(
      'It is an input, and a result would overwrite it.',
      'Move it out of the --out folder, and run the same command again.',
      {
        file: join(out, clash.name),
      },
    );
  }
  await guarded(out, async () => {
    const current = Object.fromEntries(files.map(({ name, description }) => [name, description]));
    try {
      rmSync(staging, { recursive: true, force: true });
      mkdirSync(staging, { recursive: true });
      for (const [k, file] of files.entries()) writeFileSync(join(staging, String(k)), await file.make());

      // From here on the index names every result in the folder, wherever the run may be stopped.
      const earlier = readIndex(out);
      writeIndex(out, { ...earlier, ...current });
      for (const name of Object.keys(earlier)) if (!isInput(name)) removeResult(out, name);
      files.forEach(({ name }, k) => {
        mkdirSync(dirname(join(out, name)), { recursive: true });
        renameSync(join(staging, String(k)), join(out, name));
      });
      writeIndex(out, current);
      for (const { name, warnings = [] } of files) warnAbout(join(out, name), warnings);
    } finally {
      rmSync(staging, { recursive: true, force: true });
    }
  });
}

/** With links resolved, as far as the path exists. */
export function realPath(path: string): string {
  const full = resolve(path);
  return existsSync(full) || dirname(full) === full
    ? realpathSync.native(full)
    : join(realPath(dirname(full)), basename(full));
}

function readIndex(out: string): Record<string, string> {
  try {
    return indexSchema.parse(JSON.parse(readFileSync(join(out, INDEX), 'utf8'))).files;
  } catch {
    return {};
  }
}

function writeIndex(out: string, files: Record<string, string>): void {
  writeWhole(join(out, INDEX), `${JSON.stringify({ version: 1, files }, null, 2)}\n`);
}

/** Removes a file inside `out`, and the folders that this leaves empty. */
function removeResult(out: string, name: string): void {
  const isInside = (path: string): boolean => path.startsWith(realPath(out) + sep);
  let folder = realPath(dirname(join(out, name)));
  const path = join(folder, basename(name));
  if (!isInside(path) || !existsSync(path)) return;
  rmSync(path);
  for (; isInside(folder) && readdirSync(folder).length === 0; folder = dirname(folder)) rmdirSync(folder);
}
