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
  /** [node][xx, xy, xz, yy, yz, zz, and the pull in x, y, z]. */
  private readonly quadrics: Float64Array;
  /** [axis][function]. */
  private readonly solution: Float32Array;

  constructor(arena: Arena, nodes: Nodes) {
    this.spline = new SplineFit(arena, nodes);
    this.count = nodes.masses.length;
    this.quadrics = new Float64Array(9 * this.count);
    this.solution = new Float32Array(this.spline.coefficients.length);
  }

  clear(): void {
    this.quadrics.fill(0);
  }

  /** Asks that the node's move, dotted with (x, y, z), be `target`. */
  addPlane(node: number, weight: number, x: number, y: number, z: number, target: number): void {
    const q = this.quadrics, at = 9 * node, wx = weight * x, wy = weight * y, wz = weight * z; // prettier-ignore
    q[at] += wx * x;
    q[at + 1] += wx * y;
    q[at + 2] += wx * z;
    q[at + 3] += wy * y;
    q[at + 4] += wy * z;
    q[at + 5] += wz * z;
    q[at + 6] += wx * target;
    q[at + 7] += wy * target;
    q[at + 8] += wz * target;
  }

  /** Asks that the node move by (x, y, z). */
  addPoint(node: number, weight: number, x: number, y: number, z: number): void {
    const q = this.quadrics, at = 9 * node; // prettier-ignore
    q[at] += weight;
    q[at + 3] += weight;
    q[at + 5] += weight;
    q[at + 6] += weight * x;
    q[at + 7] += weight * y;
    q[at + 8] += weight * z;
  }

  /** Moves on to the least of the terms' squared misses + stiffness × the energy of all moves so far. */
  solve(stiffness: number): void {
    const { spline, count, quadrics, solution } = this;
    const { coefficients, loads } = spline;
    let trace = 0;
    for (let node = 0, at = 0; node < count; node++, at += 9) {
      trace += quadrics[at] + quadrics[at + 3] + quadrics[at + 5];
      for (let axis = 0; axis < 3; axis++) loads[axis * count + node] = quadrics[at + 6 + axis];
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
    for (let node = 0, at = 0; node < count; node++, at += 9) {
      const x = moves[node], y = moves[count + node], z = moves[2 * count + node]; // prettier-ignore
      loads[node] = q[at] * x + q[at + 1] * y + q[at + 2] * z;
      loads[count + node] = q[at + 1] * x + q[at + 3] * y + q[at + 4] * z;
      loads[2 * count + node] = q[at + 2] * x + q[at + 4] * y + q[at + 5] * z;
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
