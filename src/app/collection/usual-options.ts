// What the app computes unasked, which depends on the size of the collection.
import { distanceKinds, pairCount } from '../../shape/distance-matrix.ts';
import { pseudolandmarkCounts } from '../../collection/options.ts';
import type { CollectionOptions } from '../../collection/run/types.ts';
import type { Settings } from '../../pair/settings.ts';

/** Transport takes most of the time, so a larger collection gets it only when asked. */
const TRANSPORT_UP_TO = 16;

/** From here on, all pairs are some five times as many as the nearest, and take minutes. */
const NEAREST_FROM = 150;

export function usualOptions(settings: Settings, count: number): CollectionOptions {
  const few = { settings, distances: [...distanceKinds], pseudolandmarks: pseudolandmarkCounts.usual };
  return grownOptions(few, 0, count);
}

/** A few more specimens never change the way of comparing, and nothing changes the way that the user chose. */
export function grownOptions(options: CollectionOptions, before: number, after: number): CollectionOptions {
  const outgrowsTransport = before <= TRANSPORT_UP_TO && after > TRANSPORT_UP_TO;
  const outgrowsAll = !options.pairs && pairCount(after) - pairCount(before) >= pairCount(NEAREST_FROM);
  return {
    ...options,
    ...((outgrowsTransport || outgrowsAll) && { distances: ['procrustes'] }),
    ...(outgrowsAll && { pairs: 'nearest' }),
  };
}
