import { LRUCache } from 'lru-cache';
import { loadCompiledLoops } from '../../numeric/compiled.ts';
import { decodeSurface, type StoredSurface } from './records.ts';
import { StoreError } from './store-error.ts';
import type { Store } from './store.ts';

/** A worker keeps a strip of the matrix's surfaces in memory, so it loads one surface for up to this many pairs. */
export const STRIP_WIDTH = 32;
/** The most vertices in a strip. With all that is derived from it, each takes about half a kilobyte. */
export const STRIP_VERTICES = 200_000;

/** A strip, and room for the specimens that stream past it. */
const CAPACITY = { surfaces: STRIP_WIDTH + 12, vertices: Math.round(1.4 * STRIP_VERTICES) };
/** So many are kept, however large they are. */
const FEWEST = 3;

/** Reads surfaces from the store and keeps those last used, so a worker's memory does not grow with the collection. */
export function surfaceCache(store: Store): (id: string) => Promise<StoredSurface> {
  const cache = new LRUCache<string, StoredSurface>({
    max: CAPACITY.surfaces,
    maxSize: CAPACITY.vertices,
    sizeCalculation: ({ areas }) => Math.min(areas.length, Math.floor(CAPACITY.vertices / FEWEST)),
  });
  return async (id) => {
    await loadCompiledLoops();
    const surface = cache.get(id) ?? decodeSurface(await store.readSurface(id));
    if (!surface) {
      throw new StoreError(
        'A prepared surface has gone from the store during the run. Start again: finished pairs are kept.',
      );
    }
    cache.set(id, surface);
    return surface;
  };
}
