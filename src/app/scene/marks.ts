import type { Vec3 } from '../../numeric/vec3.ts';

/** A symbol that keeps its size on screen. The symbols differ in shape, so colour is never the only cue. */
export interface Mark {
  /** In model coordinates. */
  position: Vec3;
  symbol: 'dot' | 'ring' | 'diamond' | 'square' | 'cross';
  colour: string;
  /** The radius in pixels. */
  size: number;
  label?: string;
  /** Set on a mark that can be pointed at. */
  id?: number;
  /** Shows faintly when it is behind the surface, where others are left out. */
  persistent?: boolean;
}

export interface PlacedMark extends Mark {
  x: number;
  y: number;
  hidden: boolean;
}

const INK = '#17202a';
const LABEL_HEIGHT = 18;
const paths = new Map<string, Path2D>();

export function drawMarks(context: CanvasRenderingContext2D, marks: PlacedMark[], width: number): void {
  context.font = '500 12px "Inter Variable", sans-serif';
  context.textBaseline = 'middle';
  context.lineCap = context.lineJoin = 'round';
  for (const mark of marks) drawSymbol(context, mark);
  const taken = marks
    .filter(({ persistent }) => persistent)
    .map(({ x, y, size }) => new DOMRect(x - size, y - size, 2 * size, 2 * size));
  // The marks on top choose the places for their labels first.
  for (const mark of marks.toReversed()) if (mark.label) drawLabel(context, mark, mark.label, width, taken);
}

/** The outline of a symbol about the origin, as SVG path data. */
export function symbolPath(symbol: Mark['symbol'], r: number): string {
  if (symbol === 'diamond') return `M0 ${-r}L${r} 0L0 ${r}L${-r} 0Z`;
  if (symbol === 'square') return `M${-r} ${-r}H${r}V${r}H${-r}Z`;
  if (symbol === 'cross') return `M${-r} 0H${r}M0 ${-r}V${r}`;
  return `M${r} 0A${r} ${r} 0 1 0 ${-r} 0A${r} ${r} 0 1 0 ${r} 0Z`;
}

export const isOpen = (symbol: Mark['symbol']): boolean => symbol === 'ring' || symbol === 'cross';

function drawSymbol(
  context: CanvasRenderingContext2D,
  { x, y, symbol, size, colour, hidden }: PlacedMark,
): void {
  const outline = symbolPath(symbol, size);
  const path = paths.get(outline) ?? new Path2D(outline);
  paths.set(outline, path);
  context.save();
  context.translate(x, y);
  Object.assign(context, {
    globalAlpha: hidden ? 0.45 : 1,
    strokeStyle: INK,
    lineWidth: isOpen(symbol) ? 4.5 : 2,
  });
  context.stroke(path);
  Object.assign(context, { strokeStyle: colour, fillStyle: colour, lineWidth: 2 });
  if (isOpen(symbol)) context.stroke(path);
  else context.fill(path);
  context.restore();
}

/** Takes the first free corner beside the mark. A label with no room is left out. */
function drawLabel(
  context: CanvasRenderingContext2D,
  { x, y, size, hidden }: PlacedMark,
  label: string,
  viewWidth: number,
  taken: DOMRect[],
): void {
  const width = context.measureText(label).width + 10;
  const box = [x + size + 2, x - size - 2 - width]
    .flatMap((left) =>
      [y - size - LABEL_HEIGHT, y + size, y - 2 * size - LABEL_HEIGHT, y + 2 * size].map(
        (top) => new DOMRect(left, top, width, LABEL_HEIGHT),
      ),
    )
    .find(
      (place) => place.left >= 0 && place.right <= viewWidth && !taken.some((other) => overlap(place, other)),
    );
  if (!box) return;
  taken.push(box);
  Object.assign(context, { globalAlpha: hidden ? 0.5 : 0.85, fillStyle: INK });
  context.beginPath();
  context.roundRect(box.x, box.y, box.width, box.height, 4);
  context.fill();
  Object.assign(context, { globalAlpha: 1, fillStyle: '#fff' });
  context.fillText(label, box.x + 5, box.y + LABEL_HEIGHT / 2 + 0.5);
}

const overlap = (a: DOMRect, b: DOMRect): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
