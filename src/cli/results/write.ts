import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { dirname, join, sep } from 'node:path';
import type { CollectionFile } from '../../exports/collection/file.ts';
import { InputError } from '../../mesh/input-error.ts';
import { someOf } from '../../mesh/wording.ts';
import { fileError, realPath } from '../files.ts';
import { warn, warnAbout } from '../terminal.ts';
import { hashOf, ledgerKey, readLedger, writeLedger, type Ledger } from './ledger.ts';
import { inputFinder, planFor, type EarlierRun, type Plan } from './plan.ts';

interface Options {
  /** Never replaced or removed, even if an earlier run wrote them. */
  inputs: readonly string[];
  /** Asked while no other run can write. */
  earlierRun?(): EarlierRun | null;
  /** More to write before another run may. */
  finish?(): Promise<void>;
  /** For results that took long: if the user's files are in their way, they go into a new folder. */
  costly?: boolean;
}

const STAGING = '.conformatch-staging-';
/** A run that was killed leaves its staging folder. */
const ABANDONED_MS = 24 * 3600 * 1000;
/** A run holds the lock only while it moves its files into place. Another waits, for up to ten minutes. */
const LOCK = { stale: 20_000, retries: { retries: 3000, factor: 1, minTimeout: 200 } };

/**
 * Puts all the files into `folder`, or none. They are made in a folder of this run's own first, so neither a full
 * disk nor another run can mix two sets. Only what this program wrote, and nobody has changed, is ever replaced.
 */
export async function writeResults(
  folder: string,
  files: readonly Omit<CollectionFile, 'description'>[],
  { inputs, earlierRun, finish, costly }: Options,
): Promise<void> {
  let staging: string | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    const inputAt = inputFinder(inputs);
    for (const file of files.map(({ name }) => join(folder, name))) {
      const input = inputAt(file);
      if (input)
        throw new InputError(`A result would overwrite the input ${input}.`, 'Choose another --out.', {
          file,
        });
    }
    staging = newStaging(folder);
    const fresh = new Map<string, string>();
    for (const { name, make } of files) {
      const content = await make();
      await mkdir(dirname(join(staging, name)), { recursive: true });
      await writeFile(join(staging, name), content);
      fresh.set(name, hashOf(content));
    }
    // Loading it takes over the signals, after which Ctrl-C would wait for any computation to end.
    const { lock } = await import('proper-lockfile');
    const release = await lock(folder, { ...LOCK, lockfilePath: join(folder, '.conformatch-lock') });
    try {
      const ledger = readLedger(folder);
      const plan = await planFor(folder, fresh, ledger, earlierRun?.() ?? null, (path) => !!inputAt(path));
      if (plan.conflicts.length > 0) {
        const elsewhere = costly
          ? await moveAll([...fresh.keys()], staging, unusedName(folder, 'new-results'))
          : null;
        throw conflict(folder, plan.conflicts, elsewhere);
      }
      await carryOut(plan, folder, staging, fresh, ledger);
      await finish?.();
    } finally {
      await release();
    }
    for (const { name, warnings = [] } of files) warnAbout(join(folder, name), warnings);
  } catch (error) {
    throw fileError(folder, error);
  } finally {
    if (staging) rmSync(staging, { recursive: true, force: true });
  }
}

async function carryOut(
  { write, remove, setAside, keep }: Plan,
  folder: string,
  staging: string,
  fresh: ReadonlyMap<string, string>,
  ledger: Ledger,
): Promise<void> {
  const hashes = write.map((name) => [ledgerKey(name), fresh.get(name) ?? '']);
  // A file where a folder is needed fails here, before anything has changed.
  for (const name of write) mkdirSync(dirname(join(folder, name)), { recursive: true });
  for (const [key, hash] of hashes) ledger.set(key, [...(ledger.get(key) ?? []), hash]);
  writeLedger(folder, ledger);
  if (setAside.length > 0) {
    const earlier = await moveAll(setAside, folder, unusedName(folder, 'earlier-results'));
    warn(`note: Earlier results that could not be checked for changes of yours were moved to ${earlier}.`);
  }
  for (const name of remove) rmSync(join(folder, name), { force: true });
  await moveAll(write, staging, folder);
  for (const name of [...remove, ...setAside]) removeEmptyFolders(folder, dirname(join(folder, name)));
  for (const key of [...remove, ...write].map(ledgerKey)) ledger.delete(key);
  for (const [key, hash] of hashes) ledger.set(key, [...(ledger.get(key) ?? []), hash]);
  writeLedger(folder, ledger);
  if (keep.length > 0) warn(`note: ${folder}: Kept as you changed them: ${someOf(keep, 20)}.`);
}

function conflict(folder: string, names: string[], elsewhere: string | null): InputError {
  return new InputError(
    `Nothing was replaced, since results would overwrite files that Conformatch did not write, or that have changed since: ${someOf(names, 20)}.`,
    elsewhere
      ? `The new results are in ${elsewhere}. To have them here, move those files away and run the command again, which reuses the pairs.`
      : 'Move or delete those files, or choose another --out.',
    { file: folder },
  );
}

function newStaging(folder: string): string {
  for (const name of readdirSync(folder).filter((name) => name.startsWith(STAGING))) {
    const changed = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - changed > ABANDONED_MS) rmSync(join(folder, name), { recursive: true, force: true });
  }
  return mkdtempSync(join(folder, STAGING));
}

async function moveAll(names: string[], from: string, to: string): Promise<string> {
  for (const name of names) {
    await mkdir(dirname(join(to, name)), { recursive: true });
    await rename(join(from, name), join(to, name));
  }
  return to;
}

function unusedName(folder: string, stem: string): string {
  for (let k = 1; ; k++) if (!existsSync(join(folder, `${stem}-${k}`))) return join(folder, `${stem}-${k}`);
}

function removeEmptyFolders(top: string, start: string): void {
  const isEmptyInside = (path: string): boolean =>
    path.startsWith(realPath(top) + sep) && existsSync(path) && readdirSync(path).length === 0;
  for (let path = realPath(start); isEmptyInside(path); path = dirname(path)) rmdirSync(path);
}
