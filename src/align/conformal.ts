import { logDensityAt } from '../disk/density.ts';
import { applyMobius, compose, inverse, rotation, translation, type Mobius } from '../disk/mobius.ts';
import { BASE_SAMPLES, sampleCentres, type Surface } from '../disk/surface.ts';
import { interpolate } from '../mesh/mesh.ts';
import { Projector } from '../mesh/projector.ts';
import { leastBy } from '../numeric/arrays.ts';
import {
  complex,
  complexAt,
  conjugate,
  plus,
  squaredModulus,
  times,
  type Complex,
} from '../numeric/complex.ts';
import { memoize } from '../numeric/memo.ts';
import { reversesDisk, type DenseMap, type Fit, type PointMap, type Side } from './fit.ts';
import { findSeeds, type Seed } from './seeds.ts';

const diskProjector = memoize((surface: Surface) => new Projector(surface.mesh.faces, surface.disk, 2));

/** The Möbius maps that stretch area least. They see only what bending leaves unchanged. */
export function conformalFits(a: Surface, b: Surface, sides: Side[]): Fit[] {
  return sides.flatMap((side) =>
    findSeeds(a, b, reversesDisk(side)).map((seed) => {
      const { map, score } = leastStretching(a, b, seed);
      const start = [map.alpha.re, map.alpha.im, map.beta.re, map.beta.im];
      return { ...side, score, start, map: conformalMap(a, b, side, start) };
    }),
  );
}

export function conformalMap(a: Surface, b: Surface, side: Side, start: number[]): DenseMap {
  const map = { alpha: complexAt(start, 0), beta: complexAt(start, 1) };
  const mirror = (z: Complex): Complex => (reversesDisk(side) ? conjugate(z) : z);
  return {
    forward: throughDisks(a, b, (z) => mirror(applyMobius(map, z))),
    backward: throughDisks(b, a, (w) => applyMobius(inverse(map), mirror(w))),
  };
}

function throughDisks(from: Surface, to: Surface, map: (z: Complex) => Complex): PointMap {
  return (point) => {
    const { re, im } = map(complexAt(interpolate(from.mesh.faces, from.disk, 2, point), 0));
    return diskProjector(to).project(Float64Array.of(re, im));
  };
}

/** A compass search over the three parameters of the Möbius group. */
function leastStretching(a: Surface, b: Surface, seed: Seed): { map: Mobius; score: number } {
  const centres = sampleCentres(a, BASE_SAMPLES);
  const scored = (map: Mobius): { map: Mobius; score: number } => {
    let score = 0;
    for (let k = 0; k < BASE_SAMPLES; k++) {
      const z = complexAt(centres, k);
      const w = applyMobius(map, z);
      const logJacobian =
        -2 * Math.log(squaredModulus(plus(times(conjugate(map.beta), z), conjugate(map.alpha))));
      const logStretch =
        logDensityAt(b.density, w.re, seed.reversed ? -w.im : w.im) +
        logJacobian -
        logDensityAt(a.density, z.re, z.im);
      score += a.baseMasses[k] * logStretch ** 2;
    }
    return { map, score };
  };
  let best = scored(seed.map);
  for (let step = 0.1, moves = 0; step > 2e-4 && moves < 200; moves++) {
    const nudges = [step, -step].flatMap((size) => [
      rotation(size),
      translation(complex(size / 2)),
      translation(complex(0, size / 2)),
    ]);
    const next = leastBy(
      nudges.map((nudge) => scored(compose(nudge, best.map))),
      ({ score }) => score,
    );
    if (next.score < best.score) best = next;
    else step /= 2;
  }
  return best;
}
