import { closeSync, existsSync, openSync, readFileSync, readSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { checkFileSize } from '../formats/limits.ts';
import { InputError } from '../mesh/input-error.ts';

type Advice = [problem: string, nextStep: string];

const noPermission: Advice = ['Permission is denied.', 'Check who may read and write it and its folder.'];
const noFolder: Advice = ['A file stands where the path needs a folder.', 'Check the path.'];
const noSpace: Advice = ['The disk is full, or a quota is reached.', 'Free some space and try again.'];

const adviceByCode: Record<string, Advice> = {
  ENOENT: ['There is no such file or folder.', 'Check the name, and the folder that you are in.'],
  EISDIR: ['It is a folder.', 'Name a file.'],
  ENOTDIR: noFolder,
  EEXIST: noFolder,
  EACCES: noPermission,
  EPERM: noPermission,
  EROFS: ['The disk is read-only.', 'Choose another place.'],
  ENOSPC: noSpace,
  EDQUOT: noSpace,
  EFBIG: noSpace,
};

/** The file system's error in plain words. Any other error passes unchanged. */
export function fileError(file: string, error: unknown): unknown {
  const { code = '', errno = 0 } = error as NodeJS.ErrnoException;
  const cause = getSystemErrorMap().get(errno)?.[1];
  const advice =
    adviceByCode[code] ?? (cause && [`It cannot be used: ${cause}.`, 'Check the path and the disk.']);
  return advice ? new InputError(...advice, { file }) : error;
}

export function readInput(path: string): Uint8Array {
  return atPath(path, () => {
    const stats = statSync(path);
    checkFileSize(stats.size, path);
    if (!stats.isCharacterDevice() && !stats.isBlockDevice()) return readFileSync(path);
    throw new InputError('It is a device.', 'Name a file.', { file: path });
  });
}

/** Up to `end`, or to the last byte if that comes first. */
export function readInputRange(path: string, start: number, end: number): Uint8Array {
  return atPath(path, () => {
    const bytes = new Uint8Array(Math.max(0, Math.min(end, statSync(path).size) - start));
    const file = openSync(path, 'r');
    try {
      return bytes.subarray(0, readSync(file, bytes, 0, bytes.length, start));
    } finally {
      closeSync(file);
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

function atPath<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw fileError(path, error);
  }
}
