import type { LabelColumn } from '../../collection/intake/labelling.ts';
import type { Tree } from '../../shape/tree.ts';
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
  text,
  TOP,
  widest,
  type Heading,
} from './svg.ts';
import { treeLayout } from './tree-layout.ts';

const WIDTH = 480;

/** A phylogram: horizontal lengths are distances. Names and labels stand in columns beside the tips. */
export function treePlot(heading: Heading, tree: Tree, names: string[], column: LabelColumn | null): string {
  const row = tree.leafOrder.length > 30 ? 14 : 24;
  const { x, y, branches, bar } = treeLayout(tree, { left: PAD, top: TOP, width: WIDTH, row });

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

  const [barEnd, barY] = [PAD + bar.width, TOP + row * tree.leafOrder.length + PAD];
  return figure(heading, labelsLeft + widest([...markers.keys()], 11) + PAD, barY + PAD, [
    ...tips,
    element('path', { d: branches, fill: 'none', stroke: INK, 'stroke-linecap': 'square' }),
    line(PAD, barY, barEnd, barY, INK),
    text(String(bar.distance), barEnd + 6, barY + 4),
  ]);
}
