import { addProduct, sumOfLanes } from './lanes';

/**
 * Replaces a positive definite size × size matrix by L, where LLᵀ is the matrix. It has `rows` rows in all, and
 * each further one, b, becomes L⁻¹b. Only the lower triangle is read. `size` is a multiple of 4.
 */
export function cholesky(matrix: usize, size: i32, rows: i32): void {
  const stride = <usize>size * 4;
  const end = matrix + stride * rows;
  for (let column = 0; column < size; column++) {
    const pivotRow = matrix + stride * column;
    const at = <usize>column * 4;
    const diagonal = load<f32>(pivotRow + at);
    memory.fill(pivotRow + at, 0, stride - at);
    const pivot = sqrt<f32>(diagonal - dot(pivotRow, pivotRow, at));
    const inverse: f32 = 1 / pivot;
    let row = pivotRow + stride;
    // Four rows share each load of the pivot's, and their sums do not wait for each other.
    for (; row + 3 * stride < end; row += 4 * stride) {
      let s0 = f32x4.splat(0), s1 = s0, s2 = s0, s3 = s0; // prettier-ignore
      const r1 = row + stride, r2 = r1 + stride, r3 = r2 + stride; // prettier-ignore
      for (let k: usize = 0; k < at; k += 16) {
        const shared = v128.load(pivotRow + k);
        s0 = addProduct(s0, v128.load(row + k), shared);
        s1 = addProduct(s1, v128.load(r1 + k), shared);
        s2 = addProduct(s2, v128.load(r2 + k), shared);
        s3 = addProduct(s3, v128.load(r3 + k), shared);
      }
      eliminate(row + at, sumOfLanes(s0), inverse);
      eliminate(r1 + at, sumOfLanes(s1), inverse);
      eliminate(r2 + at, sumOfLanes(s2), inverse);
      eliminate(r3 + at, sumOfLanes(s3), inverse);
    }
    for (; row < end; row += stride) eliminate(row + at, dot(row, pivotRow, at), inverse);
    store<f32>(pivotRow + at, pivot);
  }
}

function eliminate(entry: usize, known: f32, inverse: f32): void {
  store<f32>(entry, (load<f32>(entry) - known) * inverse);
}

/** Replaces each of `count` rows, b, by L⁻¹b. L is zero above its diagonal, as `cholesky` leaves it. */
export function forwardSubstitute(lower: usize, size: i32, sides: usize, count: i32): void {
  const stride = <usize>size * 4;
  for (let side = sides; side < sides + stride * count; side += stride) {
    for (let at: usize = 0, row = lower; at < stride; at += 4, row += stride) {
      const given = load<f32>(side + at);
      store<f32>(side + at, 0);
      store<f32>(side + at, (given - dot(side, row, at)) / load<f32>(row + at));
    }
  }
}

/** Replaces each of `count` rows, b, by L⁻ᵀb. */
export function backSubstitute(lower: usize, size: i32, sides: usize, count: i32): void {
  const stride = <usize>size * 4;
  for (let side = sides; side < sides + stride * count; side += stride) {
    for (let column = size - 1; column >= 0; column--) {
      const row = lower + stride * column;
      const at = <usize>column * 4;
      const solution = load<f32>(side + at) / load<f32>(row + at);
      const factor = f32x4.splat(-solution);
      for (let k: usize = 0; k < at; k += 16) {
        v128.store(side + k, addProduct(v128.load(side + k), factor, v128.load(row + k)));
      }
      store<f32>(side + at, solution);
    }
  }
}

/** Reads whole vectors: `b` must be zero from `bytes` to the end of its last one. */
function dot(a: usize, b: usize, bytes: usize): f32 {
  let sum = f32x4.splat(0);
  for (let k: usize = 0; k < bytes; k += 16) sum = addProduct(sum, v128.load(a + k), v128.load(b + k));
  return sumOfLanes(sum);
}
