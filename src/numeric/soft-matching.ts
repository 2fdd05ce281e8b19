import type { Arena } from './arena.ts';

/** Under 1, a point may send or take more or less than its mass. */
export const BALANCE = 0.94;
/** Few, since the plan is only a step towards the next one. */
export const ITERATIONS = 4;
/** A partner is left out if it weighs under e^−REACH of each one's best. On a surface, that is the share that is lost. */
export const REACH = 6;

/** One of two sets of equally many points, a multiple of 4. */
export interface MatchedSet {
  /** Rows of at most 12 numbers between ±1.9, in the arena. They may change between matches. */
  points: Float64Array;
  masses: ArrayLike<number>;
}

/** Unbalanced entropic transport between two sets of points. Its plan sums to 1. */
export class SoftMatching {
  private readonly size: number;
  /** Addresses, laid out as kernels/sinkhorn.ts says. */
  private readonly packed: number[];
  private readonly table: number;
  private readonly plan: number;

  constructor(
    private readonly arena: Arena,
    private readonly sets: readonly [MatchedSet, MatchedSet],
    private readonly balances: readonly [number, number] = [BALANCE, BALANCE],
  ) {
    const size = (this.size = sets[0].masses.length);
    this.packed = sets.map(({ points, masses }) => {
      const [order, width] = [arena.allocate(Int32Array, 13 * size), points.length / size];
      for (let place = 0; place < size; place++) order[place] = place;
      const keys = arena.doubles(size + 2).byteOffset;
      arena.kernels.sortIntoBlocks(order.byteOffset, size, arena.copy(points).byteOffset, width, 4, 4, keys);
      const ordered = new Float32Array(order.buffer, order.byteOffset + 4 * size, size);
      for (let place = 0; place < size; place++) ordered[place] = masses[order[place]];
      return order.byteOffset;
    });
    this.table = arena.allocate(Uint8Array, size * size).byteOffset;
    this.plan = arena.allocate(Uint8Array, 5 * size * size + 4 * size + 80).byteOffset;
  }

  /** Points within about `blur` share their partners. */
  match(blur: number): void {
    const { arena, sets, size, packed, balances } = this;
    sets.forEach(({ points }, k) =>
      arena.kernels.placePoints(packed[k], size, points.byteOffset, points.length / size),
    );
    arena.kernels.sinkhorn(
      packed[0],
      packed[1],
      size,
      blur,
      REACH,
      ...balances,
      ITERATIONS,
      this.table,
      this.plan,
    );
  }

  /** Gives each point the sums of the other set's `fields`, by the plan. All are [field][point], in the arena. */
  exchange(fields: readonly Float32Array[], sums: readonly Float32Array[]): void {
    const { arena, size, packed, plan } = this;
    for (let at = 0; at < fields[0].byteLength; at += 4 * size) {
      const [first, second, ofFirst, ofSecond] = [...fields, ...sums].map(
        ({ byteOffset }) => byteOffset + at,
      );
      arena.kernels.exchangeFields(packed[0], packed[1], size, plan, first, second, ofFirst, ofSecond);
    }
  }
}
