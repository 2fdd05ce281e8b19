import {
  argument,
  complex,
  conjugate,
  over,
  plus,
  polar,
  scaled,
  squaredModulus,
  times,
  type Complex,
} from '../numeric/complex.ts';
import { mapDistance, moveAll } from './disk.loops.ts';

/** The map z ↦ (αz + β) / (β̄z + ᾱ) of the unit disk onto itself, with |α|² − |β|² = 1. */
export interface Mobius {
  alpha: Complex;
  beta: Complex;
}

export function applyMobius({ alpha, beta }: Mobius, z: Complex): Complex {
  return over(plus(times(alpha, z), beta), plus(times(conjugate(beta), z), conjugate(alpha)));
}

/** The same for a flat array of (re, im) pairs. */
export function applyMobiusToAll(
  { alpha, beta }: Mobius,
  points: Float64Array,
  images = new Float64Array(points.length),
): Float64Array {
  moveAll(alpha.re, alpha.im, beta.re, beta.im, points, images);
  return images;
}

export const rotation = (angle: number): Mobius => ({ alpha: polar(1, angle / 2), beta: complex(0) });

/** Takes the origin to `point`, without turning. */
export function translation(point: Complex): Mobius {
  const alpha = 1 / Math.sqrt(1 - squaredModulus(point));
  return { alpha: complex(alpha), beta: scaled(point, alpha) };
}

export const inverse = ({ alpha, beta }: Mobius): Mobius => ({
  alpha: conjugate(alpha),
  beta: scaled(beta, -1),
});

/** The maps applied from last to first, as in f ∘ g. */
export function compose(...maps: Mobius[]): Mobius {
  return maps.reduce((f, g) => ({
    alpha: plus(times(f.alpha, g.alpha), times(f.beta, conjugate(g.beta))),
    beta: plus(times(f.alpha, g.beta), times(f.beta, conjugate(g.alpha))),
  }));
}

/** The paper's m(z, w, σ): takes `from` to `to`, and turns by the angle `sigma` on the way. */
export function mobiusBetween(from: Complex, to: Complex, sigma: number): Mobius {
  return compose(translation(to), rotation(sigma), inverse(translation(from)));
}

/** Takes the origin to `point`, and the positive real axis to the direction away from the origin. */
export function outwardFrame(point: Complex): Mobius {
  return compose(translation(point), rotation(argument(point)));
}

/** As disk.loops.ts takes them. */
export const packedMaps = (maps: Mobius[]): Float64Array =>
  Float64Array.from(maps.flatMap(({ alpha, beta }) => [alpha.re, alpha.im, beta.re, beta.im]));

export const mobiusDistance = (m: Mobius, n: Mobius): number => mapDistance(packedMaps([m, n]), 0, 4);
