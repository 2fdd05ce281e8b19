import { pinMisses, PINS_FOR_A_POSE, swappedPins, type Pin } from '../align/pins.ts';
import { sum } from '../numeric/arrays.ts';
import type { Surface } from '../surface/surface.ts';
import type { Layout } from './alignment.ts';
import { isLaidBackwards, laidPair } from './laid-pair.ts';

/** One way to take a pair: a pose, a side, a scale, and which surface is a part of which. */
export interface Reading extends Layout {
  /** The logarithm of its cost over the least that the same search found. */
  behind: number;
}

/** Gives each of one search's layouts its distance `behind` the best. */
export function ranked(found: (Layout & { cost: number })[]): Reading[] {
  const least = Math.min(...found.map(({ cost }) => cost));
  return found.map(({ mirrored, turnedOver, start, part, cost }) => ({
    mirrored,
    turnedOver,
    start,
    part,
    behind: cost > least ? Math.log(cost / least) : 0,
  }));
}

/** A map agrees with the pins if it misses them by no more than this factor of the least miss, plus this slack. Tuned on the molars. */
const AGREES = { factor: 2, slack: 0.02 };

/**
 * How far the coarse map, which knows nothing of the pins, misses each of them, in the working frame. The better
 * direction counts, since between unlike specimens a single point may land on the wrong cusp.
 */
export function missesOf(a: Surface, b: Surface, layout: Layout, pins: readonly Pin[]): number[] {
  const { first, second, coarse } = laidPair(a, b, layout);
  const laid = isLaidBackwards(a, b, layout) ? swappedPins(pins) : pins;
  const back = pinMisses(first, coarse().backward, swappedPins(laid));
  return pinMisses(second, coarse().forward, laid).map((miss, k) => Math.min(miss, back[k]));
}

/** The readings that agree with the pins, each set back by its miss; all, if the pins are too few to fix a pose. */
export function byPins(a: Surface, b: Surface, readings: Reading[], pins: readonly Pin[]): Reading[] {
  if (pins.length < PINS_FOR_A_POSE) return readings;
  const misses = readings.map((reading) => sum(missesOf(a, b, reading, pins)) / pins.length);
  const limit = AGREES.factor * Math.min(...misses) + AGREES.slack;
  const agreeing = readings.flatMap((reading, k) =>
    misses[k] > limit ? [] : { ...reading, cost: Math.exp(reading.behind) * (misses[k] + AGREES.slack) },
  );
  return [undefined, a.key, b.key].flatMap((key, k, keys) =>
    keys.indexOf(key) === k ? ranked(agreeing.filter(({ part }) => part?.key === key)) : [],
  );
}
