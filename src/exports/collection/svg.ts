import { escapeXml } from '../../formats/xml.ts';
import type { Marker } from './markers.ts';

type Attributes = Record<string, string | number>;

export const INK = '#1f2933';
export const MUTED = '#5f6b78';
export const GRID = '#e6e9ed';
export const PAD = 24;
/** Where a figure's content starts, below its heading. */
export const TOP = 76;

export const rounded = (value: number): number => Math.round(value * 100) / 100;

/** `children` are markup; users' words must come through `text` or `tooltip`. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const list = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? rounded(value) : escapeXml(value)}"`,
  );
  return `<${name}${list.join('')}${children.length > 0 ? `>${children.join('')}</${name}>` : '/>'}`;
}

export const text = (content: string, x: number, y: number, attributes: Attributes = {}): string =>
  element('text', { x, y, ...attributes }, escapeXml(content));

export const tooltip = (content: string): string => element('title', {}, escapeXml(content));

export const line = (x1: number, y1: number, x2: number, y2: number, stroke: string): string =>
  element('line', { x1, y1, x2, y2, stroke });

export function markerAt(
  { colour, path, filled }: Marker,
  x: number,
  y: number,
  ...children: string[]
): string {
  const paint: Attributes = filled
    ? { fill: colour, stroke: '#fff', 'stroke-width': 0.6 }
    : { fill: '#fff', stroke: colour, 'stroke-width': 1.4 };
  return element(
    'path',
    { d: path, transform: `translate(${rounded(x)} ${rounded(y)})`, ...paint },
    ...children,
  );
}

/** A generous guess, since there is no font to measure. */
export function textWidth(content: string, fontSize: number): number {
  const widthOf = (c: string): number => (c > '\u2e7f' ? 1 : /[A-Zmw@%]/.test(c) ? 0.76 : 0.56);
  return fontSize * [...content].reduce((width, c) => width + widthOf(c), 0);
}

export const widest = (contents: string[], fontSize: number): number =>
  contents.reduce((most, content) => Math.max(most, textWidth(content, fontSize)), 0);

export interface Heading {
  title: string;
  subtitle: string;
}

/** A whole SVG file, on white, widened if its heading needs it. */
export function figure(
  { title, subtitle }: Heading,
  contentWidth: number,
  contentHeight: number,
  parts: string[],
): string {
  const width = Math.ceil(
    Math.max(contentWidth, 2 * PAD + textWidth(title, 17), 2 * PAD + textWidth(subtitle, 12)),
  );
  const height = Math.ceil(contentHeight);
  const body = [
    tooltip(`${title}. ${subtitle}`),
    element('rect', { width, height, fill: '#fff' }),
    text(title, PAD, 34, { 'font-size': 17, 'font-weight': 'bold' }),
    text(subtitle, PAD, 54, { 'font-size': 12, fill: MUTED }),
    ...parts,
  ];
  const style = { 'font-family': 'Helvetica, Arial, sans-serif', 'font-size': 11, fill: INK };
  const frame = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
  return `${element('svg', { ...frame, role: 'img', ...style }, `\n${body.join('\n')}\n`)}\n`;
}
