import { keptInArena, withScratch, type Arena } from '../../numeric/arena.ts';
import { transposed } from '../../numeric/arrays.ts';
import { memoize } from '../../numeric/memo.ts';
import { norm, vec3At, type Vec3 } from '../../numeric/vec3.ts';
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
export const basisOf = memoize((nodes: Nodes) =>
  withScratch((arena) => {
    const { points, masses } = nodes;
    const [count, knots] = [masses.length, knotCount(nodes)];
    const [values, byFunction, weighted] = [0, 1, 2].map(() => arena.floats(count * knots));
    const byAxis = arena.copy(transposed(new Float32Array(points), 3)).byteOffset;
    arena.kernels.splineTerms(byAxis, count, knots, offset(nodes), 1 / STRETCH_PENALTY, values.byteOffset);
    arena.cholesky(values, knots);
    arena.kernels.transpose(
      values.byteOffset,
      count,
      knots,
      arena.copy(masses).byteOffset,
      byFunction.byteOffset,
      weighted.byteOffset,
    );
    // Only the lower triangle is read, so each band of rows stops at the diagonal.
    const gram = arena.floats(knots * knots).fill(0);
    for (let row = 0; row < knots; row += 12) {
      const [band, sums] = [weighted.byteOffset + 4 * row * count, gram.byteOffset + 4 * row * knots];
      arena.kernels.multiply(band, values.byteOffset, sums, 12, count, knots, row + 12);
    }
    return { values: values.slice(), byFunction: byFunction.slice(), gram: gram.slice() };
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
  /** The factor of the normal equations, and the stiffness that it is for. */
  private readonly system: Float32Array;
  private factored = NaN;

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
    this.system = arena.floats(knots * knots);
    this.coefficients = arena.floats(3 * knots);
  }

  /** Minimizes Σ mass × |displacement − wanted|² + stiffness × energy. */
  fit(stiffness: number): void {
    this.project();
    this.factor(stiffness);
    this.substitute();
    this.evaluate();
  }

  /** Makes right-hand sides of the loads. */
  project(): Float32Array {
    return this.arena.multiply(this.loads, this.values, this.coefficients, this.nodes.masses.length);
  }

  /** Factors the normal equations, unless they have been for this stiffness. */
  factor(stiffness: number): void {
    if (stiffness === this.factored) return;
    const { system, knots } = this;
    system.set(basisOf(this.nodes).gram);
    for (let k = 0; k < knots; k++) system[k * knots + k] += stiffness;
    this.arena.cholesky(system, knots);
    this.factored = stiffness;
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
    return new Spline(this.nodes, weights);
  }
}

/** Where a spline lies in an arena, beside the room for one point and its move. */
const loaded = keptInArena(
  (packed: Int32Array) => packed.byteLength + 128,
  (packed, arena) => ({ arena, address: arena.integers(packed).byteOffset, point: arena.doubles(6) }),
);

/** A displacement of all space. Its bending is summed in single precision. */
export class Spline {
  private readonly count: number;
  /** Laid out as kernels/thin-plate.ts says. */
  private readonly packed: Int32Array;

  /** `weights` are [axis][knot]. */
  constructor(nodes: Nodes, weights: Float32Array) {
    const count = (this.count = weights.length / 3);
    const { buffer } = (this.packed = new Int32Array(24 + 6 * count));
    const [affine, terms] = [new Float64Array(buffer, 0, 12), new Float32Array(buffer, 96)];
    const [{ points }, constant] = [nodes, offset(nodes)];
    for (let axis = 0; axis < 3; axis++) {
      for (let knot = 0; knot < count; knot++) {
        const weight = weights[axis * count + knot], at = 24 * (knot >> 2) + 4 * axis + (knot & 3); // prettier-ignore
        terms[at] = points[3 * knot + axis];
        terms[at + 12] = weight;
        for (let k = 0; k < 3; k++) affine[4 * axis + k] += (weight * points[3 * knot + k]) / STRETCH_PENALTY;
        affine[4 * axis + 3] += weight * constant;
      }
    }
  }

  at(place: Vec3): Vec3 {
    const { arena, address, point } = loaded(this.packed);
    for (let axis = 0; axis < 3; axis++) point[axis] = place[axis];
    arena.kernels.displace(address, this.count, point.byteOffset, 1, point.byteOffset + 24);
    return [point[3], point[4], point[5]];
  }

  /** The same for x, y, z of many points. */
  atAll(points: Float64Array): Float64Array {
    return withScratch((arena) => {
      const moves = arena.doubles(points.length);
      moves.set(points);
      const spline = arena.integers(this.packed).byteOffset;
      arena.kernels.displace(spline, this.count, moves.byteOffset, points.length / 3, moves.byteOffset);
      return moves.slice();
    }, points.byteLength + this.packed.byteLength);
  }
}
