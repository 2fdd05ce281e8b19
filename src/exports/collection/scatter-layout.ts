import { extent, mean, ticks } from 'd3-array';
import { polygonHull } from 'd3-polygon';
import type { Axis } from '../../shape/ordination.ts';
import type { Trend } from '../../collection/statistics/effects.ts';
import { indices, leastBy } from '../../numeric/arrays.ts';
import type { Marker } from './markers.ts';
import { rounded, textWidth } from './svg.ts';

export type Point = [number, number];
type Area = Record<'left' | 'top' | 'width' | 'height', number>;
type Box = [left: number, top: number, right: number, bottom: number];
type Caption = [words: string, beside: Point];
type Anchor = 'start' | 'middle' | 'end';

interface Tick {
  value: number;
  words: string;
  at: number;
}

interface Group {
  label: string;
  colour: string;
  members: Point[];
  /** The convex hull, as an SVG polygon's points. */
  outline: string;
}

const TICK_EVERY = 85;
/** With more specimens than this, names would hide the points. */
const MAX_NAMED = 150;

/** What a scatter plot shows, across and up. */
export interface PlotAxes {
  titles: [string, string];
  /** A missing axis is all zeros. */
  scores: [ArrayLike<number> | undefined, ArrayLike<number> | undefined];
  /** Both are on one scale, so that distances on the page are true. */
  oneScale: boolean;
}

/** Two axes of an ordination: the chosen ones if it has them, or else the first. `prefix` is "MDS" or "PC". */
export function planeOf(prefix: string, axes: Axis[], chosen = [0, 1]): PlotAxes {
  const [across, up] = Math.max(...chosen) < axes.length ? chosen : [0, 1];
  const title = (k: number): string =>
    `${prefix} ${k + 1} (${(100 * (axes[k]?.explained ?? 0)).toFixed(1)}% of variance)`;
  return {
    titles: [title(across), title(up)],
    scores: [axes[across]?.scores, axes[up]?.scores],
    oneScale: true,
  };
}

export const trendAxes = (
  title: string,
  { measures, scores }: Pick<Trend, 'measures' | 'scores'>,
): PlotAxes => ({
  titles: [title, 'Shape (regression score)'],
  scores: [measures, scores],
  oneScale: false,
});

/** The specimens that have a place, and the axes with only those. One without a transport distance has none in its MDS. */
export function placedOn(axes: PlotAxes, count: number): { placed: number[]; axes: PlotAxes } {
  const placed = indices(count).filter((i) => !Number.isNaN(axes.scores[0]?.[i]));
  const [across, up] = axes.scores.map((scores) => scores && placed.map((i) => scores[i]));
  return { placed, axes: { ...axes, scores: [across, up] } };
}

export interface ScatterLayout {
  points: Point[];
  xTicks: Tick[];
  yTicks: Tick[];
  place(x: number, y: number): Point;
  /** The inverse of `place`, kept within the plot. */
  scoresAt(pixel: Point): Point;
}

export function scatterLayout(
  axes: PlotAxes,
  count: number,
  { left, top, width, height }: Area,
): ScatterLayout {
  const scores = axes.scores.map((values) => (values ? Float64Array.from(values) : new Float64Array(count)));
  const [[minX = 0, maxX = 0], [minY = 0, maxY = 0]] = scores.map((values) => extent(values));
  const least = [(maxX - minX) / width, (maxY - minY) / height];
  const units = least.map((own) => 1.14 * (axes.oneScale ? Math.max(...least) : own) || 1 / width);
  const [originX, originY] = [(minX + maxX - width * units[0]) / 2, (minY + maxY + height * units[1]) / 2];
  const place = (x: number, y: number): Point => [
    left + (x - originX) / units[0],
    top + (originY - y) / units[1],
  ];
  const ticksAlong = (axis: 0 | 1, from: number, length: number): Tick[] =>
    ticks(from, from + length * units[axis], Math.max(3.5, length / TICK_EVERY)).map((value) => ({
      value,
      words: String(value).replace('-', '−'),
      at: place(value, value)[axis],
    }));
  return {
    points: indices(count).map((i) => place(scores[0][i], scores[1][i])),
    xTicks: ticksAlong(0, originX, width),
    yTicks: ticksAlong(1, originY - height * units[1], height),
    place,
    scoresAt: ([x, y]) => [
      originX + Math.min(Math.max(x - left, 0), width) * units[0],
      originY - Math.min(Math.max(y - top, 0), height) * units[1],
    ],
  };
}

export function groupsOf(points: Point[], labels: (string | null)[], markers: Map<string, Marker>): Group[] {
  return [...markers].map(([label, { colour }]) => {
    const members = points.filter((_, i) => labels[i] === label);
    const outline = (polygonHull(members) ?? members).map((point) => point.map(rounded).join(',')).join(' ');
    return { label, colour, members, outline };
  });
}

/** Each group's label beside its most central member, the largest group first. */
export function groupCaptions(groups: Group[]): Caption[] {
  return groups
    .toSorted((p, q) => q.members.length - p.members.length)
    .map(({ label, members }) => {
      const [x = 0, y = 0] = [mean(members, (p) => p[0]), mean(members, (p) => p[1])];
      return [label, leastBy(members, (p) => Math.hypot(p[0] - x, p[1] - y))];
    });
}

export const nameCaptions = (names: string[], points: Point[]): Caption[] =>
  names.length <= MAX_NAMED ? names.map((name, i) => [name, points[i]]) : [];

/** Each caption takes the first free place beside its point, and is dropped if there is none. `y` is the baseline. */
export function placeCaptions(
  captions: Caption[],
  points: Point[],
  area: Area,
  { fontSize, radius }: { fontSize: number; radius: number },
): { words: string; x: number; y: number; anchor: Anchor }[] {
  const taken = points.map(([x, y]): Box => [x - radius, y - radius, x + radius, y + radius]);
  const isFree = ([left, top, right, bottom]: Box): boolean =>
    left > area.left &&
    right < area.left + area.width &&
    taken.every((box) => box[2] < left || box[0] > right || box[3] < top || box[1] > bottom);
  return captions.flatMap(([words, [x, y]]) => {
    const [width, gap] = [textWidth(words, fontSize), radius + 3];
    const places: [anchor: Anchor, x: number, left: number, top: number][] = [
      ['start', x + gap, x + gap, y - fontSize / 2],
      ['end', x - gap, x - gap - width, y - fontSize / 2],
      ['middle', x, x - width / 2, y - gap - fontSize],
      ['middle', x, x - width / 2, y + gap],
    ];
    for (const [anchor, at, left, top] of places) {
      const box: Box = [left, top, left + width, top + fontSize];
      if (!isFree(box)) continue;
      taken.push(box);
      return { words, x: at, y: top + 0.85 * fontSize, anchor };
    }
    return [];
  });
}
