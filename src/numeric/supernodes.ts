import { compiled } from './compiled.ts';
import type { Graph } from './sparse.ts';
import { growSupernodes } from './supernodes.loops.ts';

/** The pattern of a Cholesky factor, as runs of columns that have one pattern below them. Separators make wide ones. */
export interface Supernodes {
  /** Of each, and of one past the last: its first column, its start in `rows`, and its start among the factor's values. */
  shapes: Int32Array;
  /** The rows of each, ascending. Its own columns come first. */
  rows: Int32Array;
  /** Where each entry of the matrix goes among the factor's values, or −1 above the diagonal. */
  places: Int32Array;
}

export function findSupernodes(
  pattern: Graph,
  order: Int32Array,
  rank: Int32Array,
  room = 16 * order.length,
): Supernodes {
  const { rowStart, columns } = pattern;
  const [shapes, rows, places] = [3 * order.length + 3, room, columns.length].map(
    (length) => new Int32Array(length),
  );
  const count = compiled({ growSupernodes })(rowStart, columns, order, rank, shapes, rows, places);
  if (count < 0) return findSupernodes(pattern, order, rank, 2 * room);
  return { shapes: shapes.subarray(0, 3 * count + 3), rows: rows.subarray(0, shapes[3 * count + 1]), places };
}
