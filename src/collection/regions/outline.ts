import { InputError } from '../../mesh/input-error.ts';
import type { CollectionResult } from '../result.ts';

/** Where a region was outlined. */
export interface Outline<Attached> {
  specimen: string;
  /** A patch that lies on it. */
  file: Attached;
}

/** The number of the outlined specimen. It must be whole: beyond a break, nothing says where the region ends. */
export function sourceIn({ specimens }: CollectionResult, { specimen }: { specimen: string }): number {
  const source = specimens.findIndex(({ name }) => name === specimen);
  if (specimens[source]?.fragment === null) return source;
  throw new InputError(
    `The region lies on ${specimen}, which is ${source < 0 ? 'left out of the collection' : 'a fragment'}.`,
    'Outline it on a whole specimen.',
  );
}
