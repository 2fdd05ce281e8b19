// The section and the histogram as lines and words, which the page, their SVG files and a figure all draw.
import { ticks } from 'd3-array';
import type { Change } from '../../../change/deviation.ts';
import { countedAreas } from '../../../change/figures.ts';
import { sum } from '../../../numeric/arrays.ts';
import { dot, type Vec3 } from '../../../numeric/vec3.ts';
import { scaleBar } from '../../scene/lengths.ts';
import { pixelsPerUnit } from '../../scene/projection.ts';
import { ramps } from '../../scene/ramps.ts';
import type { CurvePlot } from '../panel/curve-plot.ts';
import { sideNames } from '../sides.ts';
import type { Section } from './section.ts';
import { unitWords } from './store.ts';

export const sectionColours = { a: '#dd7411', b: '#2b8ccc' };

/** A point of the plot, in the units of a view, goes to `zoom` times that and is then shifted. */
export interface Framing {
  zoom: number;
  shift: [number, number];
}

export const WHOLE: Framing = { zoom: 1, shift: [0, 0] };

const MARGIN = 14;

/** At the same scale in both directions. */
export function sectionPlot(
  { lines, axes }: Section,
  unit: string | null,
  width: number,
  height: number,
  { zoom, shift } = WHOLE,
): CurvePlot {
  const room = [width, height];
  const pixels = zoom * Math.min(...axes.map(({ ends }, k) => (room[k] - 2 * MARGIN) / (ends[1] - ends[0])));
  const at = (point: Vec3): string =>
    axes
      .map(({ direction, ends }, k) => {
        const along = pixels * (dot(point, direction) - (ends[0] + ends[1]) / 2);
        return (room[k] / 2 + (k ? -1 : 1) * (along + shift[k] * pixelsPerUnit(width, height))).toFixed(2);
      })
      .join(' ');
  const bar = scaleBar(1 / pixels, 90, unit);
  const outlines = sideNames.map((side) => ({
    path: lines[side].map(([from, to]) => `M${at(from)}L${at(to)}`).join(''),
    width: side === 'a' ? 2.5 : 1.25,
    colour: sectionColours[side],
  }));
  return {
    lines: [...outlines, { path: `M${width - MARGIN} ${height - MARGIN}h${-bar.width}`, width: 2 }],
    words: [{ text: bar.words, x: width - MARGIN, y: height - MARGIN - 11, align: 'end' }],
  };
}

/** Odd, so that one lies about 0. */
const BINS = 41;
const MARGINS = { left: 38, right: 14, top: 8, bottom: 32 };
/** On a scale of roots, where what did not change leaves the rest in sight. */
const SHARES = [0.01, 0.1, 0.25, 0.5, 1];

/** The share of the area in each bin from −reach to reach. The outer ones take all that lies beyond. */
export function histogramOf(change: Change, reach: number, patch?: Float32Array): Float64Array {
  const areas = countedAreas(change, patch);
  const [shares, total] = [new Float64Array(BINS), sum(areas)];
  areas.forEach((area, vertex) => {
    const bin = Math.floor((BINS * (1 + change.a.distances[vertex] / reach)) / 2);
    if (area > 0) shares[Math.max(0, Math.min(BINS - 1, bin))] += area / total;
  });
  return shares;
}

export function histogramPlot(
  shares: Float64Array,
  reach: number,
  unit: string | null,
  width: number,
  height: number,
): CurvePlot {
  const { left, right, top, bottom } = MARGINS;
  const highest = SHARES.find((share) => share >= Math.max(...shares)) ?? 1;
  const x = (along: number): number => left + (width - left - right) * along;
  const y = (share: number): number => height - bottom - (height - bottom - top) * Math.sqrt(share / highest);
  const levels = SHARES.filter(
    (share) => share === highest || (share < 0.3 * highest && (share !== 0.1 || highest < 1)),
  );
  const values = ticks(-reach, reach, 4).map((value) => ({ value, at: x((1 + value / reach) / 2) }));
  const step = x(1 / BINS) - x(0);
  const bars = (colour: (along: number) => string, thickness: number, lift: number): CurvePlot['lines'] =>
    Array.from(shares, (share, bin) => ({
      path: share > 0 ? `M${x((bin + 0.5) / BINS)} ${y(0)}V${Math.min(y(0), y(share) - lift)}` : '',
      width: thickness,
      colour: colour((bin + 0.5) / BINS),
    }));
  return {
    lines: [
      { path: levels.map((share) => `M${x(0)} ${y(share)}H${x(1)}`).join(''), width: 1, opacity: 0.15 },
      // The palest bars would not show without an edge.
      ...bars(() => '#8a929b', step, 0.5),
      ...bars(ramps.signed, step - 1.2, -0.2),
      {
        path: `M${x(0)} ${y(0)}H${x(1)}${values.map(({ at }) => `M${at} ${y(0)}v3`).join('')}`,
        width: 1,
        opacity: 0.7,
      },
    ],
    words: [
      ...levels.map((share) => ({
        text: `${100 * share}%`,
        x: left - 5,
        y: y(share),
        align: 'end' as const,
      })),
      ...values.map(({ value, at }) => ({
        text: `${value}`.replace(/^-/, '−'),
        x: at,
        y: y(0) + 11,
        align: 'middle' as const,
      })),
      { text: 'gained', x: x(0), y: height - 7, align: 'start' },
      { text: `Distance, ${unitWords(unit)}`, x: x(0.5), y: height - 7, align: 'middle' },
      { text: 'lost', x: x(1), y: height - 7, align: 'end' },
    ],
  };
}
