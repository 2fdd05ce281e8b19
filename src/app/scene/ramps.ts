import { lab, rgb } from 'd3-color';
import { interpolateBlues, interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import { memoize } from '../../numeric/memo.ts';

type Ramp = (share: number) => string;

/** Through evenly spaced colours, straight in CIELAB. */
function through(...colours: string[]): Ramp {
  const stops = colours.map((colour) => lab(colour));
  return (share) => {
    const first = Math.min(Math.floor(share * (stops.length - 1)), stops.length - 2);
    const along = share * (stops.length - 1) - first;
    const mixed = (part: 'l' | 'a' | 'b'): number =>
      (1 - along) * stops[first][part] + along * stops[first + 1][part];
    return lab(mixed('l'), mixed('a'), mixed('b')).formatRgb();
  };
}

/** Each runs steadily in lightness, so it reads without colour vision. None reaches black, which would hide shading. */
export const ramps = {
  // The root keeps basins and crests in sight beside the cusps, which are many times as dense.
  density: (share) => interpolateBlues(0.08 + 0.92 * Math.sqrt(share)),
  shadedDensity: (share) => interpolateBlues(0.05 + 0.65 * share ** 2),
  cost: (share) => interpolateViridis(1 - 0.9 * share),
  // What fits is pale and cool, and only what stays far apart is hot.
  residual: through('#e9f1f0', '#b9d6df', '#9aabd0', '#a868a9', '#9c1f45'),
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
