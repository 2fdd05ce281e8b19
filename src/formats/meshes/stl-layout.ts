import { viewOf } from '../bytes.ts';

/** A binary file: a title, the number of facets, then for each a normal, three corners and two spare bytes. */
export const STL_TITLE_BYTES = 80;
export const STL_HEADER_BYTES = 84;
export const STL_FACET_BYTES = 50;

/** Binary STL has no signature, and its title may well begin with "solid", but its length gives it away. */
export function hasBinaryStlLength(bytes: Uint8Array): boolean {
  if (bytes.length < STL_HEADER_BYTES) return false;
  return bytes.length === STL_HEADER_BYTES + STL_FACET_BYTES * viewOf(bytes).getUint32(STL_TITLE_BYTES, true);
}
