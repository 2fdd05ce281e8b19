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

/** How the specimens of one label are drawn. */
export interface Marker {
  colour: string;
  /** An SVG path about the origin, some 8 units across. */
  path: string;
  filled: boolean;
}

/** From Okabe and Ito's palette for colour-blind readers: those that show on light and dark alike. */
const colours = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00'];
const paths = [
  symbolCircle,
  symbolTriangle,
  symbolSquare,
  symbolDiamond,
  symbolCross,
  symbolStar,
  symbolWye,
].map((type) => symbol(type, 52).digits(2)() ?? '');

/** The counts of colours and of shapes share no factor, so this many markers differ. */
export const DISTINCT_MARKERS = colours.length * paths.length * 2;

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

/** A marker for each distinct label, in the labels' order. */
export function markersFor(labels: (string | null)[]): Map<string, Marker> {
  const distinct = [...new Set(labels)].filter((label) => label !== null).sort();
  return new Map(distinct.map((label, index) => [label, marker(index)]));
}
