import type { Nodes } from '../../surface/nodes.ts';
import type { Arena } from '../../numeric/arena.ts';
import { transposed } from '../../numeric/arrays.ts';
import { WIDTH } from '../descriptors.ts';
import { SplineFit, type Spline } from './spline.ts';

/** Blur holds every step short, so each is lengthened by this factor. Tuned on the molars, as the next is. */
const OVERSHOOT = 1.6;
/** A node that is matched beyond this multiple of its mass pulls no harder. */
const MOST_MATCHED = 1.3;

/** One surface's nodes during a warp. */
export class MovingNodes {
  readonly spline: SplineFit;
  /** [x, y, z, 1][node], before any displacement. */
  readonly points: Float32Array;
  /** The other surface's `points`, summed over each node's partners by the mass that they share. */
  readonly pulls: Float32Array;

  private readonly count: number;

  /** `midway` holds the nodes' descriptors. Their positions follow half of the displacement, at first the `earlier` one. */
  constructor(
    arena: Arena,
    readonly nodes: Nodes,
    readonly midway: Float64Array,
    earlier?: Spline,
  ) {
    const count = (this.count = nodes.masses.length);
    this.spline = new SplineFit(arena, nodes);
    this.pulls = arena.floats(4 * count);
    this.points = arena.floats(4 * count).fill(1);
    for (let axis = 0; axis < 3; axis++) {
      for (let node = 0; node < count; node++) this.points[axis * count + node] = midway[node * WIDTH + axis];
    }
    if (!earlier) return;
    this.spline.displacements.set(transposed(new Float32Array(earlier.atAll(nodes.points)), 3));
    this.moveHalfway();
  }

  /** The mass that each node shares with the other surface. */
  get matched(): Float32Array {
    return this.pulls.subarray(3 * this.count);
  }

  /** Moves each node towards its partners. One with few, as beyond the other's rim, goes with its neighbours. */
  follow(stiffness: number): void {
    const { points, pulls, matched, count, spline } = this;
    const { masses } = this.nodes;
    const { loads, displacements } = spline;
    for (let node = 0; node < count; node++) {
      const step = OVERSHOOT * Math.min(1, (MOST_MATCHED * masses[node]) / matched[node]);
      for (let at = node; at < 3 * count; at += count) {
        const pull = pulls[at] - matched[node] * (points[at] + displacements[at]);
        loads[at] = masses[node] * displacements[at] + step * pull;
      }
    }
    spline.fit(stiffness);
    this.moveHalfway();
  }

  private moveHalfway(): void {
    const { points, midway, count } = this;
    const { displacements } = this.spline;
    for (let axis = 0, at = 0; axis < 3; axis++) {
      for (let node = 0; node < count; node++, at++)
        midway[node * WIDTH + axis] = points[at] + displacements[at] / 2;
    }
  }

  /** x, y, z of each node after the whole displacement. */
  displaced(): Float64Array {
    const { count } = this;
    const displaced = new Float64Array(3 * count);
    for (let axis = 0, at = 0; axis < 3; axis++) {
      for (let node = 0; node < count; node++, at++)
        displaced[3 * node + axis] = this.points[at] + this.spline.displacements[at];
    }
    return displaced;
  }
}
