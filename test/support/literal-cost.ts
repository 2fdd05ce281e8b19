import { splineWeights } from '../../src/disk/density.ts';
import { polarQuadrature, type PatchShape } from '../../src/disk/patches.ts';
import {
  argument,
  complex,
  conjugate,
  minus,
  over,
  plus,
  polar,
  squaredModulus,
  times,
  type Complex,
} from '../../src/numeric/complex.ts';

export type Measure = (z: Complex) => number;

const one = complex(1);

/** m(z₀, w₀, σ) as the paper's lemma on a and τ writes it. */
export function lemmaMap(z0: Complex, w0: Complex, sigmaAngle: number) {
  const sigma = polar(1, sigmaAngle);
  const denominator = minus(one, times(times(conjugate(z0), w0), conjugate(sigma)));
  const a = over(minus(z0, times(w0, conjugate(sigma))), denominator);
  const tau = times(sigma, over(denominator, conjugate(denominator)));
  return (z: Complex) => times(tau, over(minus(z, a), minus(one, times(conjugate(a), z))));
}

/** The hyperbolic density of a thin-plate spline, with every term evaluated at every point. */
export function splineMeasure(centres: Float64Array, logDensities: Float64Array): Measure {
  const weights = splineWeights(centres, logDensities);
  const count = logDensities.length;
  return (z) => {
    let spline = weights[count] + weights[count + 1] * z.re + weights[count + 2] * z.im;
    for (let k = 0; k < count; k++) {
      const squared = (z.re - centres[2 * k]) ** 2 + (z.im - centres[2 * k + 1]) ** 2;
      if (squared > 0) spline += weights[k] * squared * Math.log(squared);
    }
    return Math.exp(spline) * (1 - squaredModulus(z)) ** 2;
  };
}

/** The paper's sum for ∫|μ − m*ν| over the neighbourhood of z₀, as a function of σ. */
export function literalError(mu: Measure, nu: Measure, z0: Complex, w0: Complex, shape: PatchShape) {
  const { nodes, weights } = polarQuadrature(shape);
  const points = nodes
    .map((node) => times(node, polar(1, argument(z0))))
    .map((g) => over(plus(g, z0), plus(one, times(conjugate(z0), g))));
  const own = points.map(mu);
  return (sigma: number) => {
    const map = lemmaMap(z0, w0, sigma);
    return points.reduce((total, z, cell) => total + weights[cell] * Math.abs(own[cell] - nu(map(z))), 0);
  };
}

/** d^R: the least of that sum over L equally spaced σ. */
export function literalCost(mu: Measure, nu: Measure, z0: Complex, w0: Complex, shape: PatchShape): number {
  const error = literalError(mu, nu, z0, w0, shape);
  return Math.min(
    ...Array.from({ length: shape.angles }, (_, step) =>
      error((2 * Math.PI * step) / shape.angles + argument(w0) - argument(z0)),
    ),
  );
}
