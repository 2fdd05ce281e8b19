import type { Alignment } from '../pipeline/alignment.ts';
import {
  distanceMatrix,
  pairCount,
  pairIndex,
  type DistanceKind,
  type DistanceMatrix,
} from './distance-matrix.ts';

const ALIGNED = 1;
const TRANSPORTED = 2;
const MIRRORED = 4;
const AMBIGUOUS = 8;

/** What the analysis needs of every pair, in 17 bytes each. The alignments themselves stay in the store. */
export class PairTable {
  private readonly flags: Uint8Array;
  private readonly distances: Record<DistanceKind, Float64Array>;

  constructor(size: number) {
    const count = pairCount(size);
    this.flags = new Uint8Array(count);
    this.distances = { procrustes: new Float64Array(count), transport: new Float64Array(count) };
  }

  set(i: number, j: number, alignment: Alignment, transport: number | null): void {
    const at = pairIndex(i, j);
    this.flags[at] |=
      ALIGNED | (alignment.mirrored ? MIRRORED : 0) | (alignment.mirrorAmbiguous ? AMBIGUOUS : 0);
    this.distances.procrustes[at] = alignment.procrustesDistance;
    if (transport === null) return;
    this.flags[at] |= TRANSPORTED;
    this.distances.transport[at] = transport;
  }

  has(i: number, j: number, kind: DistanceKind): boolean {
    return this.flag(i, j, kind === 'transport' ? TRANSPORTED : ALIGNED);
  }

  mirrored(i: number, j: number): boolean {
    return this.flag(i, j, MIRRORED);
  }

  ambiguous(i: number, j: number): boolean {
    return this.flag(i, j, AMBIGUOUS);
  }

  /** The distances among `members`, renumbered from 0. */
  matrix(kind: DistanceKind, members: number[]): DistanceMatrix {
    return distanceMatrix(members.length, (i, j) => this.distances[kind][pairIndex(members[i], members[j])]);
  }

  private flag(i: number, j: number, bit: number): boolean {
    return i !== j && (this.flags[pairIndex(i, j)] & bit) !== 0;
  }
}
