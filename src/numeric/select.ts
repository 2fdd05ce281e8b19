/**
 * Hoare's selection. `order` lists rows of a flat table with `width` numbers a row. It is rearranged so that,
 * by the given column, nothing larger stands before `rank` and nothing smaller after it.
 */
export function selectRank(
  order: Uint32Array | Int32Array,
  rank: number,
  table: ArrayLike<number>,
  width: number,
  column: number,
): void {
  for (let first = 0, last = order.length - 1; first < last;) {
    const pivot = table[width * order[rank] + column];
    let up = first;
    let down = last;
    while (up <= down) {
      while (table[width * order[up] + column] < pivot) up++;
      while (table[width * order[down] + column] > pivot) down--;
      if (up > down) break;
      const moved = order[up];
      order[up++] = order[down];
      order[down--] = moved;
    }
    if (down < rank) first = up;
    if (rank < up) last = down;
  }
}

/** The column in which a sample of the listed rows spreads most. */
export function widestColumn(order: Uint32Array, table: ArrayLike<number>, width: number): number {
  const stride = Math.ceil(order.length / 32);
  let widest = 0;
  let most = 0;
  for (let column = 0; column < width; column++) {
    let low = Infinity;
    let high = -Infinity;
    for (let k = 0; k < order.length; k += stride) {
      const value = table[width * order[k] + column];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    if (high - low <= most) continue;
    most = high - low;
    widest = column;
  }
  return widest;
}
