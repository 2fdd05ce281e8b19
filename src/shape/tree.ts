import { indices, leastBy } from '../numeric/arrays.ts';
import { matrixAmong, pairCount, pairIndex, type DistanceMatrix } from './distance-matrix.ts';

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

/** The tree of some members, in order. The others keep their nodes, which hang nowhere. */
export function treeAmong(distances: DistanceMatrix, members: number[]): Tree {
  const tree = neighbourJoiningTree(matrixAmong(distances, members));
  const absent = distances.size - members.length;
  const renumber = (nodes: number[]): number[] => nodes.map((node) => members[node] ?? node + absent);
  const numbers = renumber(indices(tree.children.length));
  const spread = <Value>(values: Value[], none: Value): Value[] => {
    const all = new Array<Value>(values.length + absent).fill(none);
    values.forEach((value, node) => (all[numbers[node]] = value));
    return all;
  };
  return {
    children: spread(tree.children.map(renumber), []),
    lengths: spread(tree.lengths, 0),
    depths: spread(tree.depths, 0),
    preorder: renumber(tree.preorder),
    leafOrder: renumber(tree.leafOrder),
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
  const floors = new Float64Array(size).fill(-Infinity);
  for (let rows = size; rows > 2; rows--) {
    const [i, j] = pairToJoin(d, sums, floors, rows);
    const between = d[pairIndex(i, j)];
    // A negative branch becomes 0, and its sibling takes up the difference.
    const span = Math.max(0, between);
    const toI = Math.min(span, Math.max(0, between / 2 + (sums[i] - sums[j]) / (2 * (rows - 2))));
    const joined = branches.push(new Map()) - 1;
    connect(branches, joined, nodeOfRow[j], span - toI);
    connect(branches, joined, nodeOfRow[i], toI);

    // The new cluster takes row j, and the last row moves into row i.
    sums[j] = 0;
    let rise = -Infinity;
    for (let k = 0; k < rows; k++) {
      if (k === i || k === j) continue;
      const both = d[pairIndex(i, k)] + d[pairIndex(j, k)];
      const toJoined = (both - between) / 2;
      d[pairIndex(j, k)] = toJoined;
      rise = Math.max(rise, (sums[k] + toJoined - both) / (rows - 3) - sums[k] / (rows - 2));
      sums[k] += toJoined - both;
      sums[j] += toJoined;
    }
    const last = rows - 1;
    for (let k = 0; k < last; k++) if (k !== i) d[pairIndex(i, k)] = d[pairIndex(last, k)];
    [nodeOfRow[j], nodeOfRow[i], sums[i]] = [joined, nodeOfRow[last], sums[last]];
    if (last > 2) lowerFloors(floors, rise, d, sums, last, [i, j]);
  }
  connect(branches, nodeOfRow[0], nodeOfRow[1], Math.max(0, d[0]));
  return branches;
}

/**
 * The rows i > j that minimise d(i, j) − u(i) − u(j), where u is a row's sum over (rows − 2).
 * `floors[i]` is at most the least d(i, j) − u(j) of row i, so most rows need not be read.
 */
function pairToJoin(
  d: Float64Array,
  sums: Float64Array,
  floors: Float64Array,
  rows: number,
): [number, number] {
  const u = sums.subarray(0, rows).map((sum) => sum / (rows - 2));
  // With three or four rows left, pairs always tie. Rounding, which differs between browsers, must not decide.
  const tolerance = 1e-9 * Math.abs(u[0]);
  const read = (i: number): number => {
    let least = Infinity;
    for (let j = 0, at = pairCount(i); j < i; j++, at++) if (d[at] - u[j] < least) least = d[at] - u[j];
    floors[i] = least;
    return least - u[i];
  };
  let likeliest = 1;
  for (let i = 2; i < rows; i++) if (floors[i] - u[i] < floors[likeliest] - u[likeliest]) likeliest = i;
  let least = read(likeliest);
  for (let i = 1; i < rows; i++) if (floors[i] - u[i] <= least + tolerance) least = Math.min(least, read(i));

  for (let i = 1; i < rows; i++) {
    if (floors[i] - u[i] > least + tolerance) continue;
    for (let j = 0; j < i; j++) if (d[pairCount(i) + j] - u[j] - u[i] <= least + tolerance) return [i, j];
  }
  return [1, 0];
}

/** Keeps the floors true after a join, in which no u rose by more than `rise` but those of the `renewed` rows. */
function lowerFloors(
  floors: Float64Array,
  rise: number,
  d: Float64Array,
  sums: Float64Array,
  rows: number,
  renewed: number[],
): void {
  for (let k = 0; k < rows; k++) floors[k] -= rise;
  for (const row of renewed) {
    const u = sums[row] / (rows - 2);
    floors[row] = -Infinity;
    for (let k = row + 1; k < rows; k++) floors[k] = Math.min(floors[k], d[pairCount(k) + row] - u);
  }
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
