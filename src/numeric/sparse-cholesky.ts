import { nestedDissection } from './nested-dissection.ts';
import { multiplySparse, transpose, withRoom, type Graph, type SparseMatrix } from './sparse.ts';

/** Solves A x = load. On pinned nodes x takes the value that `load` has there. */
export type Solver = (load: Float64Array) => Float64Array;

/** A panel is this many columns in a row with one pattern below them, as separators have. Most work is in panels. */
const PANEL = 4;

/** Sparse LDLᵀ. The ordering and the factor's pattern are found once, for all matrices of one pattern. */
export class SparseCholesky {
  private readonly order: Int32Array;
  private readonly rank: Int32Array;
  /** The pattern of L below its diagonal, by rows, each in an order that substitution can follow. */
  private readonly byRow: Graph;
  /** The same pattern by columns, in which L's values are stored. */
  private readonly byColumn: Graph;
  private readonly startsPanel: Uint8Array;

  constructor(pattern: Graph) {
    this.order = nestedDissection(pattern);
    this.rank = new Int32Array(this.order.length);
    this.order.forEach((node, position) => (this.rank[node] = position));
    this.byRow = fillPattern(pattern, this.order, this.rank);
    this.byColumn = transpose(this.byRow, this.order.length);
    this.startsPanel = findPanels(this.byColumn);
  }

  /** `matrix` must be positive definite once the `pinned` rows and columns are struck out. */
  factor(matrix: SparseMatrix, pinned: Iterable<number> = []): Solver {
    const isPinned = new Uint8Array(this.order.length);
    for (const node of pinned) isPinned[node] = 1;
    const { lower, diagonal } = this.eliminate(matrix, isPinned);
    const hasPins = isPinned.includes(1);
    return (load) => {
      if (!hasPins) return this.substitute(lower, diagonal, load);
      const pull = multiplySparse(
        matrix,
        load.map((value, node) => value * isPinned[node]),
      );
      return this.substitute(
        lower,
        diagonal,
        load.map((value, node) => (isPinned[node] ? value : value - pull[node])),
      );
    };
  }

  /** Row k of L comes from a sparse triangular solve with the rows above it. */
  private eliminate(
    matrix: SparseMatrix,
    isPinned: Uint8Array,
  ): { lower: Float64Array; diagonal: Float64Array } {
    const { order, rank, byRow, startsPanel } = this;
    const { rowStart: columnStart, columns: rows } = this.byColumn;
    const lower = new Float64Array(rows.length);
    const diagonal = new Float64Array(order.length);
    const columnEnd = columnStart.slice();
    const work = new Float64Array(order.length);
    for (let row = 0; row < order.length; row++) {
      const node = order[row];
      for (let k = matrix.rowStart[node]; k < matrix.rowStart[node + 1]; k++) {
        const other = matrix.columns[k];
        if (rank[other] <= row && !isPinned[node] && !isPinned[other]) work[rank[other]] = matrix.values[k];
      }
      let pivot = isPinned[node] ? 1 : work[row];
      work[row] = 0;
      for (let k = byRow.rowStart[row]; k < byRow.rowStart[row + 1];) {
        const first = byRow.columns[k];
        const width = startsPanel[first] && first + PANEL <= row ? PANEL : 1;
        for (let column = first; column < first + width; column++) {
          const value = work[column];
          const end = columnEnd[column]++;
          // Within a panel, only as far as its last row: the rest of all its columns is done together.
          const stop = width === 1 ? end : columnStart[column] + first + PANEL - 1 - column;
          for (let l = columnStart[column]; l < stop; l++) work[rows[l]] -= lower[l] * value;
          lower[end] = value / diagonal[column];
          pivot -= lower[end] * value;
        }
        if (width === PANEL)
          subtractPanel(work, lower, this.byColumn, first, columnEnd[first + PANEL - 1] - 1);
        for (const last = k + width; k < last; k++) work[byRow.columns[k]] = 0;
      }
      diagonal[row] = pivot;
    }
    return { lower, diagonal };
  }

  private substitute(lower: Float64Array, diagonal: Float64Array, load: Float64Array): Float64Array {
    const { order } = this;
    const { rowStart: columnStart, columns: rows } = this.byColumn;
    const x = new Float64Array(order.length);
    for (let column = 0; column < x.length; column++) {
      const value = (x[column] += load[order[column]]);
      for (let l = columnStart[column]; l < columnStart[column + 1]; l++) x[rows[l]] -= lower[l] * value;
    }
    const solution = new Float64Array(x.length);
    for (let column = x.length - 1; column >= 0; column--) {
      let value = x[column] / diagonal[column];
      for (let l = columnStart[column]; l < columnStart[column + 1]; l++) value -= lower[l] * x[rows[l]];
      solution[order[column]] = x[column] = value;
    }
    return solution;
  }
}

function findPanels({ rowStart: start, columns: rows }: Graph): Uint8Array {
  const startsPanel = new Uint8Array(start.length - 1);
  const length = (column: number): number => start[column + 1] - start[column];
  for (let column = startsPanel.length - 2, run = 1; column >= 0; column--) {
    const joinsNext = rows[start[column]] === column + 1 && length(column) === length(column + 1) + 1;
    run = joinsNext ? run + 1 : 1;
    startsPanel[column] = run >= PANEL ? 1 : 0;
  }
  return startsPanel;
}

/** Subtracts a panel's columns, each times its entry of `work`, from the rows below it. `end` is its last column's. */
function subtractPanel(
  work: Float64Array,
  lower: Float64Array,
  byColumn: Graph,
  first: number,
  end: number,
): void {
  const { rowStart: start, columns: rows } = byColumn;
  const w0 = work[first], w1 = work[first + 1], w2 = work[first + 2], w3 = work[first + 3]; // prettier-ignore
  let l0 = start[first] + 3, l1 = start[first + 1] + 2, l2 = start[first + 2] + 1; // prettier-ignore
  for (let l3 = start[first + 3]; l3 < end; l3++) {
    work[rows[l3]] -= lower[l0++] * w0 + lower[l1++] * w1 + lower[l2++] * w2 + lower[l3] * w3;
  }
}

/** A row of L holds the nodes on the elimination tree's paths up from that row's entries in A. */
function fillPattern(pattern: Graph, order: Int32Array, rank: Int32Array): Graph {
  const count = order.length;
  const parent = new Int32Array(count).fill(-1);
  const lastRow = new Int32Array(count);
  const rowStart = new Int32Array(count + 1);
  let columns: Int32Array = new Int32Array(32 * count);
  let size = 0;
  for (let row = 0; row < count; row++) {
    columns = withRoom(columns, size + row);
    lastRow[row] = row;
    for (let k = pattern.rowStart[order[row]]; k < pattern.rowStart[order[row] + 1]; k++) {
      for (let node = rank[pattern.columns[k]]; node < row && lastRow[node] !== row; node = parent[node]) {
        if (parent[node] < 0) parent[node] = row;
        lastRow[node] = row;
        columns[size++] = node;
      }
    }
    columns.subarray(rowStart[row], size).sort();
    rowStart[row + 1] = size;
  }
  return { rowStart, columns: columns.subarray(0, size) };
}
