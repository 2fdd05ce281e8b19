/** The pattern of a Cholesky factor while it grows, column by column. supernodes.ts describes the arrays. */
class Pattern {
  /** The supernode that is being made, and where its rows end. */
  node: i32 = -1;
  end: i32 = 0;
  /** The last supernode that had each row, and at which place. */
  lastNode: Int32Array;
  placeOfRow: Int32Array;
  firstChild: Int32Array;
  sibling: Int32Array;

  constructor(
    public shapes: Int32Array,
    public rows: Int32Array,
    size: i32,
  ) {
    this.lastNode = new Int32Array(size).fill(-1);
    this.placeOfRow = new Int32Array(size);
    this.firstChild = new Int32Array(size).fill(-1);
    this.sibling = new Int32Array(size);
  }

  /** Where a supernode's rows begin that lie below its own columns. */
  below(child: i32): i32 {
    return this.shapes[3 * child + 1] + this.shapes[3 * child + 3] - this.shapes[3 * child];
  }

  /** Where the values of a column of the present supernode start. */
  valuesOf(column: i32): i32 {
    const shapes = this.shapes, at = 3 * this.node; // prettier-ignore
    return shapes[at + 2] + (column - shapes[at]) * (this.end - shapes[at + 1]);
  }

  /** The first `count` of `entries` are the column's rows in the matrix, from the diagonal down. */
  continuesRun(column: i32, entries: Int32Array, count: i32): boolean {
    const lastNode = this.lastNode, node = this.node; // prettier-ignore
    if (lastNode[column] !== node || node < 0) return false;
    for (let k = 0; k < count; k++) if (lastNode[entries[k]] !== node) return false;
    for (let child = this.firstChild[column]; child >= 0; child = this.sibling[child]) {
      for (let k = this.below(child); k < this.shapes[3 * child + 4]; k++)
        if (lastNode[this.rows[k]] !== node) return false;
    }
    return true;
  }

  endRun(column: i32): void {
    const node = this.node;
    if (node < 0) return;
    this.shapes[3 * node + 3] = column;
    this.shapes[3 * node + 4] = this.end;
    this.shapes[3 * node + 5] = this.valuesOf(column);
    if (this.below(node) === this.end) return;
    const parent = this.rows[this.below(node)];
    this.sibling[node] = this.firstChild[parent];
    this.firstChild[parent] = node;
  }

  beginRun(column: i32, entries: Int32Array, count: i32): void {
    const start = this.end;
    this.node++;
    this.addRow(column, start);
    for (let child = this.firstChild[column]; child >= 0; child = this.sibling[child])
      for (let k = this.below(child); k < this.shapes[3 * child + 4]; k++) this.addRow(this.rows[k], start);
    for (let k = 0; k < count; k++) this.addRow(entries[k], start);
    for (let k = start; k < this.end; k++) this.placeOfRow[this.rows[k]] = k - start;
  }

  /** Inserts it in order. Each child's rows ascend, so few need to move. */
  addRow(row: i32, start: i32): void {
    if (this.lastNode[row] === this.node) return;
    this.lastNode[row] = this.node;
    const rows = this.rows;
    let at = this.end++;
    for (; at > start && rows[at - 1] > row; at--) rows[at] = rows[at - 1];
    rows[at] = row;
  }
}

/**
 * A column has the rows of its entries in the matrix, and those of its children in the elimination tree.
 * Gives the count of supernodes, or −1 if `rows` is too short.
 */
export function growSupernodes(
  rowStart: Int32Array,
  columns: Int32Array,
  order: Int32Array,
  rank: Int32Array,
  shapes: Int32Array,
  rows: Int32Array,
  places: Int32Array,
): i32 {
  const size = order.length;
  const pattern = new Pattern(shapes, rows, size);
  const entries = new Int32Array(size);
  for (let column = 0; column < size; column++) {
    const first = rowStart[order[column]], last = rowStart[order[column] + 1]; // prettier-ignore
    let count = 0;
    for (let k = first; k < last; k++) if (rank[columns[k]] >= column) entries[count++] = rank[columns[k]];
    if (!pattern.continuesRun(column, entries, count)) {
      if (pattern.end + size > rows.length) return -1;
      pattern.endRun(column);
      pattern.beginRun(column, entries, count);
    }
    for (let k = first; k < last; k++) {
      const row = rank[columns[k]];
      places[k] = row < column ? -1 : pattern.valuesOf(column) + pattern.placeOfRow[row];
    }
  }
  pattern.endRun(size);
  return pattern.node + 1;
}
