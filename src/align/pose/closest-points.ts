import { withScratch } from '../../numeric/arena.ts';
import { rotationsApart } from '../../numeric/rigid.ts';
import { distance } from '../../numeric/vec3.ts';
import { Feature, FEATURE_COUNT } from '../../surface/features.ts';
import type { Nodes } from '../../surface/nodes.ts';
import type { Side } from '../candidate.ts';
import type { Pose } from '../descriptors.ts';

/** A pose that enlarges A by `scale` first, and its mean squared distance from node to partner. */
export interface ScoredPose extends Pose {
  scale: number;
  misfit: number;
}

export interface Polish {
  steps: number;
  /** The distance that a unit of normal, and of mean curvature, counts for. */
  normal: number;
  curvature: number;
  /** How much B's nodes need a partner, against A's: 1 for two wholes, 0 for a part. */
  backward: number;
  /** The squared distance beyond which a node has no partner. */
  cutoff?: number;
}

/** Numbers a pose, as kernels/closest-points.ts lays them out. */
const POSE = 16;
/** Poses are one where their rotations' distance plus `shift` times their shifts' is under `within`. Tuned on the bones. */
const SAME_POSE = { within: 0.3, shift: 4 };

/** Many poses on one facing, packed for the kernel. A search tries thousands, and unpacks a few. */
export class PoseSet {
  private readonly packed: Float32Array;
  private readonly misfits: Float32Array;
  private size = 0;

  constructor(
    capacity: number,
    private readonly turnedOver: boolean,
  ) {
    this.packed = new Float32Array(POSE * capacity);
    this.misfits = new Float32Array(capacity);
  }

  static of(poses: Omit<ScoredPose, 'misfit'>[], turnedOver: boolean): PoseSet {
    const set = new PoseSet(poses.length, turnedOver);
    for (const { rotation, shift, scale } of poses) set.add(rotation, shift, scale);
    return set;
  }

  add(rotation: readonly number[], shift: readonly number[], scale: number): void {
    const at = POSE * this.size++;
    for (let row = 0; row < 3; row++) {
      for (let column = 0; column < 3; column++)
        this.packed[at + 4 * column + row] = rotation[3 * row + column];
      this.packed[at + 12 + row] = shift[row];
    }
    this.packed[at + 15] = scale;
  }

  /** Moves each pose by closest-point steps. The counts of nodes are multiples of 4, at most 512. */
  polish(a: Nodes, b: Nodes, { steps, backward, cutoff = 1e3, ...weights }: Polish): this {
    withScratch((arena) => {
      const [first, second] = [rows(a, weights, this.turnedOver ? -1 : 1), rows(b, weights, 1)];
      const [poses, misfits] = [arena.copy(this.packed), arena.floats(this.size)];
      arena.kernels.closestPointSteps(
        arena.copy(first).byteOffset,
        a.masses.length,
        arena.copy(second).byteOffset,
        arena.floats(5 * b.masses.length).byteOffset,
        b.masses.length,
        poses.byteOffset,
        this.size,
        steps,
        backward,
        cutoff,
        misfits.byteOffset,
        arena.floats(a.masses.length + b.masses.length).byteOffset,
      );
      this.packed.set(poses);
      // Undivided, the smallest scale would always fit best.
      for (let k = 0; k < this.size; k++) this.misfits[k] = misfits[k] / poses[POSE * k + 15];
    });
    return this;
  }

  /** The poses that fit best, repeats and all. */
  best(count: number): PoseSet {
    const limit = this.misfits.slice(0, this.size).sort()[Math.min(count, this.size) - 1];
    const kept = new PoseSet(count, this.turnedOver);
    for (let k = 0; k < this.size && kept.size < count; k++) {
      if (!(this.misfits[k] <= limit)) continue;
      for (let from = POSE * k, to = POSE * kept.size++; from < POSE * (k + 1);)
        kept.packed[to++] = this.packed[from++];
    }
    return kept;
  }

  /** The distinct poses that fit best, in that order. */
  distinct(count: number, within = SAME_POSE.within): ScoredPose[] {
    const order = Array.from({ length: this.size }, (_, k) => k).sort(
      (p, q) => this.misfits[p] - this.misfits[q],
    );
    const kept: ScoredPose[] = [];
    for (const k of order) {
      if (kept.length === count) break;
      const pose = this.unpack(k);
      if (!kept.some((other) => posesApart(pose, other) < within)) kept.push(pose);
    }
    return kept;
  }

  private unpack(index: number): ScoredPose {
    const p = this.packed.subarray(POSE * index);
    const rotation = [p[0], p[4], p[8], p[1], p[5], p[9], p[2], p[6], p[10]];
    const determinant =
      p[0] * (p[5] * p[10] - p[6] * p[9]) -
      p[1] * (p[4] * p[10] - p[6] * p[8]) +
      p[2] * (p[4] * p[9] - p[5] * p[8]);
    const side: Side = { mirrored: determinant < 0, turnedOver: this.turnedOver };
    return { ...side, rotation, shift: [p[12], p[13], p[14]], scale: p[15], misfit: this.misfits[index] };
  }
}

export const posesApart = (p: Pose, q: Pose): number =>
  p.turnedOver === q.turnedOver
    ? rotationsApart(p, q) + SAME_POSE.shift * distance(p.shift, q.shift)
    : Infinity;

function rows(
  { points, features, masses }: Nodes,
  { normal, curvature }: Pick<Polish, 'normal' | 'curvature'>,
  facing: number,
): Float32Array {
  const table = new Float32Array(8 * masses.length);
  for (let node = 0, at = 0; node < masses.length; node++, at += 8) {
    for (let axis = 0; axis < 3; axis++) {
      table[at + axis] = points[3 * node + axis];
      table[at + 4 + axis] = facing * normal * features[FEATURE_COUNT * node + Feature.normal + axis];
    }
    table[at + 3] = facing * curvature * features[FEATURE_COUNT * node + Feature.meanCurvature];
    table[at + 7] = masses[node];
  }
  return table;
}
