import { max, sum } from 'd3-array';
import { scaleBar } from './lengths.ts';
import { drawKey, layOutKey } from './key.ts';
import { FONT, INK, type Pen } from './marks.ts';
import { withResolution } from './png.ts';
import { printables, type Bounds, type Printable } from './printable.ts';
import { wrapped } from './wrap.ts';

export interface Panel {
  /** A view's accessible name, or a plot. */
  view: string | Printable;
  /** In bold, before the title. */
  letter?: string;
  title?: string;
}

export interface PictureOptions {
  /** In millimetres. */
  width?: number;
  /** In points. Symbols and lines keep their proportion to it. */
  typeSize?: number;
  dotsPerInch?: number;
  /** Without one the picture is transparent. */
  background?: string;
  withKey?: boolean;
  withScaleBars?: boolean;
  /** Rewords the lines of the key. */
  reword?(words: string): string;
}

export const DOTS_PER_INCH = 600;
const [MM_PER_INCH, POINTS_PER_INCH] = [25.4, 72];
/** A journal's column, as a round number of pixels. */
const COLUMN_MM = (2000 * MM_PER_INCH) / DOTS_PER_INCH;

// A picture is laid out in the pixels of the screen, where type is 12 high, and scaled to its type size.
const TYPE = 12;
const [TITLE, TITLE_LINE, LETTER, FOOTER, MARGIN] = [22, 15, 16, 26, 8];
/** Round a model, for its marks. Labels may stand there too. */
const PADDING = 20;
/** The most that a row's height may be, as a share of the picture's width. */
const TALLEST = { alone: 1.2, amongOthers: 0.55 };

interface Row {
  panels: (Panel & Printable & { lines: string[] })[];
  /** Of each panel, and of its model. */
  width: number;
  height: number;
  zoom: number;
  /** The middle of what the row's views show. */
  y: number;
  above: number;
  below: number;
}

/** Rows of views as a PNG for print. Each is seen as on screen and cropped to what it shows, with one key under all. */
export async function pictureOf(panels: Panel[][], options: PictureOptions = {}): Promise<Blob> {
  const { width: millimetres = COLUMN_MM, typeSize = 7, dotsPerInch = DOTS_PER_INCH, background } = options;
  const { withKey = true, withScaleBars = true, reword } = options;
  const pixels = Math.round((millimetres / MM_PER_INCH) * dotsPerInch);
  const scale = (dotsPerInch * typeSize) / POINTS_PER_INCH / TYPE;
  const width = pixels / scale;
  const pen = new OffscreenCanvas(1, 1).getContext('2d');
  if (!pen) throw new Error('The browser has no memory left for a picture.');

  const tallest = width * (panels.length > 1 ? TALLEST.amongOthers : TALLEST.alone);
  const rows = panels.map((row) => layOut(pen, row, width, tallest, withScaleBars));
  const key = layOutKey(pen, withKey ? rows.flatMap((row) => row.panels) : [], width - 2 * MARGIN, reword);
  const heights = rows.map(({ above, height, below }) => above + height + below);
  Object.assign(pen.canvas, { width: pixels, height: Math.ceil(scale * (sum(heights) + key.height)) });
  if (background) Object.assign(pen, { fillStyle: background }).fillRect(0, 0, pixels, pen.canvas.height);

  // Whole pixels, or the tiles of a view would show their seams.
  const moveTo = (x: number, y: number): void =>
    pen.setTransform(scale, 0, 0, scale, Math.round(scale * x), Math.round(scale * y));
  rows.forEach((row, index) =>
    row.panels.forEach((panel, column) => {
      moveTo(column * row.width, sum(heights.slice(0, index)) + row.above);
      drawPanel(pen, panel, row);
    }),
  );
  moveTo(MARGIN, sum(heights));
  drawKey(pen, key);
  return withResolution(await pen.canvas.convertToBlob(), dotsPerInch);
}

const span = ([low, high]: Bounds['x']): number => high - low;
const middle = ([low, high]: Bounds['x']): number => (low + high) / 2;

/** The views of a row keep their sizes and heights relative to each other. */
function layOut(pen: Pen, given: Panel[], whole: number, tallest: number, withScaleBars: boolean): Row {
  const width = whole / given.length;
  pen.font = FONT;
  const panels = given.map((panel) => {
    const printable = typeof panel.view === 'string' ? printables.get(panel.view)?.() : panel.view;
    if (!printable) throw new Error(`${String(panel.view)} is not on screen.`);
    const room = width - 2 * MARGIN - (panel.letter ? LETTER : 0);
    return {
      ...panel,
      ...printable,
      lines: wrapped(panel.title ?? '', room, (text) => pen.measureText(text).width),
    };
  });
  const mostLines = max(panels, ({ lines }) => lines.length) ?? 1;
  const ends = panels.flatMap(({ bounds }) => bounds.y);
  const y: Bounds['y'] = [Math.min(...ends), Math.max(...ends)];
  const widest = max(panels, ({ bounds }) => span(bounds.x)) ?? 1;
  const zoom = Math.min((width - 2 * PADDING) / widest, (tallest - 2 * PADDING) / span(y));
  return {
    ...{ panels, width, zoom },
    height: zoom * span(y) + 2 * PADDING,
    y: middle(y),
    above: panels.some(({ letter, title }) => letter ?? title) ? TITLE + TITLE_LINE * (mostLines - 1) : 0,
    below: withScaleBars && panels.some(({ unitLength }) => unitLength) ? FOOTER : 0,
  };
}

function drawPanel(
  pen: Pen,
  panel: Row['panels'][number],
  { width, height, zoom, y, above, below }: Row,
): void {
  const { letter, lines, draw, bounds, unitLength, unit = null } = panel;
  pen.save();
  pen.clip(new Path2D(`M0 0H${width}V${height}H0Z`));
  draw(pen, width, height, { x: middle(bounds.x), y, zoom });
  pen.restore();

  Object.assign(pen, {
    font: FONT.replace('500', '700'),
    fillStyle: INK,
    textBaseline: 'middle',
    textAlign: 'left',
  });
  const top = TITLE - above - 8;
  if (letter) pen.fillText(letter, MARGIN, top);
  pen.font = FONT;
  lines.forEach((line, k) => pen.fillText(line, MARGIN + (letter ? LETTER : 0), top + k * TITLE_LINE));
  if (!unitLength || below === 0) return;
  // The camera has no perspective, so one bar is true at every depth.
  const bar = scaleBar(
    unitLength / zoom,
    Math.min(width / 3, Math.max(60, (zoom * span(bounds.x)) / 2)),
    unit,
  );
  const right = Math.min(width - MARGIN, (width + Math.max(zoom * span(bounds.x), bar.width)) / 2);
  pen.fillRect(right - bar.width, height + 14, bar.width, 2);
  Object.assign(pen, { textAlign: 'center' }).fillText(
    bar.words,
    Math.min(right - bar.width / 2, width - 2 - pen.measureText(bar.words).width / 2),
    height + 5,
  );
}
