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
    const error = errorAt(own, other, angles, reversed, shift, nu);
    for (let cell = 0; cell < nu.length; cell++) nu[cell] /= weights[cell];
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

/** The curve's least error alone. */
export function leastError(
  own: Float32Array,
  other: Float32Array,
  { angles }: PatchShape,
  reversed: boolean,
): number {
  const turned = new Float32Array(own.length);
  let least = Infinity;
  for (let shift = 0; shift < angles; shift++)
    least = Math.min(least, errorAt(own, other, angles, reversed, shift, turned));
  return least;
}

/** The L1 distance at one shift. It writes the other patch as that shift has `turned` it. */
function errorAt(
  own: Float32Array,
  other: Float32Array,
  angles: number,
  reversed: boolean,
  shift: number,
  turned: Float32Array,
): number {
  let error = 0;
  for (let angle = 0; angle < angles; angle++) {
    const offset = facingAngle(angle + shift, angles, reversed) - angle;
    for (let cell = angle; cell < own.length; cell += angles)
      error += Math.abs(own[cell] - (turned[cell] = other[cell + offset]));
  }
  return error;
}
