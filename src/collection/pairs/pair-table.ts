import type { Alignment } from '../../pair/alignment.ts';
import { distanceKinds, pairCount, pairIndex, type DistanceKind } from '../../shape/distance-matrix.ts';
import { indices } from '../../numeric/arrays.ts';
import type { PairResult } from '../store/records.ts';
import type { SideVote } from './sides.ts';

const ALIGNED = 1;
const TRANSPORTED = 2;
const MIRRORED = 4;
const AMBIGUOUS = 8;
const POOR = 16;

/**
 * What the analysis needs of each pair, in 17 bytes. The alignments themselves stay in the store.
 * A pair that has not been compared is absent, and every question about it gives null.
 */
export class PairTable {
  /** By `pairIndex`: the alignments that have taken the place of the pairs' own. */
  readonly revised = new Map<number, Alignment>();
  private readonly flags: Uint8Array | number[];
  private readonly distances: Record<DistanceKind, Float64Array | number[]>;
  /** In a sparse table, each specimen's partners and the places of those pairs. Otherwise the place is `pairIndex`. */
  private readonly places: Map<number, number>[] | null;

  /** A `sparse` table takes room only for the pairs that are set. */
  constructor(
    readonly size: number,
    sparse = false,
  ) {
    const column = (): Float64Array | number[] => (sparse ? [] : new Float64Array(pairCount(size)));
    this.flags = sparse ? [] : new Uint8Array(pairCount(size));
    this.distances = { procrustes: column(), transport: column() };
    this.places = sparse ? indices(size).map(() => new Map()) : null;
  }

  /** Replaces the pair's alignment. A transport distance that is known for the same side stays, unless another is given. */
  set(i: number, j: number, alignment: Alignment, transport: number | null): void {
    const at = this.placeOf(i, j) ?? this.addPlace(i, j);
    this.flags[at] =
      (this.flag(i, j, MIRRORED) === alignment.mirrored ? this.flags[at] & TRANSPORTED : 0) |
      (alignment.fit.verdict === 'poor' ? POOR : 0) |
      ALIGNED |
      (alignment.mirrored ? MIRRORED : 0) |
      (alignment.mirrorAmbiguous && !alignment.symmetric ? AMBIGUOUS : 0);
    this.distances.procrustes[at] = alignment.procrustesDistance;
    if (transport === null) return;
    this.flags[at] |= TRANSPORTED;
    this.distances.transport[at] = transport;
  }

  /** Puts another alignment in the place of a pair's own. If that one was `overruled`, its side stays in doubt. */
  revise(i: number, j: number, { alignment, transport }: PairResult, overruled: boolean): void {
    this.delete(i, j);
    this.set(i, j, { ...alignment, mirrorAmbiguous: overruled, symmetric: false }, transport);
    this.revised.set(pairIndex(i, j), alignment);
  }

  delete(i: number, j: number): void {
    const at = this.placeOf(i, j);
    if (at !== undefined) this.flags[at] = 0;
    this.revised.delete(pairIndex(i, j));
  }

  /** The pairs among some specimens, which are numbered anew in that order. */
  among(kept: number[]): PairTable {
    if (kept.length === this.size) return this;
    const table = new PairTable(kept.length);
    kept.forEach((i, p) =>
      kept.slice(0, p).forEach((j, q) => {
        const [from, to] = [this.placeOf(i, j), pairIndex(p, q)];
        if (from === undefined) return;
        table.flags[to] = this.flags[from];
        for (const kind of distanceKinds) table.distances[kind][to] = this.distances[kind][from];
      }),
    );
    return table;
  }

  /** Those whose pair with this specimen is not absent. */
  partners(i: number): number[] {
    const candidates = this.places ? [...this.places[i].keys()] : indices(this.size);
    return candidates.filter((j) => this.flag(i, j, ALIGNED));
  }

  fitsPoorly(i: number, j: number): boolean {
    return this.flag(i, j, POOR);
  }

  distance(i: number, j: number, kind: DistanceKind): number | null {
    const at = this.placeOf(i, j);
    const known = at !== undefined && this.flags[at] & (kind === 'transport' ? TRANSPORTED : ALIGNED);
    return known ? this.distances[kind][at] : null;
  }

  side(i: number, j: number): SideVote | null {
    if (!this.flag(i, j, ALIGNED)) return null;
    return { mirrored: this.flag(i, j, MIRRORED), ambiguous: this.flag(i, j, AMBIGUOUS) };
  }

  private placeOf(i: number, j: number): number | undefined {
    if (i === j) return undefined;
    return this.places ? this.places[i].get(j) : pairIndex(i, j);
  }

  private addPlace(i: number, j: number): number {
    const at = this.flags.length;
    this.flags[at] = this.distances.procrustes[at] = this.distances.transport[at] = 0;
    this.places?.[i].set(j, at);
    this.places?.[j].set(i, at);
    return at;
  }

  private flag(i: number, j: number, bit: number): boolean {
    const at = this.placeOf(i, j);
    return at !== undefined && (this.flags[at] & bit) !== 0;
  }
}
