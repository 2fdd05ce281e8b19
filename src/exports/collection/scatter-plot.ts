import { ticks } from 'd3-array';
import type { LabelColumn } from '../../collection/intake/labelling.ts';
import { indices } from '../../numeric/arrays.ts';
import { marker, markersFor, measureRamp, measureRange, unlabelledMarker, type Marker } from './markers.ts';
import {
  groupCaptions,
  groupsOf,
  nameCaptions,
  placeCaptions,
  placedOn,
  scatterLayout,
  type PlotAxes,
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
const RAMP = { shades: 48, height: 192 };

export function scatterPlot(
  heading: Heading,
  allAxes: PlotAxes,
  allNames: string[],
  labels: LabelColumn | null,
): string {
  const { placed, axes } = placedOn(allAxes, allNames.length);
  const names = placed.map((i) => allNames[i]);
  const column = labels && { ...labels, values: placed.map((i) => labels.values[i]) };
  const area = { left: LEFT, top: TOP, width: WIDTH, height: HEIGHT };
  const { points, xTicks, yTicks } = scatterLayout(axes, names.length, area);
  const gridColour = (value: number): string => (value === 0 ? '#b9c0c8' : GRID);

  const markers = markersFor(labels?.values ?? []);
  const markerOf = (i: number): Marker =>
    column ? (markers.get(column.values[i] ?? '') ?? unlabelledMarker) : marker(0);
  const range = labels && measureRange(labels.values);
  const groups = range
    ? []
    : groupsOf(points, column?.values ?? [], markers).filter(({ members }) => members.length > 0);
  const captions = column && !range ? groupCaptions(groups) : nameCaptions(names, points);
  const key = !column ? { parts: [], width: 0 } : range ? rampKey(column, range) : legend(column, markers);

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
    text(axes.titles[0], LEFT + WIDTH / 2, TOP + HEIGHT + 42, {
      'text-anchor': 'middle',
      'font-size': 13,
    }),
    text(axes.titles[1], -TOP - HEIGHT / 2, PAD + 6, {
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

function rampKey(column: LabelColumn, [low, high]: [number, number]): { parts: string[]; width: number } {
  const left = LEFT + WIDTH + PAD;
  const yOf = (share: number): number => TOP + 24 + RAMP.height * (1 - share);
  const marks = ticks(low, high, 5);
  const shades = indices(RAMP.shades).map((shade) =>
    element('rect', {
      ...{ x: left, y: yOf((shade + 1) / RAMP.shades), width: 14, height: RAMP.height / RAMP.shades },
      ...{ fill: measureRamp((shade + 0.5) / RAMP.shades), 'shape-rendering': 'crispEdges' },
    }),
  );
  const parts = [
    text(column.name, left, TOP + 9, { 'font-size': 12, 'font-weight': 'bold' }),
    ...shades,
    ...marks.flatMap((value) => {
      const y = yOf((value - low) / (high - low));
      return [line(left + 14, y, left + 18, y, MUTED), text(String(value), left + 22, y + 4)];
    }),
    ...(column.values.includes(null)
      ? [markerAt(unlabelledMarker, left + 7, yOf(0) + 20), text('no value', left + 22, yOf(0) + 24)]
      : []),
  ];
  return { parts, width: PAD + 30 + widest([column.name, 'no value', ...marks.map(String)], 11) };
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
