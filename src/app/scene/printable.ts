import { Matrix4 } from 'three';
import { extentAlong } from '../../mesh/measures.ts';
import type { Vec3 } from '../../numeric/vec3.ts';
import type { ColourKey } from '../ui/legend.tsx';
import type { Layer } from './layer.ts';
import type { Mark, Pen } from './marks.ts';
import { pixelsPerUnit } from './projection.ts';

/** A line of a figure's key. Without a symbol it is a patch of one colour, or of several that blend. */
export interface KeyEntry {
  meaning: string;
  colours: string[];
  symbol?: Mark['symbol'];
}

/** A rectangle in the units of a view, with y upwards. */
export interface Bounds {
  x: [number, number];
  y: [number, number];
}

/** The part of a view that a panel shows: the point in its middle, and its pixels for each unit. */
export interface Crop {
  x: number;
  y: number;
  zoom: number;
}

/** What a view, or a plot, offers to a picture. */
export interface Printable {
  /** Of what can be seen in it. */
  bounds: Bounds;
  colourKey?: ColourKey;
  key: KeyEntry[];
  /** The length in its file's units of one unit of the view, at the present zoom. */
  unitLength?: number;
  unit?: string | null;
  /** Draws it anew, to fill this size at the pen's scale. */
  draw(pen: Pen, width: number, height: number, crop: Crop): void;
}

/** The views that are mounted, by name. */
export const printables = new Map<string, () => Printable>();

/** What lies within the window of a view of this size, of its layers and marks. */
export function boundsOf(
  layers: Layer[],
  marks: Mark[],
  { elements }: Matrix4,
  width: number,
  height: number,
): Bounds {
  const points = [...layers.map(({ shape }) => shape.positions), marks.flatMap(({ position }) => position)];
  const [x, y] = [width, height].map((length, axis): [number, number] => {
    const along = [0, 4, 8].map((column) => elements[column + axis]) as Vec3;
    const ends = points
      .flatMap((xyz) => (xyz.length > 0 ? extentAlong(xyz, along) : []))
      .map((end) => end + elements[12 + axis]);
    const reach = length / 2 / pixelsPerUnit(width, height);
    const [low, high] = [Math.max(Math.min(...ends), -reach), Math.min(Math.max(...ends), reach)];
    return low < high ? [low, high] : [-reach, reach];
  });
  return { x, y };
}

/** The matrix that makes a view of this size show the crop. */
export function cropped(modelToView: Matrix4, { x, y, zoom }: Crop, width: number, height: number): Matrix4 {
  const factor = zoom / pixelsPerUnit(width, height);
  return new Matrix4()
    .makeScale(factor, factor, factor)
    .setPosition(-factor * x, -factor * y, 0)
    .multiply(modelToView);
}

export const keyOfMarks = (marks: Mark[]): KeyEntry[] =>
  marks.flatMap(({ meaning, symbol, colour }) => (meaning ? { meaning, symbol, colours: [colour] } : []));
