import { extent, mean, ticks } from 'd3-array';
import { polygonHull } from 'd3-polygon';
import type { LabelColumn } from '../../collection/labelling.ts';
import type { Axis } from '../../collection/ordination.ts';
import { leastBy } from '../../numeric/arrays.ts';
import { marker, markersFor, unlabelledMarker, type Marker } from './markers.ts';
import {
  element,
  figure,
  GRID,
  line,
  markerAt,
  MUTED,
  PAD,
  rounded,
  text,
  textWidth,
  tooltip,
  TOP,
  widest,
  type Heading,
} from './svg.ts';

type Point = [number, number];
type Box = [left: number, top: number, right: number, bottom: number];

const [LEFT, WIDTH, HEIGHT] = [80, 680, 540];
const LEGEND_ROW = 17;
/** With more specimens than this, and no labels, names would hide the points. */
const MAX_NAMED = 150;

/** The first two axes on one scale, so that distances on the page are true. `prefix` is "MDS" or "PC". */
export function scatterPlot(
  heading: Heading,
  prefix: string,
  axes: Axis[],
  names: string[],
  column: LabelColumn | null,
): string {
  const scores = [0, 1].map((k) => axes[k]?.scores ?? new Float64Array(names.length));
  const [[minX = 0, maxX = 0], [minY = 0, maxY = 0]] = scores.map((values) => extent(values));
  const unit = 1.14 * Math.max((maxX - minX) / WIDTH, (maxY - minY) / HEIGHT) || 1 / WIDTH;
  const [originX, originY] = [(minX + maxX - WIDTH * unit) / 2, (minY + maxY + HEIGHT * unit) / 2];
  const pageX = (x: number): number => LEFT + (x - originX) / unit;
  const pageY = (y: number): number => TOP + (originY - y) / unit;
  const points = names.map((_, i): Point => [pageX(scores[0][i]), pageY(scores[1][i])]);
  const axisTitle = (k: number): string =>
    `${prefix} ${k + 1} (${(100 * (axes[k]?.explained ?? 0)).toFixed(1)}% of variance)`;
  const gridColour = (tick: number): string => (tick === 0 ? '#b9c0c8' : GRID);
  const tickText = (tick: number): string => String(tick).replace('-', '−');

  const markers = markersFor(column?.values ?? []);
  const markerOf = (i: number): Marker =>
    column ? (markers.get(column.values[i] ?? '') ?? unlabelledMarker) : marker(0);
  const groups = [...markers].map(([label, { colour }]) => ({
    label,
    colour,
    members: points.filter((_, i) => column?.values[i] === label),
  }));
  const captions: [string, Point][] = column
    ? groups
        .toSorted((p, q) => q.members.length - p.members.length)
        .map(({ label, members }) => [label, mostCentral(members)])
    : names.length <= MAX_NAMED
      ? names.map((name, i) => [name, points[i]])
      : [];
  const key = column ? legend(column, markers) : { parts: [], width: 0 };

  return figure(heading, LEFT + WIDTH + key.width + PAD, TOP + HEIGHT + 62, [
    ...ticks(originX, originX + WIDTH * unit, 8).flatMap((tick) => [
      line(pageX(tick), TOP, pageX(tick), TOP + HEIGHT, gridColour(tick)),
      text(tickText(tick), pageX(tick), TOP + HEIGHT + 17, { 'text-anchor': 'middle', fill: MUTED }),
    ]),
    ...ticks(originY - HEIGHT * unit, originY, (8 * HEIGHT) / WIDTH).flatMap((tick) => [
      line(LEFT, pageY(tick), LEFT + WIDTH, pageY(tick), gridColour(tick)),
      text(tickText(tick), LEFT - 7, pageY(tick) + 4, { 'text-anchor': 'end', fill: MUTED }),
    ]),
    element('rect', { x: LEFT, y: TOP, width: WIDTH, height: HEIGHT, fill: 'none', stroke: '#b9c0c8' }),
    text(axisTitle(0), LEFT + WIDTH / 2, TOP + HEIGHT + 42, { 'text-anchor': 'middle', 'font-size': 13 }),
    text(axisTitle(1), -TOP - HEIGHT / 2, PAD + 6, {
      'text-anchor': 'middle',
      'font-size': 13,
      transform: 'rotate(-90)',
    }),
    ...groups.map(({ colour, members }) => hull(members, colour)),
    ...points.map(([x, y], i) => markerAt(markerOf(i), x, y, tooltip(names[i]))),
    ...placeCaptions(captions, points),
    ...key.parts,
  ]);
}

function mostCentral(points: Point[]): Point {
  const [x = 0, y = 0] = [mean(points, (p) => p[0]), mean(points, (p) => p[1])];
  return leastBy(points, (p) => Math.hypot(p[0] - x, p[1] - y));
}

function hull(members: Point[], colour: string): string {
  const points = (polygonHull(members) ?? members).map((point) => point.map(rounded).join(',')).join(' ');
  return element('polygon', {
    points,
    fill: colour,
    'fill-opacity': 0.08,
    stroke: colour,
    'stroke-opacity': 0.45,
    'stroke-linejoin': 'round',
  });
}

/** Each caption takes the first free place beside its point, and is dropped if there is none. */
function placeCaptions(captions: [string, Point][], points: Point[]): string[] {
  const taken = points.map(([x, y]): Box => [x - 4, y - 4, x + 4, y + 4]);
  const isFree = ([left, top, right, bottom]: Box): boolean =>
    left > LEFT &&
    right < LEFT + WIDTH &&
    taken.every((box) => box[2] < left || box[0] > right || box[3] < top || box[1] > bottom);
  return captions.flatMap(([caption, [x, y]]) => {
    const width = textWidth(caption, 10);
    const places = [
      { left: x + 7, top: y - 5, anchor: 'start', at: x + 7 },
      { left: x - 7 - width, top: y - 5, anchor: 'end', at: x - 7 },
      { left: x - width / 2, top: y - 17, anchor: 'middle', at: x },
      { left: x - width / 2, top: y + 7, anchor: 'middle', at: x },
    ].map(({ left, top, ...rest }) => ({ ...rest, box: [left, top, left + width, top + 10] as Box }));
    const place = places.find(({ box }) => isFree(box));
    if (!place) return [];
    taken.push(place.box);
    return text(caption, place.at, place.box[3] - 1.5, { 'font-size': 10, 'text-anchor': place.anchor });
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
