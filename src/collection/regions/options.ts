import type { CollectionOptions } from '../run/types.ts';

/** For the collection of a region's patches. All are whole, and `withRegion` brings their pseudolandmarks. */
export const patchOptions = (options: CollectionOptions): CollectionOptions => ({
  ...options,
  settings: { ...options.settings, partial: 'never' },
  pseudolandmarks: 0,
});
