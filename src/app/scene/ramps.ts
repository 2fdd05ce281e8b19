import { rgb } from 'd3-color';
import {
  interpolateBlues,
  interpolateInferno,
  interpolateRdBu,
  interpolateViridis,
} from 'd3-scale-chromatic';
import { memoize } from '../../numeric/memo.ts';

type Ramp = (share: number) => string;

/** Each runs steadily in lightness, so it reads without colour vision. None reaches black, which would hide shading. */
export const ramps = {
  // The root keeps basins and crests in sight beside the cusps, which are many times as dense.
  density: (share) => interpolateBlues(0.08 + 0.92 * Math.sqrt(share)),
  shadedDensity: (share) => interpolateBlues(0.05 + 0.65 * share ** 2),
  cost: (share) => interpolateViridis(1 - 0.9 * share),
  residual: (share) => interpolateInferno(1 - 0.8 * share),
  // The exception: it diverges from white at 0, to blue below and red above.
  signed: (share) => interpolateRdBu(0.95 - 0.9 * share),
} satisfies Record<string, Ramp>;

const STEPS = 255;

const tableOf = memoize((ramp: Ramp) =>
  Array.from({ length: STEPS + 1 }, (_, step) => rgb(ramp(step / STEPS))),
);

/** sRGB bytes for each value. Those beyond the range get its ends. */
export function rampColours(values: ArrayLike<number>, ramp: Ramp, low: number, high: number): Uint8Array {
  const table = tableOf(ramp);
  const colours = new Uint8Array(3 * values.length);
  for (let k = 0; k < values.length; k++) {
    const share = Math.min(Math.max((values[k] - low) / (high - low) || 0, 0), 1);
    const { r, g, b } = table[Math.round(STEPS * share)];
    colours[3 * k] = r;
    colours[3 * k + 1] = g;
    colours[3 * k + 2] = b;
  }
  return colours;
}
