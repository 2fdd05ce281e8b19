import type { Side } from '../align/candidate.ts';
import type { WarpStart } from '../align/map/coarse-map.ts';
import type { Mobius } from '../disk/mobius.ts';
import type { Fit } from './verdict.ts';

/** Raise this with any change to the numbers that `prepare` or `compare` give: stored results are keyed by it. */
export const METHOD_VERSION = 2;

/**
 * Lets `denseMap` rebuild a map without a search. It holds for the pair in the order of `isSwapped`, or from the part
 * to the whole. Surfaces are warped at the working radius, and a part at `scale` times that.
 */
export type Start =
  | ({ kind: 'warp' } & WarpStart)
  | ({ kind: 'part-warp'; scale: number } & WarpStart)
  | ({ kind: 'mobius' } & Mobius);

/** All that a map is built from. */
export interface Layout extends Side {
  start: Start;
  /** The key of the surface that is a part of the other. */
  part: { key: string } | null;
}

/** How two surfaces correspond, small enough to store for every pair. The same for (a, b) and (b, a). */
export interface Alignment extends Layout {
  /** The other side fits almost as well. That is a doubt only if it is not `symmetric`. */
  mirrorAmbiguous: boolean;
  /** A surface is its own mirror image, so the two were taken as they are. */
  symmetric: boolean;
  /** Over the overlap, if one is a part. */
  procrustesDistance: number;
  fit: Fit;
  /** With the share of the part, and of the whole, that has a counterpart. */
  part: { key: string; ofPart: number; ofWhole: number } | null;
}
