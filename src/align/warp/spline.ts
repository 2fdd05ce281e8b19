import { withScratch, type Arena } from '../../numeric/arena.ts';
import { transposed } from '../../numeric/arrays.ts';
import { memoize } from '../../numeric/memo.ts';
import { applyMatrix4 } from '../../numeric/rigid.ts';
import { add, norm, vec3At, type Vec3 } from '../../numeric/vec3.ts';
import { NODES, type Nodes } from '../../surface/nodes.ts';

/*
 * 3D thin-plate splines Σ wₖ C(p, knotₖ), with C(p, q) = offset − |p − q| + p · q / STRETCH_PENALTY.
 * Their energy is wᵀCw: bending, a little for a linear stretch and next to nothing for a shift.
 * With C = LLᵀ at the knots and coefficients c = Lᵀw it is |c|², and single precision is enough.
 */

/** The first nodes are the knots: so many of the coarse nodes, and of the fine. Both are multiples of 12. */
const KNOTS = { coarse: 120, fine: 300 };
/** What a linear stretch costs, against bending. Tuned on the molars. */
const STRETCH_PENALTY = 0.1;

const knotCount = ({ masses }: Nodes): number => (masses.length > NODES ? KNOTS.fine : KNOTS.coarse);

/** Anything over the largest distance between the knots keeps C positive definite. */
const offset = memoize((nodes: Nodes): number =>
  Math.max(...Array.from(nodes.masses, (_, node) => 1 + 2 * norm(vec3At(nodes.points, node)))),
);

/** Each basis function at each node, [node][function], whose first rows are L; and their mass matrix. */
const basisOf = memoize((nodes: Nodes) =>
  withScratch((arena) => {
    const { points, masses } = nodes;
    const [count, knots] = [masses.length, knotCount(nodes)];
    const values = arena.floats(count * knots);
    const constant = offset(nodes);
    for (let node = 0; node < count; node++) {
      const x = points[3 * node], y = points[3 * node + 1], z = points[3 * node + 2]; // prettier-ignore
      for (let knot = 0; knot < knots; knot++) {
        const linear =
          (x * points[3 * knot] + y * points[3 * knot + 1] + z * points[3 * knot + 2]) / STRETCH_PENALTY;
        values[node * knots + knot] = constant - knotDistance(points, knot, x, y, z) + linear;
      }
    }
    arena.kernels.cholesky(values.byteOffset, knots, count);
    const byFunction = transposed(values, knots);
    const weighted = arena.copy(byFunction);
    for (let at = 0; at < weighted.length; at += count) {
      for (let node = 0; node < count; node++) weighted[at + node] *= masses[node];
    }
    const gram = arena.multiply(weighted, values, arena.floats(knots * knots), count);
    return { values: values.slice(), byFunction, gram: gram.slice() };
  }),
);

/** Fits smooth displacements of one surface's nodes, again and again. */
export class SplineFit {
  /** [axis][node]: before `fit`, mass × the wanted displacement. */
  readonly loads: Float32Array;
  /** [axis][node]: after it, the displacement. */
  readonly displacements: Float32Array;
  /** [axis][function]: the right-hand sides of the normal equations, then their solutions. */
  readonly coefficients: Float32Array;
  private readonly knots: number;
  private readonly values: Float32Array;
  private readonly byFunction: Float32Array;
  /** The normal equations, with `coefficients` below them. */
  private readonly system: Float32Array;

  constructor(
    private readonly arena: Arena,
    private readonly nodes: Nodes,
  ) {
    const { values, byFunction } = basisOf(nodes);
    const knots = (this.knots = knotCount(nodes));
    this.loads = arena.floats(nodes.points.length);
    this.displacements = arena.floats(nodes.points.length).fill(0);
    this.values = arena.copy(values);
    this.byFunction = arena.copy(byFunction);
    this.system = arena.floats((knots + 3) * knots);
    this.coefficients = this.system.subarray(knots * knots);
  }

  /** Minimizes Σ mass × |displacement − wanted|² + stiffness × energy. */
  fit(stiffness: number): void {
    this.project();
    this.factor(stiffness, 3);
    this.arena.kernels.backSubstitute(this.system.byteOffset, this.knots, this.coefficients.byteOffset, 3);
    this.evaluate();
  }

  /** Makes right-hand sides of the loads. */
  project(): Float32Array {
    return this.arena.multiply(this.loads, this.values, this.coefficients, this.nodes.masses.length);
  }

