import type { Arena } from './arena.ts';

/** Under 1, a point may send or take more or less than its mass. */
export const BALANCE = 0.94;
/** Few, since the plan is only a step towards the next one. */
export const ITERATIONS = 4;

/** Unbalanced entropic transport between two sets of equally many points, a multiple of 12. */
export class SoftMatching {
  /** A row for each point of the first set. It sums to 1. */
  readonly plan: Float32Array;
  private readonly size: number;
  private readonly rowMasses: Float32Array;
  private readonly columnMasses: Float32Array;
  private readonly work: Float32Array;

  constructor(
    private readonly arena: Arena,
    rowMasses: ArrayLike<number>,
    columnMasses: ArrayLike<number>,
    private readonly balances: readonly [number, number] = [BALANCE, BALANCE],
  ) {
    this.size = rowMasses.length;
    this.rowMasses = arena.copy(rowMasses);
    this.columnMasses = arena.copy(columnMasses);
    this.plan = arena.floats(this.size ** 2);
    this.work = arena.floats(4 * this.size);
  }

  /** `costs` are squared distances, in the arena. Points within about `blur` share their partners. */
  match(costs: Float32Array, blur: number): void {
    this.arena.kernels.sinkhorn(
      costs.byteOffset,
      this.size,
      this.rowMasses.byteOffset,
      this.columnMasses.byteOffset,
      blur,
      ...this.balances,
      ITERATIONS,
      this.plan.byteOffset,
      this.work.byteOffset,
    );
  }

  /** For each of the first set, the plan-weighted sums of fields on the second. Both are [field][point]. */
  sumOverColumns(fields: Float32Array, sums: Float32Array): Float32Array {
    for (let at = 0; at < fields.byteLength; at += 4 * this.size) {
      this.arena.kernels.sumRows(
        this.plan.byteOffset,
        this.size,
        fields.byteOffset + at,
        sums.byteOffset + at,
      );
    }
    return sums;
  }

  /** The same the other way. */
  sumOverRows(fields: Float32Array, sums: Float32Array): Float32Array {
    for (let at = 0; at < fields.byteLength; at += 4 * this.size) {
      this.arena.kernels.sumColumns(
        this.plan.byteOffset,
        this.size,
        fields.byteOffset + at,
        sums.byteOffset + at,
      );
    }
    return sums;
  }
}
