import { browserStore } from './browser-store.ts';
import { Pool, type WorkerHandle } from './pool.ts';
import type { CollectionHost } from '../../collection/run/types.ts';

/** Browsers limit a page's memory, whatever the number of cores. */
const MAX_WORKERS = 16;

/** IndexedDB, and a Web Worker for each core. */
export function browserHost(): CollectionHost {
  const workers = Math.min(MAX_WORKERS, navigator.hardwareConcurrency || 2);
  return { store: browserStore, startPool: () => new Pool(spawn, workers) };
}

function spawn(): WorkerHandle {
  const worker = new Worker(new URL('./browser-worker.ts', import.meta.url), { type: 'module' });
  const died = new Promise<string>((resolve) => {
    worker.addEventListener('error', (event) => resolve(event.message || 'its script did not load'));
    // No event tells of a worker that the browser has ended, but the lock that it held comes free.
    worker.addEventListener('message', ({ data }) => {
      if (typeof data.lock === 'string')
        void navigator.locks.request(data.lock, () => resolve('the browser ended it'));
    });
  });
  return { endpoint: worker, died, terminate: () => worker.terminate() };
}
