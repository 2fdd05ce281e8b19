import { createStore, get, promisifyRequest, set } from 'idb-keyval';
import { memoize } from '../../../numeric/memo.ts';
import { deserialize, serialize, type Parts } from '../../../study/parts.ts';
import type { Study } from '../../../study/study.ts';
import type { WorkSummary } from '../recent.ts';
import { outdated, summarize, type Entry } from './entries.ts';
import { openElsewhere } from './locks.ts';

// Under ['entry', id] lies a work's summary, and under ['work', id] its study's parts, whose document has the same
// version as in a file. Each file lies apart, under ['file', id], so that works share it and moving a landmark
// does not write the meshes again. Under ['landmarks', mesh] lie the landmarks that a mesh last had,
// in any pair or beside one partner.
const records = createStore('conformatch-work-2', 'records');

const every = (shelf: string): IDBKeyRange => IDBKeyRange.bound([shelf], [shelf, []]);

export const randomId = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');

const idOf = memoize<File, { id: string }>(() => ({ id: randomId() }));

const entriesIn = (store: IDBObjectStore): Promise<Entry[]> => promisifyRequest(store.getAll(every('entry')));

async function fileIdsIn(store: IDBObjectStore): Promise<Set<string>> {
  const keys = (await promisifyRequest(store.getAllKeys(every('file')))) as string[][];
  return new Set(keys.map(([, id]) => id));
}

/** The newest first. */
export async function listWorks(): Promise<WorkSummary[]> {
  return (await records('readonly', entriesIn)).sort((first, second) => second.savedAt - first.savedAt);
}

/** One transaction, so that the database holds whole studies whatever happens, and whatever other tabs do. */
export async function writeWork(id: string, study: Study<File>, inUse: Set<string>): Promise<void> {
  const parts = serialize(study);
  const ids = new Map(Array.from(parts.files, ([path, file]) => [path, idOf(file).id]));
  const entry = { ...summarize(study), id, savedAt: Date.now(), fileIds: [...ids.values()] };
  await records('readwrite', async (store) => {
    const held = await fileIdsIn(store);
    for (const file of parts.files.values())
      if (!held.has(idOf(file).id)) store.put(file, ['file', idOf(file).id]);
    store.put({ ...parts, files: ids }, ['work', id]);
    store.put(entry, ['entry', id]);
    // Last, since a write that throws does not undo the steps before it.
    await remove(store, (entries) => outdated(entries, entry).filter((old) => !inUse.has(old.id)));
  });
}

/** Null if it is not there. Throws as reading a study's file does. */
export function readWork(id: string): Promise<Study<File> | null> {
  return records('readonly', (store) => readParts(store, ['work', id], 'file'));
}

/** The study under `key`, whose files lie under [`shelf`, id]. */
export async function readParts(
  store: IDBObjectStore,
  key: IDBValidKey,
  shelf: string,
): Promise<Study<File> | null> {
  const parts = await promisifyRequest<Parts<string> | undefined>(store.get(key));
  if (!parts) return null;
  const files = new Map<string, File>();
  await Promise.all(
    Array.from(parts.files, async ([path, id]) => {
      const file = await promisifyRequest<File | undefined>(store.get([shelf, id]));
      if (!file) return;
      idOf(file).id = id;
      files.set(path, file);
    }),
  );
  return deserialize({ ...parts, files }, (file) => file);
}

export const deleteWork = (id: string): Promise<void> =>
  records('readwrite', (store) => remove(store, (entries) => entries.filter((entry) => entry.id === id)));

/** Forgets all but what other tabs have open. */
export async function clearWorks(): Promise<void> {
  const spared = await openElsewhere();
  await records('readwrite', (store) => {
    store.delete(every('landmarks'));
    return remove(store, (entries) => entries.filter(({ id }) => !spared.has(id)));
  });
}

/** Ends a transaction by deleting some works, and each file that no other needs. */
async function remove(store: IDBObjectStore, choose: (entries: Entry[]) => Entry[]): Promise<void> {
  const entries = await entriesIn(store);
  const chosen = choose(entries);
  for (const { id } of chosen) for (const shelf of ['entry', 'work']) store.delete([shelf, id]);
  const needed = new Set(entries.flatMap((entry) => (chosen.includes(entry) ? [] : entry.fileIds)));
  for (const id of await fileIdsIn(store)) if (!needed.has(id)) store.delete(['file', id]);
  return promisifyRequest(store.transaction);
}

export const readMeshRecord = async (mesh: string): Promise<unknown> => get(['landmarks', mesh], records);

export const writeMeshRecord = async (mesh: string, record: unknown): Promise<void> =>
  set(['landmarks', mesh], record, records);

/** False where the browser allows the site no storage at all. */
export async function databaseOpens(): Promise<boolean> {
  try {
    return await records('readonly', () => true);
  } catch {
    return false;
  }
}
