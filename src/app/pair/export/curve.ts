import { writeCsv } from '../../../formats/table.ts';
import { FONT, INK } from '../../scene/marks.ts';
import type { Printable } from '../../scene/printable.ts';
import { degrees, figure } from '../../ui/format.ts';
import type { Selection } from '../exploring.ts';
import { curvePlot, MARGINS, plotSvg, seriesOf, type CurvePlot } from '../panel/curve-plot.ts';

const [WIDTH, HEIGHT] = [560, 320];
/** Of a figure's panel: its height over its width, and the room beside the plot. */
const [ASPECT, INSET] = [0.2, 8];

/** It carries its own key, to stand alone as a file. */
export function curveSvg(selection: Selection): string {
  const plot = curvePlot(selection, WIDTH, HEIGHT);
  seriesOf(selection).forEach(({ name, curve: { errors, best }, colour, dashes }, index) => {
    const text = `${dashes ? '- -' : '—'} ${name}, least ${figure(errors[best])}`;
    plot.words.push({ text, colour, x: WIDTH - MARGINS.right, y: 7 + 14 * index, align: 'end' });
  });
  return plotSvg(plot, WIDTH, HEIGHT);
}

export function curveCsv(selection: Selection): string {
  const rows = seriesOf(selection).flatMap(({ name, curve }) =>
    curve.sigmas.map((sigma, k) => [name, sigma, degrees(sigma), curve.errors[k]]),
  );
  return writeCsv([['partner', 'sigma_radians', 'sigma_degrees', 'error'], ...rows]);
}

export const curvePanel = (selection: Selection): Printable =>
  plotPanel(
    (width, height) => curvePlot(selection, width, height),
    ASPECT,
    seriesOf(selection).map(({ name, colour }) => ({
      meaning: `Curve of the ${name.toLowerCase()}`,
      colours: [colour],
    })),
  );

/** A plot as a panel of a figure, in its type. */
export const plotPanel = (
  plot: (width: number, height: number) => CurvePlot,
  aspect: number,
  key: Printable['key'],
): Printable => ({
  bounds: { x: [-1, 1], y: [-aspect, aspect] },
  key,
  draw(pen, width, height) {
    const { lines, words } = plot(width - 2 * INSET, height - INSET);
    pen.clip(new Path2D(`M0 0H${width}V${height}H0Z`));
    pen.translate(INSET, INSET / 2);
    Object.assign(pen, { font: FONT, fillStyle: INK, textBaseline: 'middle', lineJoin: 'round' });
    for (const { text, x, y, align } of words)
      Object.assign(pen, { textAlign: align === 'middle' ? 'center' : align }).fillText(text, x, y);
    for (const { path, width: lineWidth, colour = INK, opacity = 1, dashes = [] } of lines) {
      pen.setLineDash(dashes);
      Object.assign(pen, { lineWidth, strokeStyle: colour, globalAlpha: opacity }).stroke(new Path2D(path));
    }
  },
});
