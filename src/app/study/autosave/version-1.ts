import { createStore, get, promisifyRequest } from 'idb-keyval';
import type { Kind } from '../workspace.ts';
import { randomId, readParts, writeWork } from './database.ts';

// Version 1 held one study of each kind, under the kind's name, with its files under [kind, id].
const records = createStore('conformatch-work-1', 'records');

/** Moves version 1's work of a kind into today's database, and gives its id. One that cannot be read stays. */
export async function migrate(kind: Kind): Promise<string | null> {
  const study = await records('readonly', (store) => readParts(store, kind, kind));
  if (!study) return null;
  const id = randomId();
  await writeWork(id, study, new Set());
  await forgetVersion1(kind);
  return id;
}

export const forgetVersion1 = (kind: Kind): Promise<void> =>
  records('readwrite', (store) => {
    store.delete(kind);
    store.delete(IDBKeyRange.bound([kind], [kind, []]));
    return promisifyRequest(store.transaction);
  });

export const tabOfVersion1 = async (): Promise<Kind> =>
  (await get('tab', records)) === 'collection' ? 'collection' : 'pair';
