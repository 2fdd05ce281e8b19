import { range, ticks } from 'd3-array';
import { distanceAt, type DistanceMatrix } from '../../shape/distance-matrix.ts';
import { DIAGONAL_COLOUR, heatRamp, rangeOf, shareOf } from './matrix-colours.ts';
import { element, figure, INK, line, PAD, text, TOP, widest, type Heading } from './svg.ts';

/** Beyond this many specimens a cell is the mean of a block of them, and names are left off. */
const MAX_CELLS = 200;
const SHADES = 64;

/** A heat map whose lightness alone carries the distance, with the specimens in `order`. */
export function matrixPlot(
  heading: Heading,
  matrix: DistanceMatrix,
  order: number[],
  names: string[],
): string {
  const perCell = Math.ceil(order.length / MAX_CELLS);
  const blocks = range(0, order.length, perCell).map((start) => order.slice(start, start + perCell));
  const cells = blocks.map((rows) => blocks.map((columns) => meanDistance(matrix, rows, columns)));
  const span = rangeOf(matrix) ?? { low: 0, high: 1 };
  const shown = perCell === 1 ? order.map((specimen) => names[specimen]) : [];
  const cell = Math.max(shown.length > 0 ? 8 : 4, Math.min(40, Math.floor(560 / blocks.length)));
  const font = Math.min(11, cell - 1);
  const [side, margin] = [cell * blocks.length, widest(shown, font) + 6];
  const left = Math.round(PAD + margin);

  // One path a shade keeps the file small.
  const squares = range(SHADES).map((): string[] => []);
  const diagonal: string[] = [];
  const shadeOf = (value: number): number => Math.min(SHADES - 1, Math.floor(SHADES * shareOf(value, span)));
  cells.forEach((row, i) =>
    row.forEach((value, j) =>
      (value === null ? diagonal : squares[shadeOf(value)]).push(`M${j} ${i}h1v1h-1z`),
    ),
  );
  const colour = (shade: number): string => heatRamp(shade / (SHADES - 1));
  const [keyLeft, keyHeight] = [left + side + PAD, Math.max(128, Math.min(256, side))];
  const keyY = (share: number): number => TOP + keyHeight * (1 - share);

  return figure(heading, keyLeft + 60 + PAD, TOP + Math.max(side + margin, keyHeight) + PAD, [
    element(
      'g',
      { transform: `translate(${left} ${TOP}) scale(${cell})`, 'shape-rendering': 'crispEdges' },
      element('path', { d: diagonal.join(''), fill: DIAGONAL_COLOUR }),
      ...squares.flatMap((parts, shade) =>
        parts.length > 0 ? element('path', { d: parts.join(''), fill: colour(shade) }) : [],
      ),
    ),
    ...shown.flatMap((name, k) => {
      const along = cell * (k + 0.5) + 0.35 * font;
      const style = { 'font-size': font, 'text-anchor': 'end' };
      return [
        text(name, left - 5, TOP + along, style),
        text(name, -TOP - side - 5, left + along, { ...style, transform: 'rotate(-90)' }),
      ];
    }),
    ...range(SHADES).map((shade) =>
      element('rect', {
        x: keyLeft,
        y: keyY((shade + 1) / SHADES),
        width: 14,
        height: keyHeight / SHADES,
        fill: colour(shade),
        'shape-rendering': 'crispEdges',
      }),
    ),
    ...ticks(span.low, span.high, 5).flatMap((tick) => [
      line(keyLeft + 14, keyY(shareOf(tick, span)), keyLeft + 18, keyY(shareOf(tick, span)), INK),
      text(String(tick), keyLeft + 22, keyY(shareOf(tick, span)) + 4),
    ]),
  ]);
}

/** Over the pairs of a block. Null if it is one specimen against itself. */
function meanDistance(matrix: DistanceMatrix, rows: number[], columns: number[]): number | null {
  let total = 0;
  for (const i of rows) for (const j of columns) total += distanceAt(matrix, i, j);
  const pairs = rows.length * (columns.length - Number(rows === columns));
  return pairs > 0 ? total / pairs : null;
}
