import { existsSync, lstatSync, realpathSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { hashOf, ledgerKey, type Ledger } from './ledger.ts';

/** An earlier run of the same command, as its own files show it. */
export interface EarlierRun {
  /** What it wrote. Those that the new run lacks are removed. */
  names: string[];
  /** A file that it wrote late, and that nobody would edit, whose time is that of the run. */
  stamp: string;
}

/** What is to happen to each path. */
export interface Plan {
  write: string[];
  remove: string[];
  /** From a run that left no hashes. They seem unchanged, but only a hash could prove it. */
  setAside: string[];
  /** Changed by the user, and either no result any more, or the same result as the one that was changed. */
  keep: string[];
  /** The user's, with a new result for the same path. */
  conflicts: string[];
}

/** A file that is later than its run's stamp by more than this was changed. Copying a folder shifts times a little. */
const SAME_RUN_MS = 2000;
const LONGEST_WRITING_MS = 600_000;

/** Merges three ways, as version control does: what was written, what is there now, and the `fresh` hashes. */
export async function planFor(
  folder: string,
  fresh: ReadonlyMap<string, string>,
  ledger: Ledger,
  earlier: EarlierRun | null,
  isInput: (path: string) => boolean,
): Promise<Plan> {
  const plan: Plan = { write: [], remove: [], setAside: [], keep: [], conflicts: [] };
  const earlierNames = new Set(earlier?.names);
  const leftNoHashes = earlier && !ledger.has(ledgerKey(earlier.stamp));
  const earlierTime = leftNoHashes ? statSync(join(folder, earlier.stamp)).mtimeMs : -Infinity;
  const freshKeys = new Set([...fresh.keys()].map(ledgerKey));
  for (const name of new Set([...fresh.keys(), ...earlierNames])) {
    const [path, next, written] = [join(folder, name), fresh.get(name), ledger.get(ledgerKey(name))];
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats || (!next && isInput(path))) {
      if (next) plan.write.push(name);
      continue;
    }
    const now = stats.isFile() ? hashOf(await readFile(path)) : '';
    const seemsOurs = !written && earlierNames.has(name) && now && stats.mtimeMs <= earlierTime + SAME_RUN_MS;
    if (now === next || written?.includes(now)) plan[next ? 'write' : 'remove'].push(name);
    else if (seemsOurs) {
      plan.setAside.push(name);
      if (next) plan.write.push(name);
    } else if (next && !written?.includes(next)) plan.conflicts.push(name);
    else if (next || !freshKeys.has(ledgerKey(name))) plan.keep.push(name);
  }
  return plan;
}

/** Finds the input that a path leads to, by whatever link or spelling. */
export function inputFinder(inputs: readonly string[]): (path: string) => string | undefined {
  const identityOf = (path: string): string => {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some network and FAT drives give every file an inode of 0. There only the path can tell.
    return ino === 0n ? realpathSync.native(path) : `${dev}:${ino}`;
  };
  const known = new Map(inputs.filter(existsSync).map((input) => [identityOf(input), input]));
  return (path) => (existsSync(path) ? known.get(identityOf(path)) : undefined);
}

/**
 * For a command that lists its files nowhere. A folder that holds all the `signs` has had a run. That run is taken
 * to have written those of the same `files` that are not much older than the first sign.
 */
export function runShownBy(
  folder: string,
  signs: string[],
  files: readonly { name: string }[],
): EarlierRun | null {
  const timeOf = (name: string): number =>
    statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? NaN;
  if (signs.map(timeOf).some(Number.isNaN)) return null;
  const names = files
    .map(({ name }) => name)
    .filter((name) => timeOf(name) > timeOf(signs[0]) - LONGEST_WRITING_MS);
  return { names, stamp: signs[0] };
}
