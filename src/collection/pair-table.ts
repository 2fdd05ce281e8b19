import type { Alignment } from '../pipeline/alignment.ts';
import { pairCount, pairIndex, type DistanceKind } from './distance-matrix.ts';
import type { PairSide } from './sides.ts';

const ALIGNED = 1;
const TRANSPORTED = 2;
const MIRRORED = 4;
const AMBIGUOUS = 8;
const RELEASED = 16;

/**
 * What the analysis needs of each pair, in 17 bytes. The alignments themselves stay in the store.
 * A pair that has not been compared is absent, and every question about it gives null.
 */
export class PairTable {
  private readonly flags: Uint8Array;
  private readonly distances: Record<DistanceKind, Float64Array>;

  constructor(size: number) {
    const count = pairCount(size);
    this.flags = new Uint8Array(count);
    this.distances = { procrustes: new Float64Array(count), transport: new Float64Array(count) };
  }

  /** Replaces the pair's alignment. A transport distance that is known for the same side stays, unless another is given. */
  set(i: number, j: number, alignment: Alignment, transport: number | null): void {
    const at = pairIndex(i, j);
    this.flags[at] =
      (this.flag(i, j, MIRRORED) === alignment.mirrored ? this.flags[at] & TRANSPORTED : 0) |
      (alignment.fit ? 0 : RELEASED) |
      ALIGNED |
      (alignment.mirrored ? MIRRORED : 0) |
      (alignment.mirrorAmbiguous && !alignment.symmetric ? AMBIGUOUS : 0);
    this.distances.procrustes[at] = alignment.procrustesDistance;
    if (transport === null) return;
    this.flags[at] |= TRANSPORTED;
    this.distances.transport[at] = transport;
  }

  delete(i: number, j: number): void {
    this.flags[pairIndex(i, j)] = 0;
  }

  settleSide(i: number, j: number): void {
    this.flags[pairIndex(i, j)] &= ~AMBIGUOUS;
  }

  /** Whether it was stored by the first release, which knew neither fits nor symmetry. */
  isReleased(i: number, j: number): boolean {
    return this.flag(i, j, RELEASED);
  }

  distance(i: number, j: number, kind: DistanceKind): number | null {
    const known = this.flag(i, j, kind === 'transport' ? TRANSPORTED : ALIGNED);
    return known ? this.distances[kind][pairIndex(i, j)] : null;
  }

  side(i: number, j: number): PairSide | null {
    if (!this.flag(i, j, ALIGNED)) return null;
    return { mirrored: this.flag(i, j, MIRRORED), ambiguous: this.flag(i, j, AMBIGUOUS) };
  }

  private flag(i: number, j: number, bit: number): boolean {
    return i !== j && (this.flags[pairIndex(i, j)] & bit) !== 0;
  }
}
