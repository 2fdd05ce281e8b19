import { leastBy } from '../numeric/arrays.ts';
import { indices, pairCount, pairIndex, type DistanceMatrix } from './distance-matrix.ts';

/** A rooted tree in flat arrays, so that no depth can overflow the stack. Node i < size is specimen i. */
export interface Tree {
  /** The children of each node, the smaller clade first. */
  children: number[][];
  /** The length of the branch above each node. */
  lengths: number[];
  /** The distance of each node from the root. */
  depths: number[];
  /** Every node, parents before their children, from the root. */
  preorder: number[];
  /** The specimens from top to bottom, as the tree is drawn. */
  leafOrder: number[];
}

/** For each node of an unrooted tree, its neighbours and the branch lengths to them. */
type Branches = Map<number, number>[];

/** The neighbour-joining tree (Saitou & Nei) of two or more specimens, rooted at its midpoint. */
export function neighbourJoiningTree(distances: DistanceMatrix): Tree {
  const branches = joinNeighbours(distances);
  const { preorder, parents, depths } = walk(branches, insertMidpoint(branches, distances.size));
  const sizes = branches.map((_, node): number => (node < distances.size ? 1 : 0));
  for (const node of preorder.slice(1).reverse()) sizes[parents[node]] += sizes[node];
  const children = branches.map((neighbours, node) =>
    [...neighbours.keys()].filter((other) => other !== parents[node]).sort((p, q) => sizes[p] - sizes[q]),
  );
  const ordered: number[] = [];
  for (const stack = [preorder[0]]; stack.length > 0;) {
    const [node] = stack.splice(-1);
    ordered.push(node);
    stack.push(...children[node].toReversed());
  }
  return {
    children,
    lengths: branches.map((neighbours, node) => neighbours.get(parents[node]) ?? 0),
    depths,
    preorder: ordered,
    leafOrder: ordered.filter((node) => node < distances.size),
  };
}

function joinNeighbours({ size, values }: DistanceMatrix): Branches {
  const branches: Branches = indices(size).map(() => new Map());
  // The clusters still to be joined fill the first rows of `d`.
  const d = values.slice();
  const nodeOfRow = indices(size);
  const sums = new Float64Array(size);
  for (let i = 1, at = 0; i < size; i++) {
    for (let j = 0; j < i; j++, at++) {
      sums[i] += d[at];
      sums[j] += d[at];
    }
  }
  for (let rows = size; rows > 2; rows--) {
    const [i, j] = pairToJoin(d, sums, rows);
    const between = d[pairIndex(i, j)];
    // A negative branch becomes 0, and its sibling takes up the difference.
    const span = Math.max(0, between);
    const toI = Math.min(span, Math.max(0, between / 2 + (sums[i] - sums[j]) / (2 * (rows - 2))));
    const joined = branches.push(new Map()) - 1;
    connect(branches, joined, nodeOfRow[j], span - toI);
    connect(branches, joined, nodeOfRow[i], toI);

    // The new cluster takes row j, and the last row moves into row i.
    sums[j] = 0;
    for (let k = 0; k < rows; k++) {
      if (k === i || k === j) continue;
      const both = d[pairIndex(i, k)] + d[pairIndex(j, k)];
      const toJoined = (both - between) / 2;
      d[pairIndex(j, k)] = toJoined;
      sums[k] += toJoined - both;
      sums[j] += toJoined;
    }
    const last = rows - 1;
    for (let k = 0; k < last; k++) if (k !== i) d[pairIndex(i, k)] = d[pairIndex(last, k)];
    [nodeOfRow[j], nodeOfRow[i], sums[i]] = [joined, nodeOfRow[last], sums[last]];
  }
  connect(branches, nodeOfRow[0], nodeOfRow[1], Math.max(0, d[0]));
  return branches;
}

/** The rows i > j that minimise (rows − 2) d(i, j) − Σ d(i, ·) − Σ d(j, ·). */
function pairToJoin(d: Float64Array, sums: Float64Array, rows: number): [number, number] {
  // With three or four rows left, pairs always tie. Rounding, which differs between browsers, must not decide.
  const tolerance = 1e-9 * Math.abs(sums[0]);
  let [least, bestI, bestJ] = [Infinity, 1, 0];
  for (let i = 1; i < rows; i++) {
    const start = pairCount(i);
    for (let j = 0; j < i; j++) {
      const criterion = (rows - 2) * d[start + j] - sums[i] - sums[j];
      if (criterion < least - tolerance) [least, bestI, bestJ] = [criterion, i, j];
    }
  }
  return [bestI, bestJ];
}

function connect(branches: Branches, a: number, b: number, length: number): void {
  branches[a].set(b, length);
  branches[b].set(a, length);
}

function walk(branches: Branches, root: number): { preorder: number[]; parents: number[]; depths: number[] } {
  const [preorder, parents, depths] = [[root], branches.map(() => -1), branches.map(() => 0)];
  for (const node of preorder) {
    for (const [next, length] of branches[node]) {
      if (next === parents[node]) continue;
      [parents[next], depths[next]] = [node, depths[node] + length];
      preorder.push(next);
    }
  }
  return { preorder, parents, depths };
}

/** Adds a node halfway along the longest path between two leaves, and returns it. */
function insertMidpoint(branches: Branches, leafCount: number): number {
  const farthestLeaf = (from: number, depths: number[]): number =>
    leastBy(
      indices(leafCount).filter((leaf) => leaf !== from),
      (leaf) => -depths[leaf],
    );
  const start = farthestLeaf(0, walk(branches, 0).depths);
  const { parents, depths } = walk(branches, start);
  let below = farthestLeaf(start, depths);
  const half = depths[below] / 2;
  while (depths[parents[below]] > half) below = parents[below];
  const above = parents[below];
  branches[above].delete(below);
  branches[below].delete(above);
  const midpoint = branches.push(new Map()) - 1;
  connect(branches, midpoint, above, half - depths[above]);
  connect(branches, midpoint, below, depths[below] - half);
  return midpoint;
}
