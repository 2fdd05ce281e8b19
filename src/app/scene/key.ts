// The key under a figure: its colour scales, then what its symbols and colours stand for.
import type { ColourKey } from '../ui/legend.tsx';
import { drawSymbol, FONT, INK, type Pen } from './marks.ts';
import type { KeyEntry, Printable } from './printable.ts';
import { wrapped } from './wrap.ts';

interface Item {
  width: number;
  /** About the middle of its left edge. */
  draw(pen: Pen): void;
}

interface Key {
  items: (Item & { x: number; y: number })[];
  height: number;
}

const [LINE, GAP, SPACE] = [20, 20, 5];
const [SWATCH, RAMP_WIDTH, RAMP_STOPS] = [12, 90, 32];

/** Each thing once, flowing in lines as text does. */
export function layOutKey(
  pen: Pen,
  views: Pick<Printable, 'colourKey' | 'key'>[],
  width: number,
  reword = (words: string) => words,
): Key {
  pen.font = FONT;
  const scales = new Map(
    views.flatMap(({ colourKey: key }) => (key ? [[`${key.title} ${key.low} ${key.high}`, key]] : [])),
  );
  const entries = new Map(views.flatMap(({ key }) => key.map((entry) => [entry.meaning, entry])));
  const all = [
    ...[...entries.values()].flatMap((entry) =>
      entryItems(pen, { ...entry, meaning: reword(entry.meaning) }, width),
    ),
    ...[...scales.values()].flatMap((scale) =>
      scaleItems(pen, { ...scale, title: reword(scale.title) }, width),
    ),
  ];
  let [x, y] = [0, 0.7 * LINE];
  const items = all.map((item) => {
    if (x > 0 && x + item.width > width) [x, y] = [0, y + LINE];
    x += item.width + GAP;
    return { ...item, x: x - item.width - GAP, y };
  });
  return { items, height: items.length > 0 ? y + 0.7 * LINE : 0 };
}

export function drawKey(pen: Pen, { items }: Key): void {
  for (const { x, y, draw } of items) {
    pen.save();
    pen.translate(x, y);
    draw(
      Object.assign(pen, { font: FONT, fillStyle: INK, textBaseline: 'middle', textAlign: 'left' } as const),
    );
    pen.restore();
  }
}

/** Text that has to be broken takes whole lines. */
function textItems(pen: Pen, text: string, indent: number, width: number): Item[] {
  const widthOf = (words: string): number => pen.measureText(words).width;
  return wrapped(text, width - indent, widthOf).map((line, _, lines) => ({
    width: lines.length > 1 ? width : indent + widthOf(line),
    draw: (pen) => pen.fillText(line, indent, 0),
  }));
}

function entryItems(pen: Pen, { meaning, colours, symbol }: KeyEntry, width: number): Item[] {
  const indent = (colours.length > 1 ? 2 : 1) * SWATCH + SPACE;
  const [first, ...rest] = textItems(pen, meaning, indent, width);
  const draw = (pen: Pen): void => {
    first.draw(pen);
    const size = symbol === 'diamond' ? 5.5 : 4.5;
    if (symbol) drawSymbol(pen, { x: SWATCH / 2, y: 0, symbol, size, colour: colours[0], hidden: false });
    else drawPatch(pen, colours, 0, indent - SPACE);
  };
  return [{ ...first, draw }, ...rest];
}

/** The title stands before the ramp or, if they do not fit one line, over it. */
function scaleItems(pen: Pen, { title, ramp, low, high }: ColourKey, width: number): Item[] {
  const rampAfter = (lead: string): Item => {
    const start = pen.measureText(lead).width + SPACE;
    const stops = Array.from({ length: RAMP_STOPS + 1 }, (_, stop) => stop / RAMP_STOPS);
    return {
      width: start + RAMP_WIDTH + SPACE + pen.measureText(high).width,
      draw(pen) {
        pen.fillText(lead, 0, 0);
        pen.fillText(high, start + RAMP_WIDTH + SPACE, 0);
        drawPatch(
          pen,
          stops.map((stop) => ramp(stop)),
          start,
          RAMP_WIDTH,
        );
      },
    };
  };
  const inOneLine = rampAfter(`${title}:  ${low}`);
  if (inOneLine.width <= width) return [inOneLine];
  return [...textItems(pen, `${title}:`, 0, width).map((line) => ({ ...line, width })), rampAfter(low)];
}

function drawPatch(pen: Pen, colours: string[], left: number, width: number): void {
  const fillStyle = pen.createLinearGradient(left, 0, left + width, 0);
  colours.forEach((colour, k) => fillStyle.addColorStop(k / Math.max(1, colours.length - 1), colour));
  Object.assign(pen, { fillStyle, strokeStyle: INK, lineWidth: 0.5 }).fillRect(left, -5, width, 9);
  pen.strokeRect(left, -5, width, 9);
}
