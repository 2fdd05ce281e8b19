import { pinMisses, PINS_FOR_A_POSE, swappedPins, type Pin } from '../align/pins.ts';
import { sum } from '../numeric/arrays.ts';
import type { Surface } from '../surface/surface.ts';
import type { Alignment, Layout } from './alignment.ts';
import { isLaidBackwards, laidPair } from './laid-pair.ts';

/** One way to take a pair, as two wholes or as a part and a whole, and what its search left open. */
export interface Reading extends Layout, Pick<Alignment, 'symmetric' | 'mirrorAmbiguous'> {
  /** Another pose on the same side fits almost as well. */
  poseAmbiguous: boolean;
}

/** A map agrees with the pins if it misses them by no more than this factor of the least miss, plus this slack. */
const AGREES = { factor: 1.3, slack: 0.02 };

/** How far the coarse map, which knows nothing of the pins, misses each of them, in the working frame. */
export function missesOf(a: Surface, b: Surface, layout: Layout, pins: readonly Pin[]): number[] {
  const pair = laidPair(a, b, layout);
  return pinMisses(
    pair.second,
    pair.coarse().forward,
    isLaidBackwards(a, b, layout) ? swappedPins(pins) : pins,
  );
}

/** The layouts that come nearest to the pins; all of them, if the pins are too few to fix a pose. */
export function byPins<Found extends Layout>(
  a: Surface,
  b: Surface,
  layouts: Found[],
  pins: readonly Pin[],
): Found[] {
  if (pins.length < PINS_FOR_A_POSE) return layouts;
  const misses = layouts.map((layout) => sum(missesOf(a, b, layout, pins)) / pins.length);
  const limit = AGREES.factor * Math.min(...misses) + AGREES.slack;
  return layouts.filter((_, k) => !(misses[k] > limit));
}
