import {
  argument,
  complex,
  conjugate,
  minus,
  over,
  plus,
  polar,
  scaled,
  squaredModulus,
  times,
  type Complex,
} from '../numeric/complex.ts';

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
  const ar = alpha.re, ai = alpha.im, br = beta.re, bi = beta.im; // prettier-ignore
  for (let k = 0; k < points.length; k += 2) {
    const x = points[k], y = points[k + 1]; // prettier-ignore
    const topRe = ar * x - ai * y + br, topIm = ar * y + ai * x + bi; // prettier-ignore
    const re = br * x + bi * y + ar, im = br * y - bi * x - ai, inverse = 1 / (re * re + im * im); // prettier-ignore
    images[k] = (topRe * re + topIm * im) * inverse;
    images[k + 1] = (topIm * re - topRe * im) * inverse;
  }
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

/** The Frobenius distance between the maps' matrices. A matrix and its negative are the same map. */
export function mobiusDistance(m: Mobius, n: Mobius): number {
  const apart = squaredModulus(minus(m.alpha, n.alpha)) + squaredModulus(minus(m.beta, n.beta));
  const opposed = squaredModulus(plus(m.alpha, n.alpha)) + squaredModulus(plus(m.beta, n.beta));
  return Math.sqrt(2 * Math.min(apart, opposed));
}
