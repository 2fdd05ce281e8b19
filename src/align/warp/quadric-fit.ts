import type { Arena } from '../../numeric/arena.ts';
import type { Nodes } from '../../surface/nodes.ts';
import { SplineFit, type Spline } from './spline.ts';

/** Each fit goes on from the last, so few are enough. */
const STEPS = 6;

/**
 * Fits a spline to least-squares terms that hold in some directions only, such as "onto this plane". They are summed for each
 * node, as a quadric in its next move. That couples the three axes, so conjugate gradients solve for them, with
 * the plain spline fit as preconditioner.
 */
export class QuadricFit {
  private readonly spline: SplineFit;
  private readonly count: number;
  /** [node][x, y, z][x, y, z, the pull], in the arena. */
  readonly quadrics: Float32Array;
  /** [axis][function]. */
  private readonly solution: Float32Array;

  constructor(arena: Arena, nodes: Nodes) {
    this.spline = new SplineFit(arena, nodes);
    this.count = nodes.masses.length;
    this.quadrics = arena.floats(12 * this.count);
    this.solution = new Float32Array(this.spline.coefficients.length);
  }

  /** Moves on to the least of the terms' squared misses + stiffness × the energy of all moves so far. */
  solve(stiffness: number): void {
    const { spline, count, quadrics, solution } = this;
    const { coefficients, loads } = spline;
    let trace = 0;
    for (let node = 0, at = 0; node < count; node++, at += 12) {
      trace += quadrics[at] + quadrics[at + 5] + quadrics[at + 10];
      for (let axis = 0; axis < 3; axis++) loads[axis * count + node] = quadrics[at + 4 * axis + 3];
    }
    spline.factor(stiffness / (trace / 3));
    const residual = spline.project().map((value, k) => value - stiffness * solution[k]);
    const direction = new Float32Array(residual.length);
    for (let step = 0, before = Infinity; step < STEPS; step++) {
      coefficients.set(residual);
      const energy = dotProduct(residual, spline.substitute());
      if (!(energy > 0)) break;
      for (let k = 0; k < direction.length; k++)
        direction[k] = coefficients[k] + (energy / before) * direction[k];
      const product = this.stiffnessTimes(direction, stiffness);
      const length = energy / dotProduct(direction, product);
      for (let k = 0; k < direction.length; k++) {
        solution[k] += length * direction[k];
        residual[k] -= length * product[k];
      }
      before = energy;
    }
  }

  result(): Spline {
    this.spline.coefficients.set(this.solution);
    return this.spline.result();
  }

  private stiffnessTimes(direction: Float32Array, stiffness: number): Float32Array {
    const { spline, count, quadrics: q } = this;
    const { loads } = spline;
    spline.coefficients.set(direction);
    const moves = spline.evaluate();
    for (let node = 0, at = 0; node < count; node++, at += 12) {
      const x = moves[node], y = moves[count + node], z = moves[2 * count + node]; // prettier-ignore
      loads[node] = q[at] * x + q[at + 1] * y + q[at + 2] * z;
      loads[count + node] = q[at + 4] * x + q[at + 5] * y + q[at + 6] * z;
      loads[2 * count + node] = q[at + 8] * x + q[at + 9] * y + q[at + 10] * z;
    }
    const product = spline.project();
    for (let k = 0; k < product.length; k++) product[k] += stiffness * direction[k];
    return product;
  }
}

function dotProduct(a: Float32Array, b: Float32Array): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += a[k] * b[k];
  return total;
}
