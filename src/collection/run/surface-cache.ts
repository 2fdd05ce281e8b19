import { STRIP_WIDTH } from '../schedule.ts';
import { decodeSurface, type StoredSurface } from './records.ts';
import { StoreError, type Store } from './store.ts';

/** A strip, and room for the specimens that stream past it. */
const CAPACITY = STRIP_WIDTH + 12;

/** Reads surfaces from the store and keeps those last used, so a worker's memory does not grow with the collection. */
export function surfaceCache(store: Store): (id: string) => Promise<StoredSurface> {
  const oldestFirst = new Map<string, StoredSurface>();
  return async (id) => {
    const surface = oldestFirst.get(id) ?? decodeSurface(await store.readSurface(id));
    if (!surface) {
      throw new StoreError(
        'A prepared surface has gone from the store during the run. Start again: finished pairs are kept.',
      );
    }
    oldestFirst.delete(id);
    oldestFirst.set(id, surface);
    const [oldest] = oldestFirst.keys();
    if (oldestFirst.size > CAPACITY) oldestFirst.delete(oldest);
    return surface;
  };
}
