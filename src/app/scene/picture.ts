import { tickStep } from 'd3-array';
import { sum } from '../../numeric/arrays.ts';
import type { ColourKey } from '../ui/legend.tsx';
import { FONT, INK, type Pen } from './marks.ts';
import { withResolution } from './png.ts';
import { pixelsPerUnit } from './projection.ts';

/** What a view on screen offers to a picture. */
export interface Printable {
  /** Its height over its width. */
  aspect: number;
  colourKey?: ColourKey;
  /** The length in its file's units of one unit of the view, at the present zoom. */
  unitLength?: number;
  /** Draws the view anew, to fill this size at the pen's scale. */
  draw(pen: Pen, width: number, height: number): void;
}

export interface Panel {
  /** The view's accessible name. */
  view: string;
  title?: string;
}

export interface PictureOptions {
  /** The name of the files' unit. Without one there is no scale bar. */
  unit?: string;
  /** Without one the picture is transparent. */
  background?: string;
}

/** The views on screen, by name. */
export const printables = new Map<string, () => Printable>();

// A view is laid out 400 wide whatever the window, and printed 85 mm wide: a journal's column, with type of 7 points.
const WIDTH = 400;
const SCALE = 5;
export const PRINT = { pixels: WIDTH * SCALE, dotsPerInch: 600 };
const [TITLE, FOOTER, MARGIN] = [24, 52, 12];
const [RAMP_WIDTH, BAR_HEIGHT, RAMP_STOPS] = [140, 7, 32];

/** Columns of views as a PNG for print, each view as it is shown, with its legend and scale bar. */
export async function pictureOf(
  columns: Panel[][],
  { unit, background }: PictureOptions = {},
): Promise<Blob> {
  const laidOut = columns.map((panels) => layOut(panels, unit !== undefined));
  const rows = laidOut[0].map((_, row) => Math.max(...laidOut.map((column) => column[row].whole)));
  const canvas = new OffscreenCanvas(PRINT.pixels * columns.length, SCALE * sum(rows));
  const pen = canvas.getContext('2d');
  if (!pen) throw new Error('The browser has no memory left for a picture.');
  if (background) Object.assign(pen, { fillStyle: background }).fillRect(0, 0, canvas.width, canvas.height);

  laidOut.forEach((panels, column) =>
    panels.forEach((panel, row) => {
      pen.setTransform(SCALE, 0, 0, SCALE, PRINT.pixels * column, SCALE * sum(rows.slice(0, row)));
      drawPanel(pen, panel, unit);
    }),
  );
  return withResolution(await canvas.convertToBlob(), PRINT.dotsPerInch);
}

interface LaidOut extends Printable, Pick<Panel, 'title'> {
  /** Of the view, and with its title and footer. */
  height: number;
  whole: number;
}

function layOut(panels: Panel[], withScale: boolean): LaidOut[] {
  const views = panels.map(({ view }) => {
    const printable = printables.get(view);
    if (!printable) throw new Error(`${view} is not on screen.`);
    return printable();
  });
  return views.map((view, row) => {
    const { title } = panels[row];
    // A legend that serves two views stands under the lower.
    const colourKey = view.colourKey === views.at(row + 1)?.colourKey ? undefined : view.colourKey;
    const height = Math.round(WIDTH * view.aspect);
    const footer = colourKey ? FOOTER : withScale && view.unitLength ? FOOTER / 2 : 0;
    return { ...view, title, colourKey, height, whole: (title ? TITLE : 0) + height + footer };
  });
}

function drawPanel(pen: Pen, { title, draw, height, colourKey, unitLength }: LaidOut, unit?: string): void {
  Object.assign(pen, { font: FONT, fillStyle: INK, textBaseline: 'middle', textAlign: 'left' });
  if (title) {
    pen.fillText(title, MARGIN, TITLE - 8, WIDTH - 2 * MARGIN);
    pen.translate(0, TITLE);
  }
  pen.save();
  pen.clip(new Path2D(`M0 0H${WIDTH}V${height}H0Z`));
  draw(pen, WIDTH, height);
  pen.restore();
  pen.translate(0, height);
  if (colourKey) drawLegend(pen, colourKey);
  if (unitLength && unit !== undefined) drawScaleBar(pen, unitLength / pixelsPerUnit(WIDTH, height), unit);
}

function drawLegend(pen: Pen, { title, ramp, low, high }: ColourKey): void {
  const gradient = pen.createLinearGradient(MARGIN, 0, MARGIN + RAMP_WIDTH, 0);
  for (let stop = 0; stop <= RAMP_STOPS; stop++)
    gradient.addColorStop(stop / RAMP_STOPS, ramp(stop / RAMP_STOPS));
  Object.assign(pen, { fillStyle: gradient }).fillRect(MARGIN, 19, RAMP_WIDTH, BAR_HEIGHT);
  pen.fillStyle = INK;
  pen.fillText(title, MARGIN, 9);
  pen.fillText(low, MARGIN, 37);
  Object.assign(pen, { textAlign: 'right' }).fillText(high, MARGIN + RAMP_WIDTH, 37);
}

/** The camera has no perspective, so one bar is true at every depth. */
function drawScaleBar(pen: Pen, lengthOfPixel: number, unit: string): void {
  const length = tickStep(0, WIDTH * lengthOfPixel, 5);
  const width = length / lengthOfPixel;
  pen.fillRect(WIDTH - MARGIN - width, 19, width, 2);
  Object.assign(pen, { textAlign: 'right' }).fillText(
    `${Number(length.toPrecision(1))} ${unit}`,
    WIDTH - MARGIN,
    9,
  );
}
