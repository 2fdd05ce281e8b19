import { max, mean, tickStep } from 'd3-array';
import type { LabelColumn } from '../../collection/labelling.ts';
import type { Tree } from '../../collection/tree.ts';
import { markersFor, unlabelledMarker } from './markers.ts';
import {
  element,
  figure,
  GRID,
  INK,
  line,
  markerAt,
  MUTED,
  PAD,
  rounded,
  text,
  TOP,
  widest,
  type Heading,
} from './svg.ts';

const WIDTH = 480;

/** A phylogram: horizontal lengths are distances. Names and labels stand in columns beside the tips. */
export function treePlot(heading: Heading, tree: Tree, names: string[], column: LabelColumn | null): string {
  const row = names.length > 30 ? 14 : 24;
  const deepest = max(tree.depths) || 1;
  const x = tree.depths.map((depth) => rounded(PAD + (WIDTH * depth) / deepest));
  const y = tree.depths.map(() => 0);
  tree.leafOrder.forEach((leaf, k) => (y[leaf] = TOP + row * (k + 0.5)));
  for (const node of tree.preorder.toReversed())
    y[node] = rounded(mean(tree.children[node], (child) => y[child]) ?? y[node]);
  const branches = tree.preorder.flatMap((node) =>
    tree.children[node].map((child) => `M${x[node]} ${y[node]}V${y[child]}H${x[child]}`),
  );

  const markers = markersFor(column?.values ?? []);
  const namesLeft = PAD + WIDTH + 28;
  const labelsLeft = namesLeft + widest(names, 11) + 12;
  const tips = tree.leafOrder.flatMap((leaf) => {
    const label = column?.values[leaf] ?? '';
    return [
      line(x[leaf], y[leaf], namesLeft - 12, y[leaf], GRID),
      markerAt(markers.get(label) ?? unlabelledMarker, namesLeft - 12, y[leaf]),
      text(names[leaf], namesLeft, y[leaf] + 4),
      ...(label ? [text(label, labelsLeft, y[leaf] + 4, { fill: MUTED })] : []),
    ];
  });

  const bar = Number(tickStep(0, deepest, 5).toPrecision(1));
  const [barEnd, barY] = [PAD + (WIDTH * bar) / deepest, TOP + row * names.length + PAD];
  return figure(heading, labelsLeft + widest([...markers.keys()], 11) + PAD, barY + PAD, [
    ...tips,
    element('path', { d: branches.join(''), fill: 'none', stroke: INK, 'stroke-linecap': 'square' }),
    line(PAD, barY, barEnd, barY, INK),
    text(String(bar), barEnd + 6, barY + 4),
  ]);
}
