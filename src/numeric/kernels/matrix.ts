import { addProduct } from './lanes';

/** product = left · right, all f32 and row-major. `rows` is a multiple of 3 and `columns` of 12. */
export function multiply(
  left: usize,
  right: usize,
  product: usize,
  rows: i32,
  inner: i32,
  columns: i32,
): void {
  const leftStride = <usize>inner * 4;
  const stride = <usize>columns * 4;
  for (let row = 0; row < rows; row += 3, left += 3 * leftStride, product += 3 * stride) {
    for (let column: usize = 0; column < stride; column += 48) {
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

/**
 * The index of the least entry of each row and each column of a size × size matrix of squared distances.
 * `size` is a multiple of 4, at most 512: the index rides in a value's low 9 bits, through an integer minimum.
 */
export function nearestBothWays(distances: usize, size: i32, ofRows: usize, ofColumns: usize): void {
  const stride = <usize>size * 4;
  const high = i32x4.splat(~511);
  const largest = i32x4.splat(i32.MAX_VALUE);
  for (let at: usize = 0; at < stride; at += 16) v128.store(ofColumns + at, largest);
  for (let row = 0; row < size; row++, distances += stride) {
    const rowIndex = i32x4.splat(row);
    let columnIndex = i32x4(0, 1, 2, 3);
    let least = largest;
    for (let at: usize = 0; at < stride; at += 16) {
      const value = v128.and(v128.load(distances + at), high);
      least = i32x4.min_s(least, v128.or(value, columnIndex));
      v128.store(ofColumns + at, i32x4.min_s(v128.load(ofColumns + at), v128.or(value, rowIndex)));
      columnIndex = i32x4.add(columnIndex, i32x4.splat(4));
    }
    least = i32x4.min_s(least, i32x4.shuffle(least, least, 2, 3, 0, 1));
    store<i32>(ofRows + row * 4, min(i32x4.extract_lane(least, 0), i32x4.extract_lane(least, 1)) & 511);
  }
  for (let at: usize = 0; at < stride; at += 16) {
    v128.store(ofColumns + at, v128.andnot(v128.load(ofColumns + at), high));
  }
}
