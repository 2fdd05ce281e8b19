import { clear, createStore, get, promisifyRequest, set } from 'idb-keyval';
import {
  STORE_VERSION,
  StoreError,
  type PairBatch,
  type Store,
  type StoredSurface,
} from '../../collection/run/store.ts';

const records = createStore(`conformatch-collections-${STORE_VERSION}`, 'records');
const PAGE = 500;

/** The store in IndexedDB, shared by the page, its workers and other tabs. */
export const browserStore: Store = {
  readSurface: (id) => guarded(async () => (await get<StoredSurface>(['surface', id], records)) ?? null),
  writeSurface: (id, surface) => guarded(() => set(['surface', id], surface, records)),
  appendPairs: (shelf, batch) =>
    guarded(() =>
      set(['pairs', shelf, crypto.getRandomValues(new Uint32Array(4)).join('-')], batch, records),
    ),
  scanPairs: async (shelf, visit) => {
    for (let after: IDBValidKey | undefined = ['pairs', shelf]; after;) {
      // An array sorts after every string, so this range ends with the shelf.
      const range: IDBKeyRange = IDBKeyRange.bound(after, ['pairs', shelf, []], true);
      const [keys, batches] = await guarded(() => readPage(range));
      batches.forEach(visit);
      after = keys.at(-1);
    }
  },
};

/** Forgets every stored surface and pair. */
export const clearBrowserStore = (): Promise<void> => guarded(() => clear(records));

export const countStoredSurfaces = (): Promise<number> =>
  guarded(() =>
    records('readonly', (store) =>
      promisifyRequest(store.count(IDBKeyRange.bound(['surface'], ['surface', []]))),
    ),
  );

function readPage(range: IDBKeyRange): Promise<[IDBValidKey[], PairBatch[]]> {
  return records('readonly', (store) =>
    Promise.all([
      promisifyRequest(store.getAllKeys(range, PAGE)),
      promisifyRequest<PairBatch[]>(store.getAll(range, PAGE)),
    ]),
  );
}

async function guarded<T>(action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    throw new StoreError(
      error instanceof Error && error.name === 'QuotaExceededError'
        ? 'The browser has no room left for results. Free some disk space and start again: finished pairs are kept.'
        : `The browser's storage cannot be used (${String(error)}). Allow this site to store data, or leave private browsing, and start again.`,
    );
  }
}
