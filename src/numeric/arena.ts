import type { Kernels } from './kernel-types.ts';
import { kernelsBase64 } from './kernels.generated.ts';
import { moduleFrom } from './wasm.ts';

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
    compiled ??= moduleFrom(kernelsBase64);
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

  integers(values: ArrayLike<number>): Int32Array {
    const array = this.allocate(Int32Array, values.length);
    array.set(values);
    return array;
  }

  get room(): number {
    return this.capacity - this.top;
  }

  /** product = left · right, all row-major and in this arena. The rows come in threes, the columns in twelves. */
  multiply(left: Float32Array, right: Float32Array, product: Float32Array, inner: number): Float32Array {
    const [rows, columns] = [left.length / inner, right.length / inner];
    this.kernels.multiply(
      left.byteOffset,
      right.byteOffset,
      product.byteOffset,
      rows,
      inner,
      columns,
      columns,
    );
    return product;
  }

  /** Factors the top of a matrix with `size` columns in place, as kernels/cholesky.ts says. */
  cholesky(matrix: Float32Array, size: number): void {
    this.scoped(() =>
      this.kernels.cholesky(matrix.byteOffset, size, matrix.length / size, this.floats(4 * size).byteOffset),
    );
  }

  /** Takes back all that was allocated. */
  emptied(): this {
    this.top = PAGE;
    return this;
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

/** Room for the fine map's matching of 1,200 nodes and its splines. Pages that are never touched cost nothing. */
const SHARED_BYTES = 32 * 2 ** 20;

/**
 * Lends this thread's arena to synchronous work, which spares it the page faults of fresh memory.
 * Work that may need many megabytes says how many `bytes`, and if need be gets an arena of its own.
 */
export function withScratch<T>(work: (arena: Arena) => T, bytes = 0): T {
  shared ??= new Arena(SHARED_BYTES);
  return bytes > shared.room / 2 ? work(new Arena(bytes)) : shared.scoped(work);
}

/** An arena of kept things has room for so many of the largest, and so many bytes at least. */
const KEPT = { things: 6, bytes: 4 * 2 ** 20 };

/**
 * Keeps what `load` has put into an arena, for kernels that are called once for each point. When the arena is full
 * it forgets everything, so what it gives is valid until it is next asked. `load` may take `bytesOf` its key.
 */
export function keptInArena<Key extends object, Loaded>(
  bytesOf: (key: Key) => number,
  load: (key: Key, arena: Arena) => Loaded,
): (key: Key) => Loaded {
  let arena: Arena | undefined;
  let kept = new WeakMap<Key, Loaded>();
  const admit = (key: Key): Loaded => {
    const bytes = bytesOf(key);
    if (!arena || arena.room < bytes) {
      const isLargeEnough = arena && 2 * arena.capacity >= KEPT.things * bytes;
      arena = arena && isLargeEnough ? arena.emptied() : new Arena(Math.max(KEPT.bytes, KEPT.things * bytes));
      kept = new WeakMap();
    }
    const loaded = load(key, arena);
    kept.set(key, loaded);
    return loaded;
  };
  return (key) => kept.get(key) ?? admit(key);
}
