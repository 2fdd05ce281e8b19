import { logDensityAt } from './density.ts';
import { applyMobius, compose, rotation, translation, type Mobius } from './mobius.ts';
import type { DiskSurface } from './chart.ts';
import { leastBy } from '../numeric/arrays.ts';
import { complex, complexAt, conjugate, plus, squaredModulus, times } from '../numeric/complex.ts';

/** A guess at the conformal map from one disk to another. */
export interface Seed {
  map: Mobius;
  /** The map goes to the second disk's mirror image. */
  reversed: boolean;
}

const TURNS = 48;
/** Enough for a square outline, which fits four ways. */
const MOST_TURN_SEEDS = 4;
const STEP = { first: 0.1, last: 2e-4 };
const MOST_MOVES = 200;

/** The mean squared logarithm of the factor by which a map between the disks changes area on the surfaces. */
function stretchOf(a: DiskSurface, b: DiskSurface, { map, reversed }: Seed): number {
  const { vertices, masses } = a.nodes;
  let total = 0;
  for (let node = 0; node < vertices.length; node++) {
    const z = complexAt(a.disk, vertices[node]);
    const w = applyMobius(map, z);
    const denominator = plus(times(conjugate(map.beta), z), conjugate(map.alpha));
    const there =
      logDensityAt(b.density, w.re, reversed ? -w.im : w.im) - 2 * Math.log(squaredModulus(denominator));
    total += masses[node] * (there - logDensityAt(a.density, z.re, z.im)) ** 2;
  }
  return total;
}

/** The rotations that stretch less than those beside them. Both disks are centred by mass, so an isometry is one. */
export function turnSeeds(a: DiskSurface, b: DiskSurface, reversed: boolean): Seed[] {
  const turns = Array.from({ length: TURNS }, (_, turn) => {
    const seed = { map: rotation((2 * Math.PI * turn) / TURNS), reversed };
    return { seed, stretch: stretchOf(a, b, seed) };
  });
  return turns
    .filter(({ stretch }, turn) =>
      [1, TURNS - 1].every((step) => stretch <= turns[(turn + step) % TURNS].stretch),
    )
    .sort((first, second) => first.stretch - second.stretch)
    .slice(0, MOST_TURN_SEEDS)
    .map(({ seed }) => seed);
}

/** A compass search from a seed, over the three parameters of the Möbius group. */
export function leastStretching(
  a: DiskSurface,
  b: DiskSurface,
  seed: Seed,
): { map: Mobius; stretch: number } {
  let best = { map: seed.map, stretch: stretchOf(a, b, seed) };
  for (let step = STEP.first, moves = 0; step > STEP.last && moves < MOST_MOVES; moves++) {
    const nudged = [step, -step]
      .flatMap((size) => [rotation(size), translation(complex(size / 2)), translation(complex(0, size / 2))])
      .map((nudge) => compose(nudge, best.map))
      .map((map) => ({ map, stretch: stretchOf(a, b, { ...seed, map }) }));
    const next = leastBy(nudged, ({ stretch }) => stretch);
    if (next.stretch < best.stretch) best = next;
    else step /= 2;
  }
  return best;
}
