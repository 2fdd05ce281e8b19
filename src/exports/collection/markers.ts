import { extent } from 'd3-array';
import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import {
  symbol,
  symbolCircle,
  symbolCross,
  symbolDiamond,
  symbolSquare,
  symbolStar,
  symbolTriangle,
  symbolWye,
} from 'd3-shape';
import { measureIn } from '../../collection/statistics/measures.ts';

/** How the specimens of one label are drawn. */
export interface Marker {
  colour: string;
  /** An SVG path about the origin, some 8 units across. */
  path: string;
  filled: boolean;
}

/** They show on light and dark alike. The first six are Okabe and Ito's, for colour-blind readers. */
const colours = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#8a5cd6',
  '#9c6644',
  '#9bb513',
  '#d6246e',
  '#1fc7b6',
];
const paths = [
  symbolCircle,
  symbolTriangle,
  symbolSquare,
  symbolDiamond,
  symbolCross,
  symbolStar,
  symbolWye,
].map((type) => symbol(type, 52).digits(2)() ?? '');

/** More groups than this cannot be told apart. Their markers differ, since the counts of colours and shapes share no factor. */
const MOST_GROUPS = 70;

/** For measures. It stops short of viridis's ends, which would vanish on a dark page and on a light one. */
export const measureRamp = (share: number): string => interpolateViridis(0.14 + 0.8 * share);

/** From blue below zero, through white, to red above. */
export const signedRamp = (share: number): string => interpolateRdBu(0.95 - 0.9 * share);

export const unlabelledMarker: Marker = {
  colour: '#8b929b',
  path: symbol(symbolCircle, 22).digits(2)() ?? '',
  filled: true,
};

/** Successive markers differ in both colour and shape, and the first 14 in shape alone. */
export function marker(index: number): Marker {
  return {
    colour: colours[index % colours.length],
    path: paths[index % paths.length],
    filled: index % (2 * paths.length) < paths.length,
  };
}

/** The least and the greatest of a column that is a measure. Null if it names groups. */
export function measureRange(labels: (string | null)[]): [number, number] | null {
  const [low, high] = extent(measureIn(labels) ?? [], (value) => value);
  return low === undefined ? null : [low, high];
}

/** Whether markers can show the column. */
export const isMarkable = (labels: (string | null)[]): boolean =>
  measureIn(labels) !== null || markersFor(labels).size <= MOST_GROUPS;

/** A marker for each distinct label, in the labels' order. Those of a measure are circles along a ramp. */
export function markersFor(labels: (string | null)[]): Map<string, Marker> {
  const distinct = [...new Set(labels)].filter((label) => label !== null).sort();
  const [measures, range] = [measureIn(labels), measureRange(labels)];
  if (!measures || !range) return new Map(distinct.map((label, index) => [label, marker(index)]));
  const shares = new Map(
    labels.map((label, i) => [label, ((measures[i] ?? 0) - range[0]) / (range[1] - range[0])]),
  );
  return new Map(
    distinct.map((label) => [label, { ...marker(0), colour: measureRamp(shares.get(label) ?? 0) }]),
  );
}
