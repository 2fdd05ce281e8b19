export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < values.length; k++) total += values[k];
  return total;
}

/** The index of the first largest value. */
export function argMax(values: ArrayLike<number>): number {
  let best = 0;
  for (let k = 1; k < values.length; k++) if (values[k] > values[best]) best = k;
  return best;
}

/** The index of the first least value. */
export function argMin(values: ArrayLike<number>): number {
  let best = 0;
  for (let k = 1; k < values.length; k++) if (values[k] < values[best]) best = k;
  return best;
}

export function leastBy<T>(items: readonly T[], key: (item: T) => number): T {
  return items[argMin(items.map(key))];
}

export function indicesWhere(count: number, holds: (index: number) => boolean): Uint32Array {
  const indices = new Uint32Array(count);
  let size = 0;
  for (let index = 0; index < count; index++) if (holds(index)) indices[size++] = index;
  return indices.subarray(0, size);
}

/** Where a value stands. Quicker than `indicesWhere` for a rare one. */
export function placesOf(values: Int8Array | Uint32Array, value: number): number[] {
  const places: number[] = [];
  for (let at = values.indexOf(value); at >= 0; at = values.indexOf(value, at + 1)) places.push(at);
  return places;
}

/** The chosen rows of a flat table with `width` numbers a row. */
export function gather(
  table: ArrayLike<number>,
  width: number,
  rows: ArrayLike<number>,
  chosen: Float64Array = new Float64Array(rows.length * width),
): Float64Array {
  // With a loop of their own, doubles are not slowed by all the other kinds of array that come here.
  const isDoubles = table instanceof Float64Array;
  for (let row = 0, at = 0; row < rows.length; row++) {
    const start = rows[row] * width;
    if (isDoubles) for (let k = 0; k < width; k++) chosen[at++] = table[start + k];
    else for (let k = 0; k < width; k++) chosen[at++] = table[start + k];
  }
  return chosen;
}

/** One column of a flat table with `width` numbers a row. */
export function column(table: ArrayLike<number>, width: number, index: number): Float64Array {
  const values = new Float64Array(table.length / width);
  for (let row = 0; row < values.length; row++) values[row] = table[row * width + index];
  return values;
}

/** The flat table with these columns. */
export function interleave(columns: readonly ArrayLike<number>[]): Float64Array {
  const table = new Float64Array(columns.length * columns[0].length);
  columns.forEach((values, index) => {
    for (let row = 0; row < values.length; row++) table[row * columns.length + index] = values[row];
  });
  return table;
}

/** The transpose of a flat table with `width` numbers a row. */
export function transposed(table: Float32Array, width: number): Float32Array {
  const height = table.length / width;
  const result = new Float32Array(table.length);
  for (let row = 0; row < height; row++) {
    for (let k = 0; k < width; k++) result[k * height + row] = table[row * width + k];
  }
  return result;
}

/** Deviations from the mean, in standard deviations. `weights` sum to 1. A spread under `leastSpread` is not magnified. */
export function standardized(values: Float64Array, weights: Float64Array, leastSpread: number): Float64Array {
  const mean = values.reduce((total, value, k) => total + weights[k] * value, 0);
  const variance = values.reduce((total, value, k) => total + weights[k] * (value - mean) ** 2, 0);
  const spread = Math.sqrt(variance + leastSpread ** 2);
  return values.map((value) => (value - mean) / spread);
}

export const indices = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
