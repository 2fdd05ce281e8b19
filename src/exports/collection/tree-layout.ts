import { max, mean, tickStep } from 'd3-array';
import type { Tree } from '../../shape/tree.ts';
import { rounded } from './svg.ts';

interface TreeLayout {
  /** The place of each node. */
  x: number[];
  y: number[];
  /** SVG path data. */
  branches: string;
  /** A round distance, and its length on the page. */
  bar: { distance: number; width: number };
}

/** A phylogram with its root on the left and a leaf in each row, for the exported plot and the app's alike. */
export function treeLayout(
  tree: Tree,
  { left, top, width, row }: Record<'left' | 'top' | 'width' | 'row', number>,
): TreeLayout {
  const deepest = max(tree.depths) || 1;
  const x = tree.depths.map((depth) => rounded(left + (width * depth) / deepest));
  const y = tree.depths.map(() => 0);
  tree.leafOrder.forEach((leaf, k) => (y[leaf] = top + row * (k + 0.5)));
  for (const node of tree.preorder.toReversed())
    y[node] = rounded(mean(tree.children[node], (child) => y[child]) ?? y[node]);
  const branches = tree.preorder.flatMap((node) =>
    tree.children[node].map((child) => `M${x[node]} ${y[node]}V${y[child]}H${x[child]}`),
  );
  const distance = Number(tickStep(0, deepest, 5).toPrecision(1));
  return { x, y, branches: branches.join(''), bar: { distance, width: (width * distance) / deepest } };
}
