import { sum } from '../../numeric/arrays.ts';
import { STRIP_VERTICES, STRIP_WIDTH } from '../pairs/schedule.ts';
import { decodeSurface, type StoredSurface } from './records.ts';
import { StoreError } from './store-error.ts';
import type { Store } from './store.ts';

/** A strip, and room for the specimens that stream past it. */
const CAPACITY = { surfaces: STRIP_WIDTH + 12, vertices: 1.4 * STRIP_VERTICES };
/** So many are kept, however large they are. */
const FEWEST = 3;

/** Reads surfaces from the store and keeps those last used, so a worker's memory does not grow with the collection. */
export function surfaceCache(store: Store): (id: string) => Promise<StoredSurface> {
  const oldestFirst = new Map<string, StoredSurface>();
  const isOverfull = (): boolean =>
    oldestFirst.size > CAPACITY.surfaces ||
    (oldestFirst.size > FEWEST &&
      sum([...oldestFirst.values()].map(({ areas }) => areas.length)) > CAPACITY.vertices);
  return async (id) => {
    const surface = oldestFirst.get(id) ?? decodeSurface(await store.readSurface(id));
    if (!surface) {
      throw new StoreError(
        'A prepared surface has gone from the store during the run. Start again: finished pairs are kept.',
      );
    }
    oldestFirst.delete(id);
    oldestFirst.set(id, surface);
    for (const oldest of oldestFirst.keys()) {
      if (!isOverfull()) break;
      oldestFirst.delete(oldest);
    }
    return surface;
  };
}
