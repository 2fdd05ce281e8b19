import type { PatchShape } from '../disk/patches.ts';
import type { Arena } from '../numeric/arena.ts';

const LANES = 8;
const LARGEST = 0xffff;

type Grid = Pick<PatchShape, 'rings' | 'angles'>;

/** The angle of a target patch that meets angle `angle` of the source at shift 0. */
export function facingAngle(angle: number, angles: number, reversed: boolean): number {
  return (reversed ? angles - (angle % angles) : angle) % angles;
}

/** d^R from any patch to each of a fixed set of targets: the least L1 distance over cyclic shifts. */
export class CostKernel {
  private readonly count: number;
  /** Patches are rounded to 16 bits, at the finest scale at which a whole target still sums within them. */
  private readonly scale: number;
  private readonly targets: Uint16Array;
  private readonly targetSums: Uint32Array;
  private readonly patch: Uint32Array;
  private readonly overlaps: Uint16Array;
  private readonly shifts: Uint16Array;

  /** The room that a kernel for `count` targets takes in its arena. */
  static bytes(count: number, { rings, angles }: Grid): number {
    return 4 * (roundUp(count) + LANES) * (rings * padded(angles) + 1);
  }

  /** `reversed` compares with the targets' mirror images. No target may sum to more than `heaviest`. */
  constructor(
    private readonly arena: Arena,
    patches: Float32Array,
    private readonly grid: Grid,
    reversed: boolean,
    heaviest: number,
  ) {
    const { rings, angles } = grid;
    const columns = 2 * padded(angles);
    this.count = patches.length / (rings * angles);
    this.scale = (LARGEST - rings * angles) / heaviest;
    this.targets = arena.allocate(Uint16Array, roundUp(this.count) * rings * columns);
    this.targetSums = new Uint32Array(this.count);
    this.patch = arena.allocate(Uint32Array, (LANES / 2) * rings * padded(angles)).fill(0);
    this.overlaps = arena.allocate(Uint16Array, roundUp(this.count));
    this.shifts = arena.allocate(Uint16Array, roundUp(this.count));

    const { targets, targetSums, scale } = this;
    for (let target = 0; target < this.count; target++) {
      const lane = target % LANES;
      for (let ring = 0; ring < rings; ring++) {
        const start = ((target - lane) * rings + ring * LANES) * columns + lane;
        for (let angle = 0; angle < angles; angle++) {
          const value = (patches[(target * rings + ring) * angles + angle] * scale + 0.5) | 0;
          targetSums[target] += value;
          for (let at = facingAngle(angle, angles, reversed); at < columns; at += angles) {
            targets[start + at * LANES] = value;
          }
        }
      }
    }
  }

  /** Writes the cost from `patch` to each target, and the shift that attains it. */
  row(patch: Float32Array, costs: Float32Array, shifts?: Uint8Array): void {
    const { count, scale, targetSums, overlaps, patch: lanes } = this;
    const { rings, angles } = this.grid;
    let patchSum = 0;
    for (let ring = 0; ring < rings; ring++) {
      for (let angle = 0, at = 4 * ring * padded(angles); angle < angles; angle++, at += 4) {
        const value = Math.floor(patch[ring * angles + angle] * scale + 0.5);
        patchSum += value;
        lanes[at] =
          lanes[at + 1] =
          lanes[at + 2] =
          lanes[at + 3] =
            Math.imul(Math.min(value, LARGEST), 0x10001);
      }
    }
    const blocks = roundUp(count) / LANES;
    this.arena.kernels.bestOverlaps(
      lanes.byteOffset,
      this.targets.byteOffset,
      blocks,
      rings,
      padded(angles),
      overlaps.byteOffset,
      this.shifts.byteOffset,
    );
    for (let target = 0; target < count; target++) {
      costs[target] = (patchSum + targetSums[target] - 2 * overlaps[target]) / scale;
    }
    shifts?.set(this.shifts.subarray(0, count));
  }
}

const roundUp = (count: number): number => Math.ceil(count / LANES) * LANES;
const padded = (angles: number): number => Math.ceil(angles / 4) * 4;
