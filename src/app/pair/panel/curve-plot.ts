import { axisX, axisY, dot, gridY, line, plot, ruleY, text } from '@observablehq/plot';
import { writeCsv } from '../../../formats/table.ts';
import type { SigmaCurve } from '../../../transport/probe.ts';
import type { Selection } from '../exploring.ts';
import { degrees, figure } from '../../ui/format.ts';

export const MARGINS = { marginLeft: 40, marginRight: 14, marginTop: 22, marginBottom: 32 };

interface Series {
  name: string;
  curve: SigmaCurve;
  colour: string;
  dashes?: string;
}

export function seriesOf({ best: { curve }, partner }: Selection): Series[] {
  const best = { name: 'Most similar neighbourhood', curve, colour: '#2b8ccc' };
  return partner
    ? [best, { name: 'Chosen partner', curve: partner.curve, colour: '#dd7411', dashes: '5 3' }]
    : [best];
}

/** A turn is periodic, so the line runs on to both ends of the axis, where it has one value. */
export function roundTheCircle(points: number[][]): number[][] {
  const [[first, after], [last, before]] = [points[0], points[points.length - 1]];
  const atEnds = after + ((before - after) * first) / (first + 360 - last);
  return [[0, atEnds], ...points, [360, atEnds]];
}

/** The σ-error curves as an SVG element. With `named`, it carries its own key, to stand alone as a file. */
export function curvePlot(selection: Selection, width: number, height: number, named = false): Element {
  const series = seriesOf(selection);
  const highest = Math.max(...series.flatMap(({ curve }) => curve.errors));
  const marks = series.flatMap(({ name, curve: { sigmas, errors, best }, colour, dashes }, index) => {
    const points = sigmas.map((sigma, k) => [degrees(sigma), errors[k]]);
    const key = `${dashes ? '- -' : '—'} ${name}, least ${figure(errors[best])}`;
    return [
      line(roundTheCircle(points), { stroke: colour, strokeWidth: 2, strokeDasharray: dashes }),
      dot([points[best]], { fill: colour, r: 4, symbol: dashes ? 'square' : 'circle' }),
      named ? text([key], { frameAnchor: 'top-right', dy: 14 * index - 20, fill: colour }) : null,
    ];
  });
  return plot({
    width,
    height,
    ...MARGINS,
    style: { fontFamily: '"Inter Variable", sans-serif', fontSize: '11px' },
    x: { domain: [0, 360] },
    y: { domain: [0, highest || 1], nice: true },
    marks: [
      gridY({ ticks: 3 }),
      ruleY([0], { strokeOpacity: 0.5 }),
      axisX([0, 90, 180, 270, 360], {
        label: 'Turn, σ',
        labelAnchor: 'center',
        labelArrow: false,
        tickSize: 3,
        tickFormat: (turn: number) => `${turn}°`,
      }),
      axisY({ label: 'Error', labelArrow: false, ticks: 3, tickSize: 0 }),
      ...marks,
    ],
  });
}

export const curveSvg = (selection: Selection): string =>
  new XMLSerializer().serializeToString(curvePlot(selection, 560, 320, true));

export function curveCsv(selection: Selection): string {
  const rows = seriesOf(selection).flatMap(({ name, curve }) =>
    curve.sigmas.map((sigma, k) => [name, sigma, degrees(sigma), curve.errors[k]]),
  );
  return writeCsv([['partner', 'sigma_radians', 'sigma_degrees', 'error'], ...rows]);
}
