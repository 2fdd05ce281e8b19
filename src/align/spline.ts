import { NODES, type Nodes } from '../surface/nodes.ts';
import { withScratch, type Arena } from '../numeric/arena.ts';
import { transposed } from '../numeric/arrays.ts';
import { memoize } from '../numeric/memo.ts';
import { applyMatrix4 } from '../numeric/rigid.ts';
import { add, dot, norm, vec3At, type Vec3 } from '../numeric/vec3.ts';

/*
 * 3D thin-plate splines Σ wₖ C(p, knotₖ), with C(p, q) = offset − |p − q| + p · q / STRETCH_PENALTY.
 * Their energy is wᵀCw: bending, a little for a linear stretch and next to nothing for a shift.
 * With C = LLᵀ at the knots and coefficients c = Lᵀw it is |c|², and single precision is enough.
 */

/** The first nodes are the knots. */
const KNOTS = 120;
const STRETCH_PENALTY = 0.1;

/** Anything over the largest distance between the knots keeps C positive definite. */
const offset = memoize((nodes: Nodes): number =>
  Math.max(...Array.from(nodes.masses, (_, node) => 1 + 2 * norm(vec3At(nodes.points, node)))),
);

/** Each basis function at each node, [node][function], whose first rows are L; and their mass matrix. */
const basisOf = memoize((nodes: Nodes) =>
  withScratch((arena) => {
    const { points, masses } = nodes;
    const values = arena.floats(NODES * KNOTS);
    const constant = offset(nodes);
    for (let node = 0; node < NODES; node++) {
      const point = vec3At(points, node);
      for (let knot = 0; knot < KNOTS; knot++) {
        const linear = dot(point, vec3At(points, knot)) / STRETCH_PENALTY;
        values[node * KNOTS + knot] = constant - knotDistance(points, knot, point) + linear;
      }
    }
    arena.kernels.cholesky(values.byteOffset, KNOTS, NODES);
    const byFunction = transposed(values, KNOTS);
    const weighted = arena.copy(byFunction);
    for (let k = 0; k < weighted.length; k++) weighted[k] *= masses[k % NODES];
    const gram = arena.multiply(weighted, values, arena.floats(KNOTS * KNOTS), NODES);
    return { values: values.slice(), byFunction, gram: gram.slice() };
  }),
);

/** Fits smooth displacements of one surface's nodes, again and again. */
export class SplineFit {
  /** [axis][node]: before `fit`, mass × the wanted displacement. */
  readonly loads: Float32Array;
  /** [axis][node]: after it, the displacement. */
  readonly displacements: Float32Array;
  private readonly values: Float32Array;
  private readonly byFunction: Float32Array;
  /** The normal equations, with [axis][function] below them: their right-hand sides, then their solutions. */
  private readonly system: Float32Array;
  private readonly coefficients: Float32Array;

  constructor(
    private readonly arena: Arena,
    private readonly nodes: Nodes,
  ) {
    const { values, byFunction } = basisOf(nodes);
    this.loads = arena.floats(3 * NODES);
    this.displacements = arena.floats(3 * NODES).fill(0);
    this.values = arena.copy(values);
    this.byFunction = arena.copy(byFunction);
    this.system = arena.floats((KNOTS + 3) * KNOTS);
    this.coefficients = this.system.subarray(KNOTS * KNOTS);
  }

  /** Minimizes Σ mass × |displacement − wanted|² + stiffness × energy. */
  fit(stiffness: number): void {
    const { arena, system, coefficients } = this;
    system.set(basisOf(this.nodes).gram);
    for (let k = 0; k < KNOTS; k++) system[k * KNOTS + k] += stiffness;
    arena.multiply(this.loads, this.values, coefficients, NODES);
    arena.kernels.cholesky(system.byteOffset, KNOTS, KNOTS + 3);
    arena.kernels.backSubstitute(system.byteOffset, KNOTS, coefficients.byteOffset, 3);
    arena.multiply(coefficients, this.byFunction, this.displacements, KNOTS);
  }

  /** The last fit, which outlives the arena's loan. */
  result(): Spline {
    const weights = this.arena.copy(this.coefficients);
    this.arena.kernels.backSubstitute(this.values.byteOffset, KNOTS, weights.byteOffset, 3);
    return new Spline(this.nodes, new Float64Array(weights));
  }
}

/** A displacement of all space. */
export class Spline {
  private readonly knots: Float64Array;
  /** The affine part, as the top of a 4 × 4 matrix. */
  private readonly affine = new Array<number>(12).fill(0);

  /** `weights` are [axis][knot]. */
  constructor(
    nodes: Nodes,
    private readonly weights: Float64Array,
  ) {
    this.knots = nodes.points;
    const constant = offset(nodes);
    for (let axis = 0; axis < 3; axis++) {
      for (let knot = 0; knot < KNOTS; knot++) {
        const weight = weights[axis * KNOTS + knot];
        for (let k = 0; k < 3; k++)
          this.affine[4 * axis + k] += (weight * this.knots[3 * knot + k]) / STRETCH_PENALTY;
        this.affine[4 * axis + 3] += weight * constant;
      }
    }
  }

  at(point: Vec3): Vec3 {
    const { knots, weights } = this;
    let x = 0, y = 0, z = 0; // prettier-ignore
    for (let knot = 0; knot < KNOTS; knot++) {
      const distance = knotDistance(knots, knot, point);
      x -= weights[knot] * distance;
      y -= weights[KNOTS + knot] * distance;
      z -= weights[2 * KNOTS + knot] * distance;
    }
    return add([x, y, z], applyMatrix4(this.affine, point));
  }
}

function knotDistance(knots: Float64Array, knot: number, point: Vec3): number {
  const x = point[0] - knots[3 * knot];
  const y = point[1] - knots[3 * knot + 1];
  const z = point[2] - knots[3 * knot + 2];
  return Math.sqrt(x * x + y * y + z * z);
}
