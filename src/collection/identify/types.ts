import type { Fit } from '../../pair/verdict.ts';
import type { Placement } from '../../shape/partial-shape.ts';
import type { Restorable } from '../fragments/restorable.ts';
import type { LeftOut, PlacedLandmark } from '../result.ts';

/** A specimen of the collection, as the scan compares with it. */
export interface Match {
  /** Counts within the collection's `specimens`. */
  specimen: number;
  /** Over the overlap, if the scan is a fragment. */
  procrustes: number;
  fit: Fit;
  /** The scan is a mirror image of this specimen. */
  mirrored: boolean;
}

/** What a collection says of a scan that is no part of it. */
export interface Identification {
  name: string;
  fileName: string;
  space: 'LPS' | 'RAS';
  /**
   * `close`: as near to a specimen as they are to each other. `remote`: the same element, but farther from all
   * than that, or with no good fit. `none`: like none of them, so it gets neither landmarks nor a place in the PCA.
   */
  likeness: 'close' | 'remote' | 'none';
  /** The answer in whole sentences, which name the scan and its nearest specimen. */
  summary: string;
  /** Up to 5 whole specimens, the nearest first. */
  nearest: Match[];
  /** The share of a whole specimen that it has. Null if it is whole. */
  fragment: number | null;
  /** It is a mirror image of the collection's majority. */
  mirrored: boolean;
  /** Its PCA scores, pose and centroid size, with its pseudolandmarks (NaN where lost). Null if there is no PCA. */
  shape: (Placement & { pseudolandmarks: Float64Array }) | null;
  /** In its file's coordinates, with the collection's labels. Null if the collection has none. */
  landmarks: PlacedLandmark[] | null;
  /** What `restoreFragment` takes. Null if it is whole or like none, and if the collection has no atlas. */
  restorable: Restorable | null;
  repairs: string[];
  warnings: string[];
}

/** A scan that cannot be used has its `problem`, and does not stop the others. */
export type IdentifyOutcome = Identification | LeftOut;

export interface IdentifyProgress {
  /** The scan in hand, from 0. */
  scan: number;
  step: 'prepare' | 'search' | 'fragment' | 'points';
  /** Of all the scans, from 0 to 1. */
  done: number;
}
