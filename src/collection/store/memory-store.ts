import type { Store } from './store.ts';

/** Keeps what is written in memory. What it lacks is read from `below`, which is never written to. */
export function memoryStore(below?: Store): Store {
  const [surfaces, carried] = [new Map<string, object>(), new Map<string, object>()];
  const batches: { namespace: string; record: object }[] = [];
  return {
    readSurface: async (id) => surfaces.get(id) ?? below?.readSurface(id) ?? null,
    writeSurface: async (id, record) => void surfaces.set(id, record),
    readCarried: async (id) => carried.get(id) ?? below?.readCarried(id) ?? null,
    writeCarried: async (id, record) => void carried.set(id, record),
    // A copy, since an alignment that has been used holds on to its maps.
    appendPairs: async (namespace, record) =>
      void batches.push({ namespace, record: structuredClone(record) }),
    async scanPairs(namespace, visit) {
      await below?.scanPairs(namespace, visit);
      for (const batch of batches) if (batch.namespace === namespace) visit(batch.record);
    },
  };
}
