import type { Vec3 } from '../../numeric/vec3.ts';
import { labelPlace, type Box } from './labels.ts';

/** A symbol that keeps its size on screen. The symbols differ in shape, so colour is never the only cue. */
export interface Mark {
  /** In model coordinates. */
  position: Vec3;
  symbol: 'dot' | 'ring' | 'diamond' | 'square' | 'cross';
  colour: string;
  /** The radius in pixels. */
  size: number;
  label?: string;
  /** What marks like it stand for, in a figure's key. */
  meaning?: string;
  /** Set on a mark that can be pointed at. */
  id?: number;
  /** Shows faintly when it is behind the surface, where others are left out. */
  persistent?: boolean;
  /** A grip or the like, which no picture shows. */
  onScreenOnly?: boolean;
  /** Has a halo, and keeps its label when it is behind the surface. */
  chosen?: boolean;
  /** Another mark of the same list, to which a line runs. */
  lineTo?: Mark;
}

export interface PlacedMark extends Mark {
  x: number;
  y: number;
  hidden: boolean;
  lineTo?: PlacedMark;
}

/** Draws on the screen or on a picture. */
export type Pen = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

export const INK = '#17202a';
export const FONT = '500 12px "Inter Variable", sans-serif';
const HIDDEN_OPACITY = 0.28;
const HALO_GAP = 5;
const paths = new Map<string, Path2D>();

/** For `print`, labels are plain type, and those that the key gives are left out. */
export function drawMarks(pen: Pen, marks: PlacedMark[], width: number, height: number, print = false): void {
  Object.assign(pen, { font: FONT, textBaseline: 'middle', lineCap: 'round', lineJoin: 'round' });
  const taken = marks
    .filter(({ persistent, hidden }) => persistent && !hidden)
    .map(({ x, y, size }) => ({ x: x - size, y: y - size, width: 2 * size, height: 2 * size }));
  // The marks on top choose the places for their labels first.
  const labels = marks.toReversed().flatMap(({ label, ...mark }) => {
    const inView = mark.x >= 0 && mark.x <= width && mark.y >= 0 && mark.y <= height;
    if (!label || !inView || (mark.hidden && !mark.chosen) || (print && label === mark.meaning)) return [];
    const box = labelPlace(
      mark,
      pen.measureText(label).width + (print ? 4 : 10),
      { x: 0, y: 0, width, height },
      taken,
    );
    if (!box) return [];
    taken.push(box);
    return { mark, label, box };
  });
  for (const mark of marks) if (mark.lineTo) drawLine(pen, mark, mark.lineTo);
  for (const { mark, box } of labels) drawLeader(pen, mark, box);
  for (const mark of marks.toSorted((p, q) => Number(q.hidden) - Number(p.hidden))) {
    if (mark.chosen && !print)
      drawSymbol(pen, { ...mark, symbol: 'ring', colour: '#fff', size: mark.size + HALO_GAP });
    drawSymbol(pen, mark);
  }
  for (const { mark, label, box } of labels)
    (print ? drawPlainLabel : drawLabel)(pen, label, box, mark.hidden);
}

/** The outline of a symbol about the origin, as SVG path data. */
export function symbolPath(symbol: Mark['symbol'], r: number): string {
  if (symbol === 'diamond') return `M0 ${-r}L${r} 0L0 ${r}L${-r} 0Z`;
  if (symbol === 'square') return `M${-r} ${-r}H${r}V${r}H${-r}Z`;
  if (symbol === 'cross') return `M${-r} 0H${r}M0 ${-r}V${r}`;
  return `M${r} 0A${r} ${r} 0 1 0 ${-r} 0A${r} ${r} 0 1 0 ${r} 0Z`;
}

export const isOpen = (symbol: Mark['symbol']): boolean => symbol === 'ring' || symbol === 'cross';

export function drawSymbol(
  pen: Pen,
  { x, y, symbol, size, colour, hidden }: Omit<PlacedMark, 'position'>,
): void {
  const outline = symbolPath(symbol, hidden ? 0.75 * size : size);
  const path = paths.get(outline) ?? new Path2D(outline);
  paths.set(outline, path);
  pen.save();
  pen.translate(x, y);
  Object.assign(pen, {
    globalAlpha: hidden ? HIDDEN_OPACITY : 1,
    strokeStyle: INK,
    lineWidth: isOpen(symbol) ? 4.5 : 2,
  });
  pen.stroke(path);
  Object.assign(pen, { strokeStyle: colour, fillStyle: colour, lineWidth: 2 });
  if (isOpen(symbol)) pen.stroke(path);
  else pen.fill(path);
  pen.restore();
}

function drawLine(pen: Pen, from: PlacedMark, to: PlacedMark): void {
  const line = new Path2D(`M${from.x} ${from.y}L${to.x} ${to.y}`);
  pen.save();
  pen.globalAlpha = from.hidden || to.hidden ? HIDDEN_OPACITY : 1;
  Object.assign(pen, { strokeStyle: INK, lineWidth: 3.5 }).stroke(line);
  Object.assign(pen, { strokeStyle: from.colour, lineWidth: 2 }).stroke(line);
  pen.restore();
}

/** Among many marks, only a line says whose a label is. */
function drawLeader(pen: Pen, { x, y, size }: PlacedMark, box: Box): void {
  const endX = Math.min(Math.max(x, box.x + 2), box.x + box.width - 2);
  const endY = Math.min(Math.max(y, box.y + 2), box.y + box.height - 2);
  const start = size / Math.hypot(endX - x, endY - y);
  const line = new Path2D(`M${x + start * (endX - x)} ${y + start * (endY - y)}L${endX} ${endY}`);
  Object.assign(pen, { strokeStyle: '#fff9', lineWidth: 3 }).stroke(line);
  Object.assign(pen, { strokeStyle: INK, lineWidth: 1 }).stroke(line);
}

function drawPlainLabel(pen: Pen, label: string, { x, y, height }: Box): void {
  const middle = y + height / 2 + 0.5;
  Object.assign(pen, { strokeStyle: '#fffd', lineWidth: 3 }).strokeText(label, x + 2, middle);
  Object.assign(pen, { fillStyle: INK }).fillText(label, x + 2, middle);
}

function drawLabel(pen: Pen, label: string, { x, y, width, height }: Box, hidden: boolean): void {
  Object.assign(pen, { globalAlpha: hidden ? 0.6 : 0.94, fillStyle: INK });
  pen.beginPath();
  pen.roundRect(x, y, width, height, 4);
  pen.fill();
  Object.assign(pen, { globalAlpha: 1, fillStyle: '#fff' });
  pen.fillText(label, x + 5, y + height / 2 + 0.5);
}
