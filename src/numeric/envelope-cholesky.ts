import type { Solver } from './sparse-cholesky.ts';
import { nodeCount, type SparseMatrix } from './sparse.ts';

/**
 * Factors a small matrix that is used once, for which a nested dissection would cost more than it saves. Numbered
 * breadth first, the factor stays within a narrow envelope. The contract is that of `SparseCholesky.withFactor`.
 */
export function factorInEnvelope(matrix: SparseMatrix, pinned: Iterable<number>): Solver {
  const { rowStart, columns, values } = matrix;
  const { order, rank } = breadthFirst(matrix, pinned);
  const count = order.length;
  // Entry (row, column) of the factor is at origin[row] + column, for first[row] ≤ column ≤ row.
  const first = new Int32Array(count);
  const origin = new Int32Array(count);
  let size = 0;
  for (let row = 0; row < count; row++) {
    first[row] = row;
    for (let k = rowStart[order[row]]; k < rowStart[order[row] + 1]; k++)
      if (rank[columns[k]] < first[row]) first[row] = rank[columns[k]];
    origin[row] = size - first[row];
    size += row + 1 - first[row];
  }
  const lower = new Float64Array(size);
  for (let row = 0; row < count; row++) {
    const [here, start] = [origin[row], first[row]];
    for (let k = rowStart[order[row]]; k < rowStart[order[row] + 1]; k++)
      if (rank[columns[k]] <= row) lower[here + rank[columns[k]]] = values[k];
    for (let column = start; column <= row; column++) {
      const there = origin[column];
      const from = Math.max(start, first[column]);
      const value = lower[here + column] - dotWithin(lower, here + from, there + from, column - from);
      lower[here + column] = column < row ? value / lower[there + column] : Math.sqrt(value);
    }
  }

  return (load) => {
    const x = new Float64Array(count);
    for (let row = 0; row < count; row++) {
      let value = load[order[row]];
      for (let k = rowStart[order[row]]; k < rowStart[order[row] + 1]; k++)
        if (rank[columns[k]] === PINNED) value -= values[k] * load[columns[k]];
      for (let k = first[row], at = origin[row]; k < row; k++) value -= lower[at + k] * x[k];
      x[row] = value / lower[origin[row] + row];
    }
    const solution = load.slice();
    for (let row = count - 1; row >= 0; row--) {
      const value = (solution[order[row]] = x[row] / lower[origin[row] + row]);
      for (let k = first[row], at = origin[row]; k < row; k++) x[k] -= lower[at + k] * value;
    }
    return solution;
  };
}

/** Two sums at once, as one would wait for its own last addition. */
function dotWithin(values: Float64Array, p: number, q: number, length: number): number {
  let even = length % 2 === 1 ? values[p + length - 1] * values[q + length - 1] : 0;
  let odd = 0;
  for (const end = p + length - 1; p < end; p += 2, q += 2) {
    even += values[p] * values[q];
    odd += values[p + 1] * values[q + 1];
  }
  return even + odd;
}

const [UNSEEN, PINNED] = [-1, 2 ** 30];

/** The nodes that are not pinned, from the last one outwards, and each node's place among them. */
function breadthFirst(matrix: SparseMatrix, pinned: Iterable<number>): { order: number[]; rank: Int32Array } {
  const { rowStart, columns } = matrix;
  const rank = new Int32Array(nodeCount(matrix)).fill(UNSEEN);
  for (const node of pinned) rank[node] = PINNED;
  const order: number[] = [];
  for (let root = rank.length - 1, head = 0; root >= 0; root--) {
    if (rank[root] === UNSEEN) rank[root] = order.push(root) - 1;
    for (; head < order.length; head++) {
      for (let k = rowStart[order[head]]; k < rowStart[order[head] + 1]; k++)
        if (rank[columns[k]] === UNSEEN) rank[columns[k]] = order.push(columns[k]) - 1;
    }
  }
  return { order, rank };
}
