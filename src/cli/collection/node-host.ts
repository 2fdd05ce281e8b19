import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { Pool, type WorkerHandle } from '../../workers/collection/pool.ts';
import type { CollectionHost } from '../../collection/run/types.ts';
import { openFileStore } from './file-store.ts';

/** A store in `folder`, and worker threads. The build puts worker.js beside every chunk. */
export async function nodeHost(
  folder: string,
  workers: number,
  script = new URL('./worker.js', import.meta.url),
): Promise<CollectionHost> {
  // A worker's heap is tiny, so V8 would collect all of it every second, and compile the hot loops again each time.
  setFlagsFromString('--initial-old-space-size=128');
  const spawn = (): WorkerHandle => {
    const worker = new Worker(script, { workerData: folder });
    const died = new Promise<string>((resolve) => {
      worker.on('error', (error) => resolve(error.message));
      worker.on('exit', (code) => resolve(`it ended with code ${code}`));
    });
    return { endpoint: nodeEndpoint(worker), died, terminate: () => void worker.terminate() };
  };
  return { store: await openFileStore(folder), startPool: () => new Pool(spawn, workers) };
}
