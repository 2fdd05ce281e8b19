import type { Specimen } from '../result.ts';
import type { Settings } from '../../pipeline/settings.ts';
import { decodeBatch, type PairResult } from './records.ts';
import { pairNamespaces, transportTag, type Store } from './store.ts';

/** Visits each stored pair of these specimens that holds under these settings, perhaps more than once: the latest layout last. */
export async function visitStoredPairs(
  store: Store,
  settings: Settings,
  specimens: Iterable<[number, Specimen]>,
  visit: (i: number, j: number, result: PairResult) => void,
): Promise<void> {
  // Copies of one file share a key, and so their pairs.
  const withKey = new Map<string, number[]>();
  for (const [index, { key }] of specimens) withKey.set(key, [...(withKey.get(key) ?? []), index]);
  const visitBatch = (record: unknown): void => {
    const batch = decodeBatch(record);
    if (!batch) return;
    const sameMasses = batch.transportTag === transportTag(settings);
    for (const i of withKey.get(batch.a) ?? []) {
      for (const { b, alignment, transport } of batch.pairs) {
        for (const j of withKey.get(b) ?? []) {
          if (i !== j) visit(i, j, { alignment, transport: sameMasses ? transport : null });
        }
      }
    }
  };
  for (const namespace of pairNamespaces(settings).toReversed()) await store.scanPairs(namespace, visitBatch);
}
