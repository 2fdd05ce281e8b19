import type { Side } from '../align/candidate.ts';
import type { WarpStart } from '../align/coarse-map.ts';
import type { Mobius } from '../disk/mobius.ts';

/** Raise this with any change to the numbers that `prepare` or `compare` give: stored results are keyed by it. */
export const METHOD_VERSION = 1;

/** Lets `denseMap` rebuild a map without a search. It holds for the pair in the order of `isSwapped`. */
export type Start = ({ kind: 'disk-warp' } & WarpStart) | ({ kind: 'mobius' } & Mobius);

/** How two surfaces correspond, small enough to store for every pair. The same for (a, b) and (b, a). */
export interface Alignment extends Side {
  mirrorAmbiguous: boolean;
  procrustesDistance: number;
  start: Start;
}
