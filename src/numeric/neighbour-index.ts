import { Arena } from './arena.ts';
import { selectRank, widestColumn } from './select.ts';

/** The points of a block, and of a group of 16 blocks. */
const BLOCK = 16;
const GROUP = 16 * BLOCK;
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

/** Searches come in long runs on a few indexes in turn. So many stay in their arenas, the last one used first. */
const MOST_LOADED = 3;
const loaded: Loaded[] = [];

/**
 * Exact neighbours among up to a million fixed points, in single precision. They are packed in compact blocks,
 * and those in groups, each with its box. With thousands of points in a dozen dimensions that beats a deep tree.
 */
export class NeighbourIndex {
  /** The point at each place of the blocks. */
  private readonly order: Uint32Array;
  private readonly groups: number;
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
    const groups = (this.groups = Math.ceil(order.length / GROUP));
    const boxCount = (groups * GROUP) / BLOCK + LANES * Math.ceil(groups / LANES);
    this.points = new Float32Array(groups * GROUP * dimension).fill(FAR);
    this.boxes = new Float32Array(boxCount * dimension * 2).fill(FAR);
    for (let block = 0; block * BLOCK < order.length; block++) this.pack(block, points);
  }

  private pack(block: number, from: Float64Array): void {
    const { order, dimension, points } = this;
    const size = Math.min(BLOCK, order.length - block * BLOCK);
    const groupBox = (this.groups * GROUP) / BLOCK + Math.floor((block * BLOCK) / GROUP);
    for (let axis = 0; axis < dimension; axis++) {
      let low = Infinity, high = -Infinity; // prettier-ignore
      for (let slot = 0; slot < size; slot++) {
        const value = from[order[block * BLOCK + slot] * dimension + axis];
        points[(block * dimension + axis) * BLOCK + slot] = value;
        if (value < low) low = value;
        if (value > high) high = value;
      }
      this.widen(block, axis, low, high);
      this.widen(groupBox, axis, low, high);
    }
  }

  private widen(box: number, axis: number, low: number, high: number): void {
    const { boxes, dimension } = this;
    const at = 2 * LANES * (Math.floor(box / LANES) * dimension + axis) + (box % LANES);
    if (boxes[at] === FAR || high > boxes[at + LANES]) boxes[at + LANES] = high;
    if (low < boxes[at]) boxes[at] = low;
  }

  /** Every point within d + min(share × d, most), where d is the least squared distance, and perhaps some more. */
  search(position: Float64Array, share = 0, most = 0): Neighbours {
    const { arena, points, boxes, query, work, neighbours } = this.load();
    const { indices, squaredDistances } = neighbours;
    for (let axis = 0; axis < this.dimension; axis++) query[axis] = position[axis];
    neighbours.count = arena.kernels.neighbours(
      query.byteOffset,
      this.dimension,
      points.byteOffset,
      boxes.byteOffset,
      this.groups,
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
    if (loaded[0]?.index === this) return loaded[0];
    const place = loaded.findIndex(({ index }) => index === this);
    const [taken]: (Loaded | undefined)[] = loaded.splice(place < 0 ? MOST_LOADED - 1 : place, 1);
    loaded.unshift(taken?.index === this ? taken : this.copiedInto(taken?.arena));
    return loaded[0];
  }

  private copiedInto(spare: Arena | undefined): Loaded {
    const bytes = 4 * this.points.byteLength;
    const arena = spare && spare.capacity >= bytes ? spare : new Arena(2 * bytes);
    // Nothing else uses this arena, so the arrays outlast their scope.
    return arena.scoped(() => ({
      index: this,
      arena,
      points: arena.copy(this.points),
      boxes: arena.copy(this.boxes),
      query: arena.floats(this.dimension + LANES + GROUP / BLOCK),
      work: arena.floats(this.groups + LANES),
      neighbours: {
        count: 0,
        nearest: 0,
        indices: arena.allocate(Int32Array, this.groups * GROUP),
        squaredDistances: arena.floats(this.groups * GROUP),
      },
    }));
  }
}

/** Halves the points across their widest axis, at a whole number of groups and then of blocks, until each part is one block. */
function sortIntoBlocks(order: Uint32Array, points: Float64Array, dimension: number): void {
  if (order.length <= BLOCK) return;
  const unit = order.length > GROUP ? GROUP : BLOCK;
  const middle = unit * Math.ceil(order.length / (2 * unit));
  selectRank(order, middle, points, dimension, widestColumn(order, points, dimension));
  sortIntoBlocks(order.subarray(0, middle), points, dimension);
  sortIntoBlocks(order.subarray(middle), points, dimension);
}
