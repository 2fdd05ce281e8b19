import { clear, createStore, get, promisifyRequest, set } from 'idb-keyval';
import { StoreError } from '../../collection/store/store-error.ts';
import { STORE_VERSION, type Store } from '../../collection/store/store.ts';

const records = createStore(`conformatch-collections-${STORE_VERSION}`, 'records');
const PAGE = 500;

/** The store in IndexedDB, shared by the page, its workers and other tabs. */
export const browserStore: Store = {
  readSurface: (id) => guarded(async () => (await get<unknown>(['surface', id], records)) ?? null),
  writeSurface: (id, surface) => guarded(() => set(['surface', id], surface, records)),
  readCarried: (id) => guarded(async () => (await get<unknown>(['carried', id], records)) ?? null),
  writeCarried: (id, record) => guarded(() => set(['carried', id], record, records)),
  appendPairs: (namespace, batch) =>
    guarded(() =>
      set(['pairs', namespace, crypto.getRandomValues(new Uint32Array(4)).join('-')], batch, records),
    ),
  scanPairs: async (namespace, visit) => {
    for (let after: IDBValidKey | undefined = ['pairs', namespace]; after;) {
      // An array sorts after every string, so this range ends with the namespace.
      const range: IDBKeyRange = IDBKeyRange.bound(after, ['pairs', namespace, []], true);
      const [keys, batches] = await guarded(() => readPage(range));
      batches.forEach((batch) => visit(batch));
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

function readPage(range: IDBKeyRange): Promise<[IDBValidKey[], unknown[]]> {
  return records('readonly', (store) =>
    Promise.all([
      promisifyRequest(store.getAllKeys(range, PAGE)),
      promisifyRequest<unknown[]>(store.getAll(range, PAGE)),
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
