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
