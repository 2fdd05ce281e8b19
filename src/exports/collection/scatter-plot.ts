import type { LabelColumn } from '../../collection/labelling.ts';
import type { Axis } from '../../collection/ordination.ts';
import { marker, markersFor, unlabelledMarker, type Marker } from './markers.ts';
import {
  axisTitle,
  groupCaptions,
  groupsOf,
  nameCaptions,
  placeCaptions,
  scatterLayout,
} from './scatter-layout.ts';
import {
  element,
  figure,
  GRID,
  line,
  markerAt,
  MUTED,
  PAD,
  text,
  tooltip,
  TOP,
  widest,
  type Heading,
} from './svg.ts';

const [LEFT, WIDTH, HEIGHT] = [80, 680, 540];
const LEGEND_ROW = 17;

/** The first two axes. `prefix` is "MDS" or "PC". */
export function scatterPlot(
  heading: Heading,
  prefix: string,
  axes: Axis[],
  names: string[],
  column: LabelColumn | null,
): string {
  const area = { left: LEFT, top: TOP, width: WIDTH, height: HEIGHT };
  const { points, xTicks, yTicks } = scatterLayout(axes[0], axes[1], names.length, area);
  const gridColour = (value: number): string => (value === 0 ? '#b9c0c8' : GRID);

  const markers = markersFor(column?.values ?? []);
  const markerOf = (i: number): Marker =>
    column ? (markers.get(column.values[i] ?? '') ?? unlabelledMarker) : marker(0);
  const groups = groupsOf(points, column?.values ?? [], markers);
  const captions = column ? groupCaptions(groups) : nameCaptions(names, points);
  const key = column ? legend(column, markers) : { parts: [], width: 0 };

  return figure(heading, LEFT + WIDTH + key.width + PAD, TOP + HEIGHT + 62, [
    ...xTicks.flatMap(({ value, words, at }) => [
      line(at, TOP, at, TOP + HEIGHT, gridColour(value)),
      text(words, at, TOP + HEIGHT + 17, { 'text-anchor': 'middle', fill: MUTED }),
    ]),
    ...yTicks.flatMap(({ value, words, at }) => [
      line(LEFT, at, LEFT + WIDTH, at, gridColour(value)),
      text(words, LEFT - 7, at + 4, { 'text-anchor': 'end', fill: MUTED }),
    ]),
    element('rect', { x: LEFT, y: TOP, width: WIDTH, height: HEIGHT, fill: 'none', stroke: '#b9c0c8' }),
    text(axisTitle(prefix, axes, 0), LEFT + WIDTH / 2, TOP + HEIGHT + 42, {
      'text-anchor': 'middle',
      'font-size': 13,
    }),
    text(axisTitle(prefix, axes, 1), -TOP - HEIGHT / 2, PAD + 6, {
      'text-anchor': 'middle',
      'font-size': 13,
      transform: 'rotate(-90)',
    }),
    ...groups.map(({ colour, outline }) => hull(outline, colour)),
    ...points.map(([x, y], i) => markerAt(markerOf(i), x, y, tooltip(names[i]))),
    ...placeCaptions(captions, points, area, { fontSize: 10, radius: 4 }).map(({ words, x, y, anchor }) =>
      text(words, x, y, { 'font-size': 10, 'text-anchor': anchor }),
    ),
    ...key.parts,
  ]);
}

function hull(points: string, colour: string): string {
  return element('polygon', {
    points,
    fill: colour,
    'fill-opacity': 0.08,
    stroke: colour,
    'stroke-opacity': 0.45,
    'stroke-linejoin': 'round',
  });
}

function legend(column: LabelColumn, markers: Map<string, Marker>): { parts: string[]; width: number } {
  const entries = [...markers];
  if (column.values.includes(null)) entries.push(['no label', unlabelledMarker]);
  const columns = Math.ceil(entries.length / Math.floor(HEIGHT / LEGEND_ROW - 1));
  const rows = Math.ceil(entries.length / columns);
  const step = 30 + widest([column.name, ...markers.keys(), 'no label'], 11);
  const left = LEFT + WIDTH + PAD;
  const parts = entries.flatMap(([label, shown], k) => {
    const [x, y] = [left + step * Math.floor(k / rows), TOP + 28 + LEGEND_ROW * (k % rows)];
    return [markerAt(shown, x + 5, y - 4), text(label, x + 16, y)];
  });
  return {
    parts: [text(column.name, left, TOP + 9, { 'font-size': 12, 'font-weight': 'bold' }), ...parts],
    width: PAD + columns * step,
  };
}
