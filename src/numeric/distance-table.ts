import type { Arena } from './arena.ts';

/**
 * All squared distances from changing sources to as many fixed targets, as one SIMD product:
 * |s − t|² = (−2s, |s|², 1) · (t, 1, |t|²). The count must be a multiple of 12, and at most 512.
 */
export class DistanceTable {
  /** A row for each source. */
  readonly distances: Float32Array;
  private readonly count: number;
  private readonly left: Float32Array;
  private readonly right: Float32Array;
  private readonly nearestTargets: Int32Array;
  private readonly nearestSources: Int32Array;

  /** Points are rows of `stride` numbers, of which the first `dimension` count. */
  constructor(
    private readonly arena: Arena,
    targets: Float64Array,
    private readonly stride: number,
    private readonly dimension = stride,
  ) {
    const count = (this.count = targets.length / stride);
    this.distances = arena.floats(count * count);
    this.left = arena.floats(count * (dimension + 2));
    this.right = arena.floats(count * (dimension + 2));
    this.nearestTargets = arena.allocate(Int32Array, count);
    this.nearestSources = arena.allocate(Int32Array, count);
    for (let target = 0; target < count; target++) {
      let squared = 0;
      for (let axis = 0; axis < dimension; axis++) {
        const value = (this.right[axis * count + target] = targets[target * stride + axis]);
        squared += value * value;
      }
      this.right[dimension * count + target] = 1;
      this.right[(dimension + 1) * count + target] = squared;
    }
  }

  measureFrom(sources: Float64Array): this {
    const { count, stride, dimension, left } = this;
    for (let source = 0, at = 0; source < count; source++) {
      let squared = 0;
      for (let axis = 0; axis < dimension; axis++) {
        const value = sources[source * stride + axis];
        left[at++] = -2 * value;
        squared += value * value;
      }
      left[at++] = squared;
      left[at++] = 1;
    }
    this.arena.kernels.multiply(
      left.byteOffset,
      this.right.byteOffset,
      this.distances.byteOffset,
      count,
      dimension + 2,
      count,
    );
    return this;
  }

  /** The nearest target of each source, and the nearest source of each target. Valid until the next call. */
  nearest(): { targets: Int32Array; sources: Int32Array } {
    const { nearestTargets: targets, nearestSources: sources } = this;
    this.arena.kernels.nearestBothWays(
      this.distances.byteOffset,
      this.count,
      targets.byteOffset,
      sources.byteOffset,
    );
    return { targets, sources };
  }
}
