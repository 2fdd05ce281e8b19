import { withScratch } from './arena.ts';
import type { Graph, SparseMatrix } from './sparse.ts';
import { findSupernodes, type Supernodes } from './supernodes.ts';
import { compiled } from './compiled.ts';
import { placeEntries } from './sparse.loops.ts';

/** Solves A x = load. On pinned nodes x takes the value that `load` has there. */
export type Solver = (load: Float64Array) => Float64Array;

/** Sparse LDLᵀ. The ordering and the factor's pattern are found once, for all matrices of one pattern. */
export class SparseCholesky {
  private readonly rank: Int32Array;
  private readonly supernodes: Supernodes;

  constructor(pattern: Graph) {
    const order = eliminationOrder(pattern);
    this.rank = new Int32Array(order.length);
    for (let position = 0; position < order.length; position++) this.rank[order[position]] = position;
    this.supernodes = findSupernodes(pattern, order, this.rank);
  }

  /** `matrix` must be positive definite once the `pinned` rows and columns are struck out. The solver lasts as long as `use` runs. */
  withFactor<T>(matrix: SparseMatrix, pinned: Iterable<number>, use: (solve: Solver) => T): T {
    const { rank, supernodes } = this;
    const [size, count, entries] = [
      rank.length,
      supernodes.shapes.length / 3 - 1,
      supernodes.shapes[supernodes.shapes.length - 1],
    ];
    const [pins, isPinned] = [new Set(pinned), new Uint8Array(size)];
    for (const pin of pins) isPinned[pin] = 1;
    return withScratch(
      (arena) => {
        const [shapes, rows] = [arena.integers(supernodes.shapes), arena.integers(supernodes.rows)];
        // The kernel reads whole vectors, past the last entry.
        const lower = arena.doubles(entries + 4).fill(0);
        const work = arena.doubles(5 * size + 4);
        compiled({ placeEntries })(
          matrix.rowStart,
          matrix.columns,
          matrix.values,
          isPinned,
          supernodes.places,
          lower,
        );
        const factor = [
          shapes.byteOffset,
          count,
          rows.byteOffset,
          lower.byteOffset,
          work.byteOffset,
        ] as const;
        arena.kernels.factorSupernodes(...factor);
        return use((load) => {
          for (let node = 0; node < size; node++) work[rank[node]] = load[node];
          for (const pin of pins) {
            for (let k = matrix.rowStart[pin]; k < matrix.rowStart[pin + 1]; k++)
              work[rank[matrix.columns[k]]] -= matrix.values[k] * load[pin];
          }
          for (const pin of pins) work[rank[pin]] = load[pin];
          arena.kernels.solveSupernodes(...factor);
          const solution = new Float64Array(size);
          for (let node = 0; node < size; node++) solution[node] = work[rank[node]];
          return solution;
        });
      },
      8 * entries + 4 * supernodes.rows.length + 64 * size,
    );
  }
}

function eliminationOrder({ rowStart, columns }: Graph): Int32Array {
  const count = rowStart.length - 1;
  return withScratch(
    (arena) => {
      const [starts, ends] = [arena.integers(rowStart), arena.integers(columns)];
      const [order, work] = [arena.allocate(Int32Array, count), arena.allocate(Int32Array, 3 * count)];
      arena.kernels.nestedDissection(
        starts.byteOffset,
        ends.byteOffset,
        count,
        order.byteOffset,
        work.byteOffset,
      );
      return order.slice();
    },
    4 * columns.length + 20 * count,
  );
}
