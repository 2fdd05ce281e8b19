/** Compressed rows: those of node i are entries rowStart[i] to rowStart[i + 1] − 1. */
export interface Graph {
  rowStart: Int32Array;
  columns: Int32Array;
}

/** A symmetric matrix, with both triangles and the whole diagonal stored. */
export interface SparseMatrix extends Graph {
  values: Float64Array;
}

export const nodeCount = (graph: Graph): number => graph.rowStart.length - 1;

/** Where entry (row, column) is stored. It must be in the pattern. */
export function entryIndex({ rowStart, columns }: Graph, row: number, column: number): number {
  let k = rowStart[row];
  while (k < columns.length && columns[k] !== column) k++;
  return k;
}

export function multiplySparse({ rowStart, columns, values }: SparseMatrix, x: Float64Array): Float64Array {
  const product = new Float64Array(x.length);
  for (let row = 0; row < x.length; row++) {
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) product[row] += values[k] * x[columns[k]];
  }
  return product;
}

/** Reverses every edge. `count` is the number of nodes that the edges point into. */
export function transpose(graph: Graph, count: number): Graph {
  const rowStart = new Int32Array(count + 1);
  for (let k = 0; k < graph.columns.length; k++) rowStart[graph.columns[k] + 1]++;
  for (let node = 0; node < count; node++) rowStart[node + 1] += rowStart[node];
  const next = rowStart.slice();
  const columns = new Int32Array(graph.columns.length);
  for (let row = 0; row < nodeCount(graph); row++) {
    for (let k = graph.rowStart[row]; k < graph.rowStart[row + 1]; k++)
      columns[next[graph.columns[k]]++] = row;
  }
  return { rowStart, columns };
}

/** Joins i to k, once, wherever `first` joins i to some j and `second` joins j to k. */
export function composeGraphs(first: Graph, second: Graph): Graph {
  const count = nodeCount(first);
  const rowStart = new Int32Array(count + 1);
  let columns: Int32Array = new Int32Array(4 * first.columns.length);
  let size = 0;
  const lastRow = new Int32Array(count).fill(-1);
  for (let row = 0; row < count; row++) {
    columns = withRoom(columns, size + count);
    for (let k = first.rowStart[row]; k < first.rowStart[row + 1]; k++) {
      const middle = first.columns[k];
      for (let l = second.rowStart[middle]; l < second.rowStart[middle + 1]; l++) {
        const column = second.columns[l];
        if (lastRow[column] !== row) columns[size++] = column;
        lastRow[column] = row;
      }
    }
    rowStart[row + 1] = size;
  }
  return { rowStart, columns: columns.slice(0, size) };
}

/** The array itself, or a longer copy, with at least `length` entries. */
export function withRoom(array: Int32Array, length: number): Int32Array {
  if (array.length >= length) return array;
  const longer = new Int32Array(2 * length);
  longer.set(array);
  return longer;
}
