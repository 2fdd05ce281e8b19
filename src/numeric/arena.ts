import { kernelsBase64 } from './kernels.generated.ts';

/** A byte address in an arena: the `byteOffset` of one of its arrays. */
type Address = number;

/** The functions of kernels/, where their contracts are. */
interface Kernels {
  memory: WebAssembly.Memory;
  bestOverlaps(
    patch: Address,
    targets: Address,
    blocks: number,
    rings: number,
    angles: number,
    overlaps: Address,
    shifts: Address,
  ): void;
  multiply(
    left: Address,
    right: Address,
    product: Address,
    rows: number,
    inner: number,
    columns: number,
  ): void;
  nearestBothWays(distances: Address, size: number, ofRows: Address, ofColumns: Address): void;
  cholesky(matrix: Address, size: number, rows: number): void;
  backSubstitute(lower: Address, size: number, sides: Address, count: number): void;
  forwardSubstitute(lower: Address, size: number, sides: Address, count: number): void;
  subtractBending(points: Address, count: number, knots: Address, knotCount: number, sums: Address): void;
  farthestPoints(
    points: Address,
    blocks: number,
    first: number,
    count: number,
    nearest: Address,
    sites: Address,
    cells: Address,
  ): void;
  smoothFields(
    rowStart: Address,
    columns: Address,
    weights: Address,
    areas: Address,
    count: number,
    field: Address,
    work: Address,
    tolerance: number,
    mostSteps: number,
  ): void;
  closestPointSteps(
    a: Address,
    countA: number,
    b: Address,
    blocks: Address,
    countB: number,
    poses: Address,
    poseCount: number,
    steps: number,
    backward: number,
    cutoff: number,
    misfits: Address,
    work: Address,
  ): void;
  sumRows(matrix: Address, size: number, weights: Address, sums: Address): void;
  sumColumns(matrix: Address, size: number, weights: Address, sums: Address): void;
  neighbours(
    query: Address,
    dimension: number,
    points: Address,
    boxes: Address,
    blocks: number,
    share: number,
    most: number,
    work: Address,
    places: Address,
    distances: Address,
  ): number;
  thinPlateSum(x: number, y: number, centres: Address, count: number): number;
  sinkhorn(
    cost: Address,
    size: number,
    rowMasses: Address,
    columnMasses: Address,
    blur: number,
    rowExponent: number,
    columnExponent: number,
    iterations: number,
    plan: Address,
    work: Address,
  ): void;
}

interface ArrayType<T> {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
  BYTES_PER_ELEMENT: number;
}

const PAGE = 65536;
const CACHE_LINE = 64;

let compiled: WebAssembly.Module | undefined;
let shared: Arena | undefined;

/** Memory that the SIMD kernels can see. It never grows, so its arrays stay valid. */
export class Arena {
  readonly kernels: Kernels;
  /** The first page holds the kernels' own constants. */
  private top = PAGE;

  constructor(readonly capacity: number) {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(kernelsBase64), (c) => c.charCodeAt(0)));
    this.kernels = new WebAssembly.Instance(compiled).exports as unknown as Kernels;
    this.kernels.memory.grow(Math.ceil(capacity / PAGE) + 2);
  }

  /** An array whose content is arbitrary. */
  allocate<T>(type: ArrayType<T>, length: number): T {
    const array = new type(this.kernels.memory.buffer, this.top, length);
    this.top += Math.ceil((length * type.BYTES_PER_ELEMENT) / CACHE_LINE) * CACHE_LINE;
    return array;
  }

  floats(length: number): Float32Array {
    return this.allocate(Float32Array, length);
  }

  doubles(length: number): Float64Array {
    return this.allocate(Float64Array, length);
  }

  copy(values: ArrayLike<number>): Float32Array {
    const array = this.floats(values.length);
    array.set(values);
    return array;
  }

  /** product = left · right, all row-major and in this arena. The rows come in threes, the columns in twelves. */
  multiply(left: Float32Array, right: Float32Array, product: Float32Array, inner: number): Float32Array {
    const [rows, columns] = [left.length / inner, right.length / inner];
    this.kernels.multiply(left.byteOffset, right.byteOffset, product.byteOffset, rows, inner, columns);
    return product;
  }

  /** Runs `work`, then takes back all that it allocated. */
  scoped<T>(work: (arena: Arena) => T): T {
    const top = this.top;
    try {
      return work(this);
    } finally {
      this.top = top;
    }
  }
}

/** Room for the fine map's two tables of 1,200² and its splines. Pages that are never touched cost nothing. */
const SHARED_BYTES = 32 * 2 ** 20;

/**
 * Lends this thread's arena to synchronous work, which spares it the page faults of fresh memory.
 * Work that may need many megabytes says how many `bytes`, and if need be gets an arena of its own.
 */
export function withScratch<T>(work: (arena: Arena) => T, bytes = 0): T {
  if (bytes > SHARED_BYTES / 2) return work(new Arena(bytes));
  shared ??= new Arena(SHARED_BYTES);
  return shared.scoped(work);
}
