import { intAt, setInt } from './doubles';

const LEAF_SIZE = 8;
/** In place of a node's last search, once it has its place in the order. */
const NUMBERED = i32.MAX_VALUE;

/**
 * Writes an elimination `order` with little fill. Each part of the graph is split at a narrow level of a breadth-first
 * search from one of its far ends, and that level is numbered after both halves. `work` has three integers a node.
 */
export function nestedDissection(
  rowStart: usize,
  columns: usize,
  count: i32,
  order: usize,
  work: usize,
): void {
  const queue = work, level = queue + 4 * count, lastSearch = level + 4 * count; // prettier-ignore
  memory.fill(lastSearch, 0, 4 * count);
  for (let start = 0, searches = 0, remaining = count; start < count; start++) {
    while (intAt(lastSearch, start) !== NUMBERED) {
      const size = search(rowStart, columns, count, work, start, ++searches);
      search(rowStart, columns, count, work, intAt(queue, size - 1), ++searches);
      const cut = size > LEAF_SIZE ? narrowestLevel(queue, level, size) : -1;
      for (let k = 0; k < size; k++) {
        const node = intAt(queue, k);
        if (cut >= 0 && intAt(level, node) !== cut) continue;
        setInt(lastSearch, node, NUMBERED);
        setInt(order, --remaining, node);
      }
    }
  }
}

/** Fills the queue with the unnumbered nodes that `root` reaches, and returns how many they are. */
function search(rowStart: usize, columns: usize, count: i32, queue: usize, root: i32, serial: i32): i32 {
  const level = queue + 4 * count, lastSearch = level + 4 * count; // prettier-ignore
  setInt(lastSearch, root, serial);
  setInt(level, root, 0);
  setInt(queue, 0, root);
  let size = 1;
  for (let head = 0; head < size; head++) {
    const node = intAt(queue, head);
    for (let k = intAt(rowStart, node), end = intAt(rowStart, node + 1); k < end; k++) {
      const next = intAt(columns, k);
      if (intAt(lastSearch, next) >= serial) continue;
      setInt(lastSearch, next, serial);
      setInt(level, next, intAt(level, node) + 1);
      setInt(queue, size++, next);
    }
  }
  return size;
}

/** The level of the last search with the fewest nodes for the sizes of the two sides that it parts. */
function narrowestLevel(queue: usize, level: usize, size: i32): i32 {
  let best = 0;
  let leastRatio: f64 = Infinity;
  for (let first = 0, end = 0; first < size; first = end) {
    const own = intAt(level, intAt(queue, first));
    while (end < size && intAt(level, intAt(queue, end)) === own) end++;
    const ratio = <f64>(end - first) / (<f64>first * <f64>(size - end));
    if (!(ratio < leastRatio)) continue;
    best = own;
    leastRatio = ratio;
  }
  return best;
}
