import type { Arena } from './arena.ts';

/**
 * All squared distances from `count` sources to as many targets, as one SIMD product:
 * |s − t|² = (−2s, |s|², 1) · (t, 1, |t|²). The count must be a multiple of 12, and for `nearest` at most 512.
 */
export class DistanceTable {
  /** A row for each source. */
  readonly distances: Float32Array;
  private readonly left: Float32Array;
  private readonly right: Float32Array;
  private readonly nearestTargets: Int32Array;
  private readonly nearestSources: Int32Array;

  /** Points are rows of `stride` numbers, of which the first `dimension` count. */
  constructor(
    private readonly arena: Arena,
    private readonly count: number,
    private readonly stride: number,
    private readonly dimension = stride,
  ) {
    this.distances = arena.floats(count * count);
    this.left = arena.floats(count * (dimension + 2));
    this.right = arena.floats(count * (dimension + 2));
    this.nearestTargets = arena.allocate(Int32Array, count);
    this.nearestSources = arena.allocate(Int32Array, count);
  }

  measure(sources: Float64Array, targets: Float64Array): this {
    const { count, stride, dimension, left, right } = this;
    for (let point = 0, at = 0; point < count; point++) {
      let sourceSquared = 0;
      let targetSquared = 0;
      for (let axis = 0; axis < dimension; axis++) {
        const source = sources[point * stride + axis];
        const target = targets[point * stride + axis];
        left[at++] = -2 * source;
        right[axis * count + point] = target;
        sourceSquared += source * source;
        targetSquared += target * target;
      }
      left[at++] = sourceSquared;
      left[at++] = right[dimension * count + point] = 1;
      right[(dimension + 1) * count + point] = targetSquared;
    }
    this.arena.multiply(left, right, this.distances, dimension + 2);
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
