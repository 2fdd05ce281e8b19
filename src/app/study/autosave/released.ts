// The autosaves of earlier releases, each of which has a database of its own.
import { openDB, type IDBPDatabase } from 'idb';
import type { Parts } from '../../../study/stored/parts.ts';
import type { Work } from '../../../study/work.ts';
import { kinds, type Kind } from '../../document/store.ts';
import { studyWorker } from '../worker.ts';
import type { Place } from './place.ts';

export interface ReleasedWork {
  kind: Kind;
  /** Its id from now on. Two tabs that move it at once agree on it. */
  id: string;
  savedAt?: number;
  /** Throws as reading a study's file does. */
  read(): Promise<Work>;
  forget(): Promise<void>;
}

const RECORDS = 'records';

const databaseOf = (version: number): Promise<IDBPDatabase> =>
  openDB(`conformatch-work-${version}`, undefined, { upgrade: (fresh) => fresh.createObjectStore(RECORDS) });

const every = (shelf: string): IDBKeyRange => IDBKeyRange.bound([shelf], [shelf, []]);

/** The study under `key`, whose files lie under [`shelf`, id]. */
async function readParts(database: IDBPDatabase, key: IDBValidKey, shelf: string): Promise<Work> {
  const parts: Parts<string> = await database.get(RECORDS, key);
  const files = new Map<string, File>();
  for (const [path, id] of parts.files) {
    const file = await database.get(RECORDS, [shelf, id]);
    if (file) files.set(path, file);
  }
  const worker = studyWorker();
  return worker.call((api) => api.readAnyVersion({ ...parts, files })).finally(() => worker.close());
}

/** Version 1 held one study of each kind, under the kind's name. */
async function ofVersion1(): Promise<{ works: ReleasedWork[]; place: Partial<Place> }> {
  const database = await databaseOf(1);
  const [keys, tab] = await Promise.all([database.getAllKeys(RECORDS), database.get(RECORDS, 'tab')]);
  const works = kinds
    .filter((kind) => keys.includes(kind))
    .map((kind) => ({
      kind,
      id: `${kind}-${keys.flat().join().slice(-40)}`,
      read: () => readParts(database, kind, kind),
      forget: async () =>
        void (await Promise.all([kind, every(kind)].map((key) => database.delete(RECORDS, key)))),
    }));
  const shown = Object.fromEntries(works.map(({ kind, id }) => [kind, id]));
  return { works, place: works.length > 0 ? { ...shown, tab: tab === 'collection' ? tab : 'pair' } : {} };
}

/** Version 2 held many, each with an entry. The landmarks that it kept for each mesh are those of its pairs. */
async function ofVersion2(): Promise<{ works: ReleasedWork[]; place: Partial<Place> }> {
  const database = await databaseOf(2);
  const entries: { id: string; kind: Kind; savedAt: number }[] = await database.getAll(
    RECORDS,
    every('entry'),
  );
  const idOf = ({ id, savedAt }: (typeof entries)[number]): string => `${id}-${savedAt}`;
  const works = entries.map((entry) => ({
    ...entry,
    id: idOf(entry),
    read: () => readParts(database, ['work', entry.id], 'file'),
    async forget() {
      const { store, done } = database.transaction(RECORDS, 'readwrite');
      await Promise.all(['entry', 'work'].map((shelf) => store.delete([shelf, entry.id])));
      if ((await store.count(every('entry'))) === 0) await store.clear();
      await done;
    },
  }));
  const key = 'conformatch-place-2';
  const last =
    entries.length > 0 && JSON.parse(sessionStorage.getItem(key) ?? localStorage.getItem(key) ?? 'null');
  const shown = entries
    .filter(({ id, kind }) => last?.[kind] === id)
    .map((entry) => [entry.kind, idOf(entry)]);
  return { works, place: shown.length > 0 ? { ...Object.fromEntries(shown), tab: last.tab } : {} };
}

/** All that earlier releases have left in this browser, and where their user was. */
export async function releasedWorks(): Promise<{ works: ReleasedWork[]; place: Partial<Place> }> {
  const [first, second] = await Promise.all([ofVersion1(), ofVersion2()]);
  return { works: [...first.works, ...second.works], place: { ...first.place, ...second.place } };
}
