import { polarQuadrature, type PatchShape } from '../disk/patches.ts';
import { argMin } from '../numeric/arrays.ts';
import { facingAngle } from './cost-kernel.ts';

/** How unlike two neighbourhoods are at each turn σ of one against the other. */
export interface SigmaCurve {
  /** L angles, ascending in [0, 2π). */
  sigmas: number[];
  /** ∫|μ − m*ν| at each. */
  errors: number[];
  /** The index of the least error. */
  best: number;
  rings: number;
  angles: number;
  /** The Euclidean radii between the rings. */
  ringEdges: number[];
  /** The density round the first point, [ring][angle]. */
  mu: Float32Array;
  /** m*ν on the same grid, for each σ. */
  nu: Float32Array[];
}

/** The curve between two patches, which hold the mass of each cell. `sigmaOf` gives the angle of a cyclic shift. */
export function sigmaCurve(
  own: Float32Array,
  other: Float32Array,
  shape: PatchShape,
  reversed: boolean,
  sigmaOf: (shift: number) => number,
): SigmaCurve {
  const { rings, angles } = shape;
  const { weights, ringEdges } = polarQuadrature(shape);
  const turns = Array.from({ length: angles }, (_, shift) => {
    const nu = new Float32Array(own.length);
    let error = 0;
    for (let cell = 0; cell < own.length; cell++) {
      const mass = other[cell - (cell % angles) + facingAngle(cell + shift, angles, reversed)];
      nu[cell] = mass / weights[cell];
      error += Math.abs(own[cell] - mass);
    }
    return { sigma: sigmaOf(shift), error, nu };
  }).sort((first, second) => first.sigma - second.sigma);

  const errors = turns.map(({ error }) => error);
  return {
    sigmas: turns.map(({ sigma }) => sigma),
    errors,
    best: argMin(errors),
    rings,
    angles,
    ringEdges,
    mu: own.map((mass, cell) => mass / weights[cell]),
    nu: turns.map(({ nu }) => nu),
  };
}
