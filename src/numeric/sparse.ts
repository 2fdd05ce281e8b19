import { compiled } from './compiled.ts';
import { entryOf, joinThrough, reverseEdges } from './sparse.loops.ts';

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
export const entryIndex = ({ rowStart, columns }: Graph, row: number, column: number): number =>
  entryOf(rowStart, columns, row, column);

export function multiplySparse({ rowStart, columns, values }: SparseMatrix, x: Float64Array): Float64Array {
  const product = new Float64Array(x.length);
  for (let row = 0; row < x.length; row++) {
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) product[row] += values[k] * x[columns[k]];
  }
  return product;
}

/** Reverses every edge. `count` is the number of nodes that the edges point into. */
export function transpose(graph: Graph, count: number): Graph {
  const [rowStart, columns] = [new Int32Array(count + 1), new Int32Array(graph.columns.length)];
  compiled({ reverseEdges })(graph.rowStart, graph.columns, rowStart, columns);
  return { rowStart, columns };
}

/** Joins i to k, once, wherever `first` joins i to some j and `second` joins j to k. */
export function composeGraphs(first: Graph, second: Graph, room = 3 * first.columns.length): Graph {
  const [rowStart, columns] = [new Int32Array(first.rowStart.length), new Int32Array(room)];
  const size = compiled({ joinThrough })(
    first.rowStart,
    first.columns,
    second.rowStart,
    second.columns,
    rowStart,
    columns,
  );
  return size > room ? composeGraphs(first, second, size) : { rowStart, columns: columns.slice(0, size) };
}
