import { withScratch } from './arena.ts';

export interface Assignment {
  /** The column matched to each row. */
  columnOf: Int32Array;
  /** Duals: cost − rowPrice − columnPrice is never negative, and zero on the matching. */
  rowPrices: Float64Array;
  columnPrices: Float64Array;
}

/** The cheapest perfect matching of a square cost matrix, by shortest augmenting paths (Jonker & Volgenant). */
export function solveAssignment(costs: Float32Array, size: number): Assignment {
  return withScratch(
    (arena) => {
      const matrix = arena.copy(costs).byteOffset;
      const prices = arena.doubles(3 * size).fill(0);
      const links = arena.allocate(Int32Array, 4 * size).fill(-1);
      for (let column = 0; column < size; column++) links[2 * size + column] = column;
      arena.kernels.columnMinima(matrix, size, prices.subarray(size).byteOffset);
      for (let root = 0; root < size; root++) {
        if (!arena.kernels.augmentFrom(matrix, size, prices.byteOffset, links.byteOffset, root))
          throw new Error('An assignment cost is not a finite number.');
      }
      return {
        columnOf: links.slice(0, size),
        rowPrices: prices.slice(0, size),
        columnPrices: prices.slice(size, 2 * size),
      };
    },
    costs.byteLength + 40 * size,
  );
}
