import { Arena } from './arena.ts';
import { selectRank, widestColumn } from './select.ts';

const BLOCK = 16;
/** Boxes are tested this many at a time. */
const LANES = 4;
/** Where the points that fill the last blocks lie, on every axis. */
const FAR = Infinity;

/** Points in no order, valid until the next search. */
export interface Neighbours {
  count: number;
  indices: Int32Array;
  squaredDistances: Float32Array;
  nearest: number;
}

/** What the kernel sees of one index. */
interface Loaded {
  index: NeighbourIndex;
  arena: Arena;
  points: Float32Array;
  boxes: Float32Array;
  query: Float32Array;
  work: Float32Array;
  neighbours: Neighbours;
}

/** Searches come in long runs on one index, which stays in its arena until another is searched. */
let loaded: Loaded | undefined;

/**
 * Exact neighbours among up to a million fixed points, in single precision. They are packed in compact blocks,
 * whose boxes are all tested. With thousands of points in a dozen dimensions that beats descending a tree.
 */
export class NeighbourIndex {
  /** The point at each place of the blocks. */
  private readonly order: Uint32Array;
  private readonly blocks: number;
  /** Laid out as kernels/neighbours.ts says. */
  private readonly points: Float32Array;
  private readonly boxes: Float32Array;

  constructor(
    points: Float64Array,
    private readonly dimension: number,
  ) {
    const order = (this.order = new Uint32Array(points.length / dimension));
    for (let index = 0; index < order.length; index++) order[index] = index;
    sortIntoBlocks(order, points, dimension);
    this.blocks = LANES * Math.ceil(order.length / (LANES * BLOCK));
    this.points = new Float32Array(this.blocks * dimension * BLOCK).fill(FAR);
    this.boxes = new Float32Array(this.blocks * dimension * 2).fill(FAR);
    for (let block = 0; block * BLOCK < order.length; block++) this.pack(block, points);
  }

  private pack(block: number, from: Float64Array): void {
    const { order, dimension, points, boxes } = this;
    const size = Math.min(BLOCK, order.length - block * BLOCK);
    for (let axis = 0; axis < dimension; axis++) {
      let low = Infinity, high = -Infinity; // prettier-ignore
      for (let slot = 0; slot < size; slot++) {
        const value = from[order[block * BLOCK + slot] * dimension + axis];
        points[(block * dimension + axis) * BLOCK + slot] = value;
        if (value < low) low = value;
        if (value > high) high = value;
      }
      const at = 2 * LANES * (Math.floor(block / LANES) * dimension + axis) + (block % LANES);
      boxes[at] = low;
      boxes[at + LANES] = high;
    }
  }

  /** Every point within d + min(share × d, most), where d is the least squared distance, and perhaps some more. */
  search(position: Float64Array, share = 0, most = 0): Neighbours {
    const { arena, points, boxes, query, work, neighbours } = this.load();
    const { indices, squaredDistances } = neighbours;
    query.set(position);
    neighbours.count = arena.kernels.neighbours(
      query.byteOffset,
      this.dimension,
      points.byteOffset,
      boxes.byteOffset,
      this.blocks,
      share,
      most,
      work.byteOffset,
      indices.byteOffset,
      squaredDistances.byteOffset,
    );
    let nearest = 0;
    for (let k = 0; k < neighbours.count; k++) {
      indices[k] = this.order[indices[k]];
      if (squaredDistances[k] < squaredDistances[nearest]) nearest = k;
    }
    neighbours.nearest = indices[nearest];
    return neighbours;
  }

  private load(): Loaded {
    if (loaded?.index === this) return loaded;
    const bytes = 4 * this.points.byteLength;
    const arena = loaded && loaded.arena.capacity >= bytes ? loaded.arena : new Arena(2 * bytes);
    // Nothing else uses this arena, so the arrays outlast their scope.
    return (loaded = arena.scoped(() => ({
      index: this,
      arena,
      points: arena.copy(this.points),
      boxes: arena.copy(this.boxes),
      query: arena.floats(this.dimension + LANES),
      work: arena.floats(this.blocks),
      neighbours: {
        count: 0,
        nearest: 0,
        indices: arena.allocate(Int32Array, this.blocks * BLOCK),
        squaredDistances: arena.floats(this.blocks * BLOCK),
      },
    })));
  }
}

/** Halves the points across their widest axis, at a whole number of blocks, until each part is one block. */
function sortIntoBlocks(order: Uint32Array, points: Float64Array, dimension: number): void {
  if (order.length <= BLOCK) return;
  const middle = BLOCK * Math.ceil(order.length / (2 * BLOCK));
  selectRank(order, middle, points, dimension, widestColumn(order, points, dimension));
  sortIntoBlocks(order.subarray(0, middle), points, dimension);
  sortIntoBlocks(order.subarray(middle), points, dimension);
}
