// Graphs are in compressed rows: see sparse.ts.

export function entryOf(rowStart: Int32Array, columns: Int32Array, row: i32, column: i32): i32 {
  let k = rowStart[row];
  while (k < columns.length && columns[k] !== column) k++;
  return k;
}

export function reverseEdges(
  rowStart: Int32Array,
  columns: Int32Array,
  newStart: Int32Array,
  newColumns: Int32Array,
): void {
  for (let k = 0; k < columns.length; k++) newStart[columns[k] + 1]++;
  for (let node = 1; node < newStart.length; node++) newStart[node] += newStart[node - 1];
  const free = newStart.slice();
  for (let row = 0; row + 1 < rowStart.length; row++)
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) newColumns[free[columns[k]]++] = row;
}

/** Gives the count of entries. If `columns` has no room for them all, the rest are left out. */
export function joinThrough(
  firstStart: Int32Array,
  firstColumns: Int32Array,
  secondStart: Int32Array,
  secondColumns: Int32Array,
  rowStart: Int32Array,
  columns: Int32Array,
): i32 {
  const lastRow = new Int32Array(rowStart.length - 1).fill(-1);
  let size = 0;
  for (let row = 0; row < lastRow.length; row++) {
    for (let k = firstStart[row]; k < firstStart[row + 1]; k++) {
      const middle = firstColumns[k];
      for (let l = secondStart[middle]; l < secondStart[middle + 1]; l++) {
        const column = secondColumns[l];
        if (lastRow[column] === row) continue;
        if (size < columns.length) columns[size] = column;
        size++;
        lastRow[column] = row;
      }
    }
    rowStart[row + 1] = size;
  }
  return size;
}

/** Puts a matrix's entries at their `places` in a factor. A pinned node's row and column become those of the identity. */
export function placeEntries(
  rowStart: Int32Array,
  columns: Int32Array,
  values: Float64Array,
  isPinned: Uint8Array,
  places: Int32Array,
  lower: Float64Array,
): void {
  for (let row = 0; row < isPinned.length; row++) {
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      if (places[k] < 0) continue;
      if (isPinned[row] | isPinned[columns[k]]) lower[places[k]] = columns[k] === row ? 1 : 0;
      else lower[places[k]] = values[k];
    }
  }
}
