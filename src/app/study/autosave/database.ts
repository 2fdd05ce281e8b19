import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction } from 'idb';
import {
  deserialize,
  deserializeResults,
  serialize,
  serializeResults,
  type Parts,
} from '../../../study/stored/parts.ts';
import type { Hash } from '../../../study/study.ts';
import { noResults, type Results, type Work } from '../../../study/work.ts';
import { outdated, summarize, type Entry } from './entries.ts';

/** The parts have the same version as in a file. All but the files are by the work's id. */
interface Shelves extends DBSchema {
  entries: { key: string; value: Entry };
  /** A study and its view. It is small, so a checked point is stored at once. */
  studies: { key: string; value: Parts<Hash> };
  results: { key: string; value: Parts<never> };
  /** Works share them. */
  files: { key: Hash; value: File };
}

const shelves = ['entries', 'studies', 'results', 'files'] as const;

type Writing = IDBPTransaction<Shelves, (typeof shelves)[number][], 'readwrite'>;

let opened: Promise<IDBPDatabase<Shelves>> | undefined;

const database = (): Promise<IDBPDatabase<Shelves>> =>
  (opened ??= (async () =>
    openDB<Shelves>('conformatch-work-3', 1, {
      upgrade: (fresh) => shelves.forEach((shelf) => fresh.createObjectStore(shelf)),
      terminated: () => (opened = undefined),
    }))());

/** All of it or nothing, whatever happens and whatever other tabs do. */
async function atOnce<Value>(
  names: (typeof shelves)[number][],
  steps: (writing: Writing) => Promise<Value>,
): Promise<Value> {
  const writing = (await database()).transaction(names, 'readwrite');
  const done = writing.done.catch((error) => Promise.reject(writing.error ?? error));
  done.catch(() => {});
  try {
    const value = await steps(writing);
    await done;
    return value;
  } catch (error) {
    const cause = writing.error ?? error;
    await (async () => writing.abort())().catch(() => {});
    throw cause;
  }
}

/** The newest first. */
export async function listWorks(): Promise<Entry[]> {
  return (await (await database()).getAll('entries')).sort((first, second) => second.savedAt - first.savedAt);
}

/** The files of each work as this page last stored them. */
const storedFiles = new Map<string, string>();

/** Writes a study and its view. Files are written only when they are new to it. */
export async function writeStudy(
  id: string,
  { study, view }: Omit<Work, 'results'>,
  savedAt = Date.now(),
): Promise<void> {
  const parts = serialize({ study, view, results: noResults });
  const hashes = new Map(Array.from(parts.files, ([path, { hash }]) => [path, hash]));
  const entry: Entry = { ...summarize(study), id, savedAt, files: [...new Set(hashes.values())] };
  const put = async (writing: Writing): Promise<unknown> =>
    Promise.all([
      writing.objectStore('studies').put({ ...parts, files: hashes }, id),
      writing.objectStore('entries').put(entry, id),
    ]);
  if (storedFiles.get(id) === entry.files.join()) {
    const wasThere = await atOnce(['entries', 'studies'], async (writing) => {
      const steps = Promise.all([writing.objectStore('entries').count(id), put(writing)]);
      // Without waiting for the page, which may be about to go.
      writing.commit();
      return (await steps)[0] > 0;
    });
    if (wasThere) return;
  }
  await atOnce(['entries', 'studies', 'files'], async (writing) => {
    const files = writing.objectStore('files');
    const held = new Set(await files.getAllKeys());
    const fresh = [...parts.files.values()].filter(({ hash }) => !held.has(hash) && held.add(hash));
    await Promise.all([...fresh.map(({ hash, file }) => files.put(file, hash)), put(writing)]);
  });
  storedFiles.set(id, entry.files.join());
}

export async function writeResults(id: string, results: Results): Promise<void> {
  const parts = { ...serializeResults(results), files: new Map<string, never>() };
  await atOnce(['results'], (writing) => writing.objectStore('results').put(parts, id));
}

/** Null if it is not there. Throws as reading a study's file does. Results that cannot be read are computed again. */
export async function readWork(id: string): Promise<Work | null> {
  const reading = (await database()).transaction(shelves);
  const [parts, results, entry] = await Promise.all([
    reading.objectStore('studies').get(id),
    reading.objectStore('results').get(id),
    reading.objectStore('entries').get(id),
  ]);
  if (!parts) return null;
  const found = await Promise.all(
    Array.from(parts.files, async ([path, hash]) => {
      const file = await reading.objectStore('files').get(hash);
      return file ? [[path, file] as const] : [];
    }),
  );
  const work = deserialize({ ...parts, files: new Map(found.flat()) });
  storedFiles.set(id, entry?.files.join() ?? '');
  try {
    return results ? { ...work, results: deserializeResults(results) } : work;
  } catch {
    return work;
  }
}

/** Deletes the works that `choose` picks, and each file that no other needs. */
export const deleteWorks = (choose: (entries: Entry[]) => Entry[]): Promise<void> =>
  atOnce([...shelves], async (writing) => {
    const entries = await writing.objectStore('entries').getAll();
    const chosen = choose(entries);
    const needed = new Set(entries.flatMap((entry) => (chosen.includes(entry) ? [] : entry.files)));
    const spare = (await writing.objectStore('files').getAllKeys()).filter((hash) => !needed.has(hash));
    for (const { id } of chosen) storedFiles.delete(id);
    await Promise.all([
      ...chosen.flatMap(({ id }) =>
        (['entries', 'studies', 'results'] as const).map((shelf) => writing.objectStore(shelf).delete(id)),
      ),
      ...spare.map((hash) => writing.objectStore('files').delete(hash)),
    ]);
  });

/** Makes room beside a work that has been written. */
export const deleteOutdated = (id: string, inUse: Set<string>): Promise<void> =>
  deleteWorks((entries) =>
    entries
      .filter((entry) => entry.id === id)
      .flatMap((latest) => outdated(entries, latest).filter((old) => !inUse.has(old.id))),
  );

/** False where the browser allows the site no storage at all. */
export const databaseOpens = (): Promise<boolean> =>
  database().then(
    () => true,
    () => false,
  );