  /** Factors the normal equations, and takes so many right-hand sides half-way to their solutions. */
  factor(stiffness: number, sides = 0): void {
    const { system, knots } = this;
    system.set(basisOf(this.nodes).gram);
    for (let k = 0; k < knots; k++) system[k * knots + k] += stiffness;
    this.arena.kernels.cholesky(system.byteOffset, knots, knots + sides);
  }

  /** Solves the factored equations. */
  substitute(): Float32Array {
    const { arena, system, knots, coefficients } = this;
    arena.kernels.forwardSubstitute(system.byteOffset, knots, coefficients.byteOffset, 3);
    arena.kernels.backSubstitute(system.byteOffset, knots, coefficients.byteOffset, 3);
    return coefficients;
  }

  /** Makes displacements of the coefficients. */
  evaluate(): Float32Array {
    return this.arena.multiply(this.coefficients, this.byFunction, this.displacements, this.knots);
  }

  /** The last fit, which outlives the arena's loan. */
  result(): Spline {
    const weights = this.arena.copy(this.coefficients);
    this.arena.kernels.backSubstitute(this.values.byteOffset, this.knots, weights.byteOffset, 3);
    return new Spline(this.nodes, new Float64Array(weights));
  }
}

/** A displacement of all space. */
export class Spline {
  private readonly knots: Float64Array;
  private readonly count: number;
  /** The affine part, as the top of a 4 × 4 matrix. */
  private readonly affine = new Array<number>(12).fill(0);

  /** `weights` are [axis][knot]. */
  constructor(
    nodes: Nodes,
    private readonly weights: Float64Array,
  ) {
    this.knots = nodes.points;
    this.count = weights.length / 3;
    const constant = offset(nodes);
    for (let axis = 0; axis < 3; axis++) {
      for (let knot = 0; knot < this.count; knot++) {
        const weight = weights[axis * this.count + knot];
        for (let k = 0; k < 3; k++)
          this.affine[4 * axis + k] += (weight * this.knots[3 * knot + k]) / STRETCH_PENALTY;
        this.affine[4 * axis + 3] += weight * constant;
      }
    }
  }

  at(point: Vec3): Vec3 {
    const { knots, weights, count } = this;
    let x = 0, y = 0, z = 0; // prettier-ignore
    for (let knot = 0; knot < count; knot++) {
      const distance = knotDistance(knots, knot, point[0], point[1], point[2]);
      x -= weights[knot] * distance;
      y -= weights[count + knot] * distance;
      z -= weights[2 * count + knot] * distance;
    }
    return add([x, y, z], applyMatrix4(this.affine, point));
  }

  /** The same for x, y, z of many points, in single precision. */
  atAll(points: Float64Array): Float64Array {
    const { affine: m, count } = this;
    const stride = 4 * Math.ceil(points.length / 12);
    return withScratch(
      (arena) => {
        const [byAxis, sums, terms] = [3 * stride, 3 * stride, 6 * count].map((length) =>
          arena.floats(length).fill(0),
        );
        for (let axis = 0; axis < 3; axis++) {
          for (let k = 0; 3 * k < points.length; k++) byAxis[axis * stride + k] = points[3 * k + axis];
          for (let knot = 0; knot < count; knot++) {
            terms[6 * knot + axis] = this.knots[3 * knot + axis];
            terms[6 * knot + 3 + axis] = this.weights[axis * count + knot];
          }
        }
        arena.kernels.subtractBending(byAxis.byteOffset, stride, terms.byteOffset, count, sums.byteOffset);
        const moves = new Float64Array(points.length);
        for (let k = 0, at = 0; at < points.length; k++, at += 3) {
          for (let axis = 0, row = 0; axis < 3; axis++, row += 4) {
            moves[at + axis] =
              sums[axis * stride + k] +
              m[row] * points[at] +
              m[row + 1] * points[at + 1] +
              m[row + 2] * points[at + 2] +
              m[row + 3];
          }
        }
        return moves;
      },
      24 * stride + 24 * count,
    );
  }
}

function knotDistance(knots: Float64Array, knot: number, x: number, y: number, z: number): number {
  const dx = x - knots[3 * knot], dy = y - knots[3 * knot + 1], dz = z - knots[3 * knot + 2]; // prettier-ignore
  return Math.sqrt(dx * dx + dy * dy + dz * dz);
}
