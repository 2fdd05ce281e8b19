import { rgb } from 'd3-color';
import type { Difference } from '../../collection/statistics/difference.ts';
import { LEVEL } from '../../collection/statistics/shape-test.ts';
import { signedRamp } from './markers.ts';

/** Darker than the ramp's white, so that a small difference that is significant shows as one. */
const NOT_SIGNIFICANT = '#a3a7ad';

/** sRGB bytes for each vertex. What could not be tested is not significant. */
export function heatColours({ outwards, p, reach }: Difference, onlySignificant: boolean): Uint8Array {
  const colours = new Uint8Array(3 * outwards.length);
  outwards.forEach((value, vertex) => {
    const isShown = !onlySignificant || (p && p[vertex] <= LEVEL);
    const share = 0.5 + 0.5 * Math.max(-1, Math.min(1, value / reach));
    const { r, g, b } = rgb(isShown ? signedRamp(share) : NOT_SIGNIFICANT);
    colours.set([r, g, b], 3 * vertex);
  });
  return colours;
}
