import { expose } from 'comlink';
import type { Store } from '../../src/collection/store/store.ts';
import { collectionTasks, type CollectionTasks } from '../../src/collection/run/tasks.ts';
import type { CollectionHost } from '../../src/collection/run/types.ts';
import { Pool } from '../../src/workers/collection/pool.ts';

/** Replaces some of a worker's tasks. `die` stops the worker, and never returns. */
type Sabotage = (tasks: CollectionTasks, die: () => Promise<never>) => Partial<CollectionTasks>;

/** A host whose workers live in this thread. */
export function localHost(store: Store, workers = 1, sabotage: Sabotage = () => ({})): CollectionHost {
  const spawn = () => {
    const { port1, port2 } = new MessageChannel();
    const tasks = collectionTasks(store);
    const died = new Promise<string>((kill) => {
      expose({ ...tasks, ...sabotage(tasks, () => new Promise(() => kill('killed'))) }, port2);
    });
    return { endpoint: port1, died, terminate: () => port1.close() };
  };
  return { store, startPool: () => new Pool(spawn, workers) };
}

export const sourceFile = (fileName: string, content: Uint8Array | string) => ({
  fileName,
  read: async () => new Uint8Array(Buffer.from(content)),
});

const surfaces = new Map<string, object>();

/** Starts with no pairs, and with the surfaces that any earlier test prepared. */
export function memoryStore(): Store & { computed(): number } {
  const batches: [namespace: string, record: object][] = [];
  const carried = new Map<string, object>();
  return {
    readSurface: async (id) => surfaces.get(id) ?? null,
    writeSurface: async (id, record) => void surfaces.set(id, record),
    readCarried: async (id) => carried.get(id) ?? null,
    writeCarried: async (id, record) => void carried.set(id, record),
    appendPairs: async (namespace, record) => void batches.push([namespace, record]),
    scanPairs: async (namespace, visit) =>
      batches.forEach(([name, record]) => name === namespace && visit(record)),
    computed: () => batches.flatMap(([, record]) => (record as { pairs: unknown[] }).pairs).length,
  };
}
