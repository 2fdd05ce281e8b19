import { doubleAt, setDouble } from './doubles';

/**
 * Gaussian elimination in doubles, with row exchanges. Each of the `size` rows has `width` entries, an even number:
 * the matrix's, then the right side's, which becomes the solution's.
 */
export function solveDense(rows: usize, size: i32, width: i32): void {
  const stride = <usize>width * 8, end = rows + stride * size; // prettier-ignore
  for (let column = 0, pivot = rows; column < size; column++, pivot += stride) {
    let best = pivot;
    for (let row = pivot; row < end; row += stride)
      if (abs(doubleAt(row, column)) > abs(doubleAt(best, column))) best = row;
    for (let at: usize = 0; at < stride; at += 16) {
      const held = v128.load(pivot + at);
      v128.store(pivot + at, v128.load(best + at));
      v128.store(best + at, held);
    }
    eliminateBelow(pivot, column, stride, end);
  }
  for (let column = size - 1, row = end - stride; column >= 0; column--, row -= stride) {
    let rest = doubleAt(row, size);
    for (let k = column + 1; k < size; k++) rest -= doubleAt(row, k) * doubleAt(rows, k * width + size);
    setDouble(row, size, rest / doubleAt(row, column));
  }
}

function eliminateBelow(pivot: usize, column: i32, stride: usize, end: usize): void {
  for (let row = pivot + stride; row < end; row += stride) {
    const factor = f64x2.splat(doubleAt(row, column) / doubleAt(pivot, column));
    for (let at = <usize>((column + 1) & ~1) * 8; at < stride; at += 16)
      v128.store(row + at, f64x2.sub(v128.load(row + at), f64x2.mul(factor, v128.load(pivot + at))));
  }
}
