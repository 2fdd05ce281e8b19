// The σ-error curve as lines and words, which the panel, its SVG file and a figure all draw.
import { max, nice, ticks } from 'd3-array';
import type { SigmaCurve } from '../../../transport/probe.ts';
import { degrees } from '../../ui/format.ts';
import type { Selection } from '../exploring.ts';

export const MARGINS = { left: 40, right: 14, top: 22, bottom: 32 };

interface Series {
  name: string;
  curve: SigmaCurve;
  colour: string;
  dashes?: number[];
}

/** `path` is SVG path data. Without a colour it has that of the text. */
interface Line {
  path: string;
  width: number;
  colour?: string;
  opacity?: number;
  dashes?: number[];
}

/** y is the middle of the words. */
interface Words {
  text: string;
  x: number;
  y: number;
  align: 'start' | 'middle' | 'end';
  colour?: string;
}

export interface CurvePlot {
  lines: Line[];
  words: Words[];
}

const TURNS = [0, 90, 180, 270, 360];

export function seriesOf({ best: { curve }, partner }: Selection): Series[] {
  const best = { name: 'Most similar neighbourhood', curve, colour: '#2b8ccc' };
  return partner
    ? [best, { name: 'Chosen partner', curve: partner.curve, colour: '#dd7411', dashes: [5, 3] }]
    : [best];
}

/** A turn is periodic, so the line runs on to both ends of the axis, where it has one value. */
function roundTheCircle(points: number[][]): number[][] {
  const [[first, after], [last, before]] = [points[0], points[points.length - 1]];
  const atEnds = after + ((before - after) * first) / (first + 360 - last);
  return [[0, atEnds], ...points, [360, atEnds]];
}

export function curvePlot(selection: Selection, width: number, height: number): CurvePlot {
  const series = seriesOf(selection);
  const [, highest] = nice(0, max(series, ({ curve }) => max(curve.errors)) || 1, 6);
  const { left, right, top, bottom } = MARGINS;
  const x = (turn: number): number => left + ((width - left - right) * turn) / 360;
  const y = (error: number): number => height - bottom - ((height - bottom - top) * error) / highest;
  const at = ([turn, error]: number[]): string => `${x(turn).toFixed(2)} ${y(error).toFixed(2)}`;
  const errors = ticks(0, highest, 3);
  const curves = series.flatMap(({ curve, colour, dashes }): Line[] => {
    const points = curve.sigmas.map((sigma, k) => [degrees(sigma), curve.errors[k]]);
    // A ring as thick as it is wide is a dot.
    const dot = `M${at(points[curve.best])}m-2 0a2 2 0 1 0 4 0a2 2 0 1 0 -4 0Z`;
    return [
      { path: `M${roundTheCircle(points).map(at).join('L')}`, width: 2, colour, dashes },
      { path: dot, width: 4, colour },
    ];
  });
  return {
    lines: [
      { path: errors.map((error) => `M${at([0, error])}H${x(360)}`).join(''), width: 1, opacity: 0.15 },
      {
        path: `M${at([0, 0])}H${x(360)}${TURNS.map((turn) => `M${at([turn, 0])}v3`).join('')}`,
        width: 1,
        opacity: 0.7,
      },
      ...curves,
    ],
    words: [
      ...errors.map((error): Words => ({ text: String(error), x: left - 6, y: y(error), align: 'end' })),
      ...TURNS.map((turn): Words => ({ text: `${turn}°`, x: x(turn), y: y(0) + 11, align: 'middle' })),
      { text: 'Turn, σ', x: x(180), y: height - 7, align: 'middle' },
      { text: 'Error', x: left - 6, y: 7, align: 'end' },
    ],
  };
}

export function plotSvg({ lines, words }: CurvePlot, width: number, height: number): string {
  const paths = lines.map(
    ({ path, width, colour = 'currentColor', opacity = 1, dashes }) =>
      `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${width}" opacity="${opacity}" stroke-dasharray="${dashes ?? 'none'}"/>`,
  );
  const texts = words.map(
    ({ text, x, y, align, colour = 'currentColor' }) =>
      `<text x="${x}" y="${y + 4}" text-anchor="${align}" fill="${colour}">${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</text>`,
  );
  const style = `font-family="'Inter Variable', sans-serif" font-size="11" stroke-linejoin="round"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ${style}>${[...paths, ...texts].join('')}</svg>`;
}
