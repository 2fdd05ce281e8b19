import { nodeCount, type Graph } from './sparse.ts';

const LEAF_SIZE = 8;

/**
 * An elimination order with little fill. Each part is split at a narrow level of a breadth-first search
 * from one of its far ends, and that level is numbered after both halves.
 */
export function nestedDissection(graph: Graph): Int32Array {
  const { rowStart, columns } = graph;
  const count = nodeCount(graph);
  const order = new Int32Array(count);
  const numbered = new Uint8Array(count);
  const queue = new Int32Array(count);
  const level = new Int32Array(count);
  const lastSearch = new Int32Array(count);
  let searches = 0;
  let remaining = count;

  /** Fills the queue with the unnumbered nodes that `root` reaches, and returns how many they are. */
  function search(root: number): number {
    lastSearch[root] = ++searches;
    level[root] = 0;
    queue[0] = root;
    let size = 1;
    for (let head = 0; head < size; head++) {
      const node = queue[head];
      for (let k = rowStart[node]; k < rowStart[node + 1]; k++) {
        const next = columns[k];
        if (numbered[next] || lastSearch[next] === searches) continue;
        lastSearch[next] = searches;
        level[next] = level[node] + 1;
        queue[size++] = next;
      }
    }
    return size;
  }

  /** The level of the last search with the fewest nodes for the sizes of the two sides that it parts. */
  function narrowestLevel(size: number): number {
    let [best, leastRatio] = [0, Infinity];
    for (let first = 0, end = 0; first < size; first = end) {
      while (end < size && level[queue[end]] === level[queue[first]]) end++;
      const ratio = (end - first) / (first * (size - end));
      if (ratio < leastRatio) [best, leastRatio] = [level[queue[first]], ratio];
    }
    return best;
  }

  for (let start = 0; start < count; start++) {
    while (!numbered[start]) {
      const size = search(queue[search(start) - 1]);
      const cut = size > LEAF_SIZE ? narrowestLevel(size) : -1;
      for (let k = 0; k < size; k++) {
        const node = queue[k];
        if (cut >= 0 && level[node] !== cut) continue;
        numbered[node] = 1;
        order[--remaining] = node;
      }
    }
  }
  return order;
}
