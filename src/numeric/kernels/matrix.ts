import { addProduct } from './lanes';

/** product = left · right, all f32 and row-major. `rows` is a multiple of 3. Only the first `wanted` columns are made, a multiple of 12. */
export function multiply(
  left: usize,
  right: usize,
  product: usize,
  rows: i32,
  inner: i32,
  columns: i32,
  wanted: i32,
): void {
  const leftStride = <usize>inner * 4;
  const stride = <usize>columns * 4;
  for (let row = 0; row < rows; row += 3, left += 3 * leftStride, product += 3 * stride) {
    for (let column: usize = 0; column < <usize>wanted * 4; column += 48) {
      // A 3 × 12 tile stays in registers.
      let p0 = f32x4.splat(0), p1 = p0, p2 = p0, q0 = p0, q1 = p0, q2 = p0, r0 = p0, r1 = p0, r2 = p0; // prettier-ignore
      let a = left;
      let b = right + column;
      const end = left + leftStride;
      do {
        const b0 = v128.load(b), b1 = v128.load(b, 16), b2 = v128.load(b, 32); // prettier-ignore
        const p = v128.load32_splat(a);
        p0 = addProduct(p0, p, b0);
        p1 = addProduct(p1, p, b1);
        p2 = addProduct(p2, p, b2);
        const q = v128.load32_splat(a + leftStride);
        q0 = addProduct(q0, q, b0);
        q1 = addProduct(q1, q, b1);
        q2 = addProduct(q2, q, b2);
        const r = v128.load32_splat(a + 2 * leftStride);
        r0 = addProduct(r0, r, b0);
        r1 = addProduct(r1, r, b1);
        r2 = addProduct(r2, r, b2);
        a += 4;
        b += stride;
      } while (a < end);
      storeTileRow(product + column, p0, p1, p2);
      storeTileRow(product + column + stride, q0, q1, q2);
      storeTileRow(product + column + 2 * stride, r0, r1, r2);
    }
  }
}

function storeTileRow(address: usize, first: v128, second: v128, third: v128): void {
  v128.store(address, first);
  v128.store(address, second, 16);
  v128.store(address, third, 32);
}

/** Writes the transpose of a matrix, both `plain` and with each row `weighted`. `rows` is a multiple of 4. */
export function transpose(
  matrix: usize,
  rows: i32,
  columns: i32,
  weights: usize,
  plain: usize,
  weighted: usize,
): void {
  const stride = <usize>columns * 4;
  for (let row = 0; row < rows; row += 4) {
    const weight = v128.load(weights + 4 * row), first = matrix + stride * row; // prettier-ignore
    for (let from = first, to = 4 * row; from < first + stride; from += 4, to += 4 * rows) {
      const four = f32x4(load<f32>(from), load<f32>(from + stride), load<f32>(from + 2 * stride), load<f32>(from + 3 * stride)); // prettier-ignore
      v128.store(plain + to, four);
      v128.store(weighted + to, f32x4.mul(weight, four));
    }
  }
}
