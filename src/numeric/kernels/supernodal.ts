// Sparse LDLᵀ in doubles. `shapes` and `rows` are those of ../supernodes.ts. A supernode's block of `lower` holds its
// columns one after another, each with an entry for every one of its rows; D stands on the diagonal.
import { doubleAt, intAt, setDouble, setInt, subtractAt } from './doubles';

const SHAPE = 12;

/**
 * Factors the matrix whose lower triangle has been put into `lower`, a column at a time from the left.
 * `work` has room for three doubles and three integers a column, and four doubles more.
 */
export function factorSupernodes(shapes: usize, count: i32, rows: usize, lower: usize, work: usize): void {
  const size = <usize>load<i32>(shapes + SHAPE * count);
  // For each column, the first supernode that has it as its next row. For each supernode, the next such, and that row's place.
  const waiting = work + 24 * size + 32, following = waiting + 4 * size, places = following + 4 * size; // prettier-ignore
  memory.fill(work, 0, 8 * size);
  memory.fill(waiting, 255, 4 * size);
  for (let node = 0; node < count; node++) {
    const shape = shapes + SHAPE * node;
    const first = load<i32>(shape), width = load<i32>(shape, SHAPE) - first; // prettier-ignore
    for (let own = 0; own < width; own++) {
      for (let earlier = intAt(waiting, first + own); earlier >= 0;) {
        const next = intAt(following, earlier), place = intAt(places, earlier), other = shapes + SHAPE * earlier; // prettier-ignore
        subtractColumns(other, load<i32>(other, SHAPE) - load<i32>(other), place, rows, lower, work, size);
        wait(shapes, earlier, place + 1, rows, waiting, size);
        earlier = next;
      }
      if (own > 0) subtractColumns(shape, own, own, rows, lower, work, size);
      finishColumn(shape, own, rows, lower, work);
    }
    wait(shapes, node, width, rows, waiting, size);
  }
}

function wait(shapes: usize, node: i32, place: i32, rows: usize, waiting: usize, size: usize): void {
  const at = load<i32>(shapes + SHAPE * node, 4) + place;
  if (at === load<i32>(shapes + SHAPE * node, SHAPE + 4)) return;
  setInt(waiting + 4 * size, node, intAt(waiting, intAt(rows, at)));
  setInt(waiting + 8 * size, node, place);
  setInt(waiting, intAt(rows, at), node);
}

/** Takes from `work` what a supernode's first `width` columns give to the column that is its row at `place`. */
function subtractColumns(
  shape: usize,
  width: i32,
  place: i32,
  rows: usize,
  lower: usize,
  work: usize,
  size: usize,
): void {
  const start = load<i32>(shape, 4), height = load<i32>(shape, SHAPE + 4) - start; // prettier-ignore
  const block = lower + 8 * <usize>load<i32>(shape, 8), stride = <usize>height * 8; // prettier-ignore
  const factors = work + 8 * size, sums = factors + 8 * size, end = factors + 8 * <usize>width; // prettier-ignore
  for (let k = 0; k < width; k++)
    setDouble(factors, k, doubleAt(block, k * height + place) * doubleAt(block, k * height + k));
  for (let row = place; row < height; row += 4) {
    let low = f64x2.splat(0), high = low; // prettier-ignore
    for (let factor = factors, entry = block + 8 * row; factor < end; factor += 8, entry += stride) {
      const times = v128.load64_splat(factor);
      low = f64x2.add(low, f64x2.mul(times, v128.load(entry)));
      high = f64x2.add(high, f64x2.mul(times, v128.load(entry, 16)));
    }
    v128.store(sums + 8 * row, low);
    v128.store(sums + 8 * row, high, 16);
  }
  for (let row = place; row < height; row++) subtractAt(work, intAt(rows, start + row), doubleAt(sums, row));
}

function finishColumn(shape: usize, own: i32, rows: usize, lower: usize, work: usize): void {
  const start = load<i32>(shape, 4), height = load<i32>(shape, SHAPE + 4) - start; // prettier-ignore
  const column = lower + 8 * <usize>(load<i32>(shape, 8) + own * height);
  const pivot = doubleAt(column, own) + doubleAt(work, intAt(rows, start + own)), inverse = 1 / pivot; // prettier-ignore
  for (let place = own; place < height; place++) {
    const row = intAt(rows, start + place);
    setDouble(column, place, (doubleAt(column, place) + doubleAt(work, row)) * inverse);
    setDouble(work, row, 0);
  }
  setDouble(column, own, pivot);
}

/** Replaces `x` by (LDLᵀ)⁻¹x. */
export function solveSupernodes(shapes: usize, count: i32, rows: usize, lower: usize, x: usize): void {
  for (let node = 0; node < count; node++) substituteForward(shapes + SHAPE * node, rows, lower, x);
  for (let node = count - 1; node >= 0; node--) substituteBack(shapes + SHAPE * node, rows, lower, x);
}

function substituteForward(shape: usize, rows: usize, lower: usize, x: usize): void {
  const first = load<i32>(shape), start = load<i32>(shape, 4), height = load<i32>(shape, SHAPE + 4) - start; // prettier-ignore
  for (let own = 0; first + own < load<i32>(shape, SHAPE); own++) {
    const column = lower + 8 * <usize>(load<i32>(shape, 8) + own * height), value = doubleAt(x, first + own); // prettier-ignore
    for (let place = own + 1; place < height; place++)
      subtractAt(x, intAt(rows, start + place), doubleAt(column, place) * value);
    setDouble(x, first + own, value / doubleAt(column, own));
  }
}

function substituteBack(shape: usize, rows: usize, lower: usize, x: usize): void {
  const first = load<i32>(shape), start = load<i32>(shape, 4), height = load<i32>(shape, SHAPE + 4) - start; // prettier-ignore
  for (let own = load<i32>(shape, SHAPE) - first - 1; own >= 0; own--) {
    const column = lower + 8 * <usize>(load<i32>(shape, 8) + own * height);
    let total: f64 = 0;
    for (let place = height - 1; place > own; place--)
      total += doubleAt(column, place) * doubleAt(x, intAt(rows, start + place));
    subtractAt(x, first + own, total);
  }
}
