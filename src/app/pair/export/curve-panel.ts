import { max, nice, ticks } from 'd3-array';
import { FONT, INK, type Pen } from '../../scene/marks.ts';
import type { Printable } from '../../scene/printable.ts';
import { degrees } from '../../ui/format.ts';
import type { Selection } from '../exploring.ts';
import { roundTheCircle, seriesOf } from '../panel/curve-plot.ts';

const [LEFT, RIGHT, TOP, BOTTOM] = [60, 22, 10, 40];
const ASPECT = 0.25;

/** The σ-error curves as a panel of a figure, in its type. */
export function curvePanel(selection: Selection): Printable {
  const series = seriesOf(selection);
  const [, highest] = nice(0, max(series, ({ curve }) => max(curve.errors)) || 1, 3);
  return {
    bounds: { x: [-1, 1], y: [-ASPECT, ASPECT] },
    key: series.map(({ name, colour }) => ({
      meaning: `Curve of the ${name.toLowerCase()}`,
      colours: [colour],
    })),
    draw(pen, width, height) {
      const x = (turn: number): number => LEFT + ((width - LEFT - RIGHT) * turn) / 360;
      const y = (error: number): number => height - BOTTOM - ((height - BOTTOM - TOP) * error) / highest;
      drawAxes(pen, x, y, highest);
      for (const { curve, colour, dashes } of series) {
        const points = roundTheCircle(curve.sigmas.map((sigma, k) => [degrees(sigma), curve.errors[k]]));
        pen.setLineDash(dashes?.split(' ').map(Number) ?? []);
        Object.assign(pen, { strokeStyle: colour, lineWidth: 2, lineJoin: 'round' });
        pen.stroke(new Path2D(`M${points.map(([turn, error]) => [x(turn), y(error)]).join('L')}`));
      }
    },
  };
}

function drawAxes(
  pen: Pen,
  x: (turn: number) => number,
  y: (error: number) => number,
  highest: number,
): void {
  Object.assign(pen, {
    font: FONT,
    fillStyle: INK,
    strokeStyle: INK,
    lineWidth: 1,
    textBaseline: 'middle',
    textAlign: 'right',
  });
  let lines = `M${x(0)} ${y(highest)}V${y(0)}H${x(360)}`;
  for (const error of ticks(0, highest, 3)) {
    lines += `M${x(0)} ${y(error)}h-4`;
    pen.fillText(String(error), x(0) - 7, y(error));
  }
  pen.textAlign = 'center';
  for (const turn of [0, 90, 180, 270, 360]) {
    lines += `M${x(turn)} ${y(0)}v4`;
    pen.fillText(`${turn}°`, x(turn), y(0) + 14);
  }
  pen.stroke(new Path2D(lines));
  pen.fillText('Turn, σ', x(180), y(0) + 30);
  pen.save();
  pen.rotate(-Math.PI / 2);
  pen.fillText('Error', -y(highest / 2), 14);
  pen.restore();
}
