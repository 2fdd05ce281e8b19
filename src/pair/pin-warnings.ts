import { inFrame, PINS_FOR_A_POSE, type Pin } from '../align/pins.ts';
import { someOf } from '../mesh/wording.ts';
import { distance } from '../numeric/vec3.ts';
import type { Surface } from '../surface/surface.ts';
import type { Layout } from './alignment.ts';
import { isLaidBackwards, laidPair } from './laid-pair.ts';
import { missesOf } from './reading.ts';

/** In the working frame. A right map between very unlike molars misses an observer's landmark by up to 0.2. */
const FAR = 0.22;
/** Two pins are at odds if they lie this far apart on one surface, and this many times nearer on the other. */
const AT_ODDS = { apart: 0.06, ratio: 5 };

/** The labels of the pins that the surfaces' own fit puts far from their partners. */
export function strayPins(a: Surface, b: Surface, layout: Layout, pins: readonly Pin[]): string[] {
  const misses = missesOf(a, b, layout, pins);
  return pins.filter((_, k) => misses[k] > FAR).map(({ label }) => label);
}

/** Sentences on pins that contradict each other or the surfaces. The map passes through them all the same. */
export function pinWarnings(a: Surface, b: Surface, layout: Layout, pins: readonly Pin[]): string[] {
  const { first, second } = laidPair(a, b, layout);
  const [onA, onB] = isLaidBackwards(a, b, layout) ? [second, first] : [first, second];
  const places = pins.map((pin) => [inFrame(onA, pin.a), inFrame(onB, pin.b)]);
  const clashes = pins.flatMap((pin, i) =>
    pins.slice(0, i).flatMap((other, j) => {
      const [near, far] = [0, 1]
        .map((side) => distance(places[i][side], places[j][side]))
        .sort((p, q) => p - q);
      return far > AT_ODDS.apart && far > AT_ODDS.ratio * near ? [`${other.label} and ${pin.label}`] : [];
    }),
  );
  const warnings =
    clashes.length === 0
      ? []
      : [
          `These pins contradict each other, as they lie together on one surface and apart on the other: ${someOf(clashes)}. Move one of them.`,
        ];
  const stray = strayPins(a, b, layout, pins);
  if (stray.length === 0) return warnings;
  return [
    ...warnings,
    pins.length < PINS_FOR_A_POSE
      ? `The surfaces’ own fit is far from these pins: ${someOf(stray)}. If the pose is wrong, three pins will set it.`
      : `These pins contradict the others, as no pose comes near them all: ${someOf(stray)}. Check whether they are swapped or misplaced.`,
  ];
}
