import { withRoom, type Graph } from './sparse.ts';

/** The pattern of a Cholesky factor, as runs of columns that have one pattern below them. Separators make wide ones. */
export interface Supernodes {
  /** Of each, and of one past the last: its first column, its start in `rows`, and its start among the factor's values. */
  shapes: Int32Array;
  /** The rows of each, ascending. Its own columns come first. */
  rows: Int32Array;
  /** Where each entry of the matrix goes among the factor's values, or −1 above the diagonal. */
  places: Int32Array;
}

/** A column has the rows of its entries in the matrix, and those of its children in the elimination tree. */
export function findSupernodes(pattern: Graph, order: Int32Array, rank: Int32Array): Supernodes {
  const { rowStart, columns } = pattern;
  const size = order.length;
  const shapes = new Int32Array(3 * size + 3);
  const places = new Int32Array(columns.length).fill(-1);
  let rows: Int32Array = new Int32Array(12 * size);
  // The last supernode that had each row, and at which place.
  const lastNode = new Int32Array(size).fill(-1);
  const placeOfRow = new Int32Array(size);
  const firstChild = new Int32Array(size).fill(-1);
  const sibling = new Int32Array(size);
  let node = -1, end = 0; // prettier-ignore

  /** Where a supernode's rows begin that lie below its own columns. */
  const below = (child: number): number => shapes[3 * child + 1] + shapes[3 * child + 3] - shapes[3 * child];

  function continuesRun(column: number): boolean {
    if (lastNode[column] !== node || node < 0) return false;
    for (let k = rowStart[order[column]]; k < rowStart[order[column] + 1]; k++)
      if (rank[columns[k]] > column && lastNode[rank[columns[k]]] !== node) return false;
    for (let child = firstChild[column]; child >= 0; child = sibling[child])
      for (let k = below(child); k < shapes[3 * child + 4]; k++) if (lastNode[rows[k]] !== node) return false;
    return true;
  }

  function endRun(column: number): void {
    shapes[3 * node + 3] = column;
    shapes[3 * node + 4] = end;
    shapes[3 * node + 5] = shapes[3 * node + 2] + (column - shapes[3 * node]) * (end - shapes[3 * node + 1]);
    if (below(node) === end) return;
    sibling[node] = firstChild[rows[below(node)]];
    firstChild[rows[below(node)]] = node;
  }

  function addRow(row: number): void {
    if (lastNode[row] !== node) rows[end++] = row;
    lastNode[row] = node;
  }

  function beginRun(column: number): void {
    const start = shapes[3 * ++node + 1];
    rows = withRoom(rows, end + size);
    addRow(column);
    for (let k = rowStart[order[column]]; k < rowStart[order[column] + 1]; k++)
      if (rank[columns[k]] > column) addRow(rank[columns[k]]);
    for (let child = firstChild[column]; child >= 0; child = sibling[child])
      for (let k = below(child); k < shapes[3 * child + 4]; k++) addRow(rows[k]);
    rows.subarray(start, end).sort();
    for (let k = start; k < end; k++) placeOfRow[rows[k]] = k - start;
  }

  for (let column = 0; column < size; column++) {
    if (!continuesRun(column)) {
      if (node >= 0) endRun(column);
      beginRun(column);
    }
    const start = shapes[3 * node + 2] + (column - shapes[3 * node]) * (end - shapes[3 * node + 1]);
    for (let k = rowStart[order[column]]; k < rowStart[order[column] + 1]; k++)
      if (rank[columns[k]] >= column) places[k] = start + placeOfRow[rank[columns[k]]];
  }
  if (node >= 0) endRun(size);
  return { shapes: shapes.subarray(0, 3 * node + 6), rows: rows.subarray(0, end), places };
}
