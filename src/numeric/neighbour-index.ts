import { keptInArena, withScratch, type Arena } from './arena.ts';

/** The points of a group of 16 blocks of 16. */
const GROUP = 256;

/** Points in no order, valid until the next search. */
export interface Neighbours {
  count: number;
  indices: Int32Array;
  squaredDistances: Float32Array;
  nearest: number;
}

/** An index in an arena, with the room that its searches need. */
export interface LoadedIndex {
  arena: Arena;
  address: number;
  query: Float32Array;
  work: number;
  neighbours: Neighbours;
}

const loaded = keptInArena(
  (index: NeighbourIndex) => index.bytes,
  (index, arena) => index.copiedInto(arena),
);

/**
 * Exact neighbours among up to a million fixed points, in single precision. They are packed in compact blocks,
 * and those in groups, each with its box. With thousands of points in a dozen dimensions that beats a deep tree.
 */
export class NeighbourIndex {
  private readonly groups: number;
  /** Laid out as kernels/neighbours.ts says. */
  private readonly packed: Int32Array;

  constructor(
    points: Float64Array | Float32Array,
    private readonly dimension: number,
  ) {
    const count = points.length / dimension;
    const groups = (this.groups = Math.ceil(count / GROUP));
    const length =
      4 + GROUP * groups * (1 + dimension) + 2 * dimension * (16 * groups + 4 * Math.ceil(groups / 4));
    this.packed = withScratch(
      (arena) => {
        const { buffer, byteOffset } = arena.floats(length).fill(Infinity);
        const packed = new Int32Array(buffer, byteOffset, length);
        packed.set([dimension, groups]);
        const [rows, keys] = [arena.copy(points), arena.doubles(count + 2)];
        arena.kernels.buildIndex(byteOffset, rows.byteOffset, count, keys.byteOffset);
        return packed.slice();
      },
      4 * (length + points.length) + 8 * count,
    );
  }

  /** Every point within d + min(share × d, most), where d is the least squared distance, and perhaps some more. */
  search(position: Float64Array, share = 0, most = 0): Neighbours {
    const { arena, address, query, work, neighbours } = loaded(this);
    const { indices, squaredDistances } = neighbours;
    for (let axis = 0; axis < this.dimension; axis++) query[axis] = position[axis];
    neighbours.count = arena.kernels.neighbours(
      address,
      query.byteOffset,
      share,
      most,
      work,
      indices.byteOffset,
      squaredDistances.byteOffset,
    );
    neighbours.nearest = indices[0];
    return neighbours;
  }

  /** The nearest point to each of many. */
  nearest(queries: Float64Array | Float32Array): { indices: Int32Array; squaredDistances: Float32Array } {
    const count = queries.length / this.dimension;
    return withScratch(
      (arena) => {
        const { address, work, neighbours } = this.copiedInto(arena, count);
        const { indices, squaredDistances } = neighbours;
        const own = arena.copy(queries).byteOffset;
        arena.kernels.nearestOfEach(
          address,
          own,
          count,
          work,
          indices.byteOffset,
          squaredDistances.byteOffset,
        );
        return { indices: indices.slice(0, count), squaredDistances: squaredDistances.slice(0, count) };
      },
      this.bytes + 4 * queries.length + 8 * count,
    );
  }

  /** What `copiedInto` takes of an arena. */
  get bytes(): number {
    return this.packed.byteLength + (8 * GROUP + 4) * this.groups + 1024;
  }

  /** Its lists have room for all its points, and `more`. */
  copiedInto(arena: Arena, more = 1): LoadedIndex {
    const room = this.groups * GROUP + more;
    return {
      arena,
      address: arena.integers(this.packed).byteOffset,
      query: arena.floats(this.dimension),
      work: arena.floats(this.groups + 36).byteOffset,
      neighbours: {
        count: 0,
        nearest: 0,
        indices: arena.allocate(Int32Array, room),
        squaredDistances: arena.floats(room),
      },
    };
  }
}
