import { doubleAt, intAt, setDouble, setInt } from './doubles';

/**
 * Lowers `distances` to those from `site` wherever it is the nearer, and there writes `cell` into `cells`.
 * The front moves on by `step` at a time, in any order within that, which needs no heap and ends at the same distances.
 *   rowStart, columns, lengths   the graph
 *   front, onFront               room for two integers and for a byte a vertex; the bytes are 0 before and after
 */
export function spreadFromSite(
  rowStart: usize,
  columns: usize,
  lengths: usize,
  count: i32,
  step: f64,
  distances: usize,
  cells: usize,
  front: usize,
  onFront: usize,
  site: i32,
  cell: i32,
): void {
  let next = front + 4 * <usize>count;
  let limit: f64 = 0;
  setDouble(distances, site, 0);
  setInt(front, 0, site);
  for (let size = 1; size > 0;) {
    let nextSize = 0;
    let least: f64 = Infinity;
    for (let place = 0; place < size; place++) {
      const vertex = intAt(front, place), reach = doubleAt(distances, vertex); // prettier-ignore
      if (reach < least) least = reach;
      if (reach > limit) {
        setInt(next, nextSize++, vertex);
        continue;
      }
      store<u8>(onFront + vertex, 0);
      setInt(cells, vertex, cell);
      for (let k = intAt(rowStart, vertex), end = intAt(rowStart, vertex + 1); k < end; k++) {
        const other = intAt(columns, k), through = reach + doubleAt(lengths, k); // prettier-ignore
        if (!(through < doubleAt(distances, other))) continue;
        setDouble(distances, other, through);
        if (!load<u8>(onFront + other)) setInt(next, nextSize++, other);
        store<u8>(onFront + other, 1);
      }
    }
    limit = max(limit, least) + step;
    const done = front;
    front = next;
    next = done;
    size = nextSize;
  }
}

/** The first of `candidates` at which `values` is greatest. */
export function greatestAmong(values: usize, candidates: usize, count: i32): i32 {
  let best = intAt(candidates, 0), most = doubleAt(values, best); // prettier-ignore
  for (let k = 1; k < count; k++) {
    if (!(doubleAt(values, intAt(candidates, k)) > most)) continue;
    best = intAt(candidates, k);
    most = doubleAt(values, best);
  }
  return best;
}
