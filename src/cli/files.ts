import { randomUUID } from 'node:crypto';
import {
  closeSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type BigIntStats,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import type { NamedFile } from '../exports/named-file.ts';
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

/**
 * Writes each file at its name, which is a path. Nothing is replaced until all are written, so a full disk
 * leaves earlier results whole. An input is never replaced, whatever link or spelling leads to it.
 */
export function writeResults(files: Omit<NamedFile, 'description'>[], inputs: string[]): void {
  for (const { name } of files) atPath(dirname(name), () => mkdirSync(dirname(name), { recursive: true }));
  for (const { name } of files) atPath(name, () => checkReplaceable(name, inputs));
  const drafts = files.map(({ name }) => join(dirname(name), `.${randomUUID()}.part`));
  try {
    files.forEach(({ name, make }, k) => atPath(name, () => writeFileSync(drafts[k], make())));
    files.forEach(({ name }, k) => atPath(name, () => renameSync(drafts[k], name)));
  } finally {
    for (const draft of drafts) atPath(dirname(draft), () => rmSync(draft, { force: true }));
  }
}

function checkReplaceable(path: string, inputs: string[]): void {
  const stats = (file: string): BigIntStats | undefined =>
    statSync(file, { bigint: true, throwIfNoEntry: false });
  const target = stats(path);
  if (!target) return;
  // Some network and FAT drives give every file an inode of 0. There only the path can tell.
  const isTarget = (file: string): boolean => {
    const own = stats(file);
    if (!own) return false;
    if (own.ino !== 0n && target.ino !== 0n) return own.ino === target.ino && own.dev === target.dev;
    return realpathSync.native(file) === realpathSync.native(path);
  };
  const input = inputs.find(isTarget);
  if (input === undefined && target.isFile()) return;
  const problem =
    input === undefined
      ? 'A result belongs here, but something other than a file has the name.'
      : `A result would overwrite the input ${input}.`;
  throw new InputError(problem, 'Choose another --out.', { file: path });
}

function atPath<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw fileError(path, error);
  }
}
