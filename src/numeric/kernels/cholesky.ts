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
    for (let row = pivotRow + stride; row < end; row += stride) {
      store<f32>(row + at, (load<f32>(row + at) - dot(row, pivotRow, at)) * inverse);
    }
    store<f32>(pivotRow + at, pivot);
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
