import { addProduct, exp2, log, sumOfLanes } from './lanes';

/**
 * Unbalanced entropic transport between two sets of `size` points, a multiple of 12.
 * Writes the plan, of total 1. An exponent of 1 would enforce that side's masses exactly.
 * `work` has room for 4 × size numbers.
 */
export function sinkhorn(
  cost: usize,
  size: i32,
  rowMasses: usize,
  columnMasses: usize,
  blur: f32,
  rowExponent: f32,
  columnExponent: f32,
  iterations: i32,
  plan: usize,
  work: usize,
): void {
  const stride = <usize>size * 4;
  const rowScales = work;
  const columnScales = work + stride;
  const rowSums = work + 2 * stride;
  const columnSums = work + 3 * stride;

  // The floor keeps every sum positive and every product clear of the slow subnormal numbers.
  const floor = f32x4.splat(-60);
  const rate = f32x4.splat(<f32>-Math.LOG2E / (2 * blur * blur));
  for (let at: usize = 0; at < stride * size; at += 16) {
    v128.store(plan + at, exp2(f32x4.pmax(floor, f32x4.mul(rate, v128.load(cost + at)))));
  }

  // Both sides move half-way at once, so that a symmetric problem has a symmetric plan after any number of steps.
  memory.copy(rowScales, rowMasses, stride);
  memory.copy(columnScales, columnMasses, stride);
  for (let iteration = 0; iteration < iterations; iteration++) {
    sumRows(plan, size, columnScales, rowSums);
    sumColumns(plan, size, rowScales, columnSums);
    rescale(rowSums, rowMasses, rowExponent, rowScales, stride);
    rescale(columnSums, columnMasses, columnExponent, columnScales, stride);
  }

  sumRows(plan, size, columnScales, rowSums);
  let total: f32 = 0;
  for (let at: usize = 0; at < stride; at += 4) total += load<f32>(rowSums + at) * load<f32>(rowScales + at);
  for (let row = 0; row < size; row++, plan += stride) {
    const scale = f32x4.splat(load<f32>(rowScales + row * 4) / total);
    for (let at: usize = 0; at < stride; at += 16) {
      v128.store(plan + at, f32x4.mul(v128.load(plan + at), f32x4.mul(scale, v128.load(columnScales + at))));
    }
  }
}

function rescale(sums: usize, masses: usize, exponent: f32, scales: usize, bytes: usize): void {
  const power = f32x4.splat(<f32>-Math.LOG2E * exponent);
  for (let at: usize = 0; at < bytes; at += 16) {
    const wanted = f32x4.mul(v128.load(masses + at), exp2(f32x4.mul(power, log(v128.load(sums + at)))));
    v128.store(scales + at, f32x4.mul(f32x4.sqrt(wanted), f32x4.sqrt(v128.load(scales + at))));
  }
}

/** sums = matrix · weights. */
export function sumRows(matrix: usize, size: i32, weights: usize, sums: usize): void {
  const stride = <usize>size * 4;
  for (let row = 0; row < size; row += 4, matrix += 4 * stride, sums += 16) {
    let s0 = f32x4.splat(0), s1 = s0, s2 = s0, s3 = s0; // prettier-ignore
    for (let at: usize = 0; at < stride; at += 16) {
      const weight = v128.load(weights + at);
      s0 = addProduct(s0, weight, v128.load(matrix + at));
      s1 = addProduct(s1, weight, v128.load(matrix + stride + at));
      s2 = addProduct(s2, weight, v128.load(matrix + 2 * stride + at));
      s3 = addProduct(s3, weight, v128.load(matrix + 3 * stride + at));
    }
    store<f32>(sums, sumOfLanes(s0));
    store<f32>(sums, sumOfLanes(s1), 4);
    store<f32>(sums, sumOfLanes(s2), 8);
    store<f32>(sums, sumOfLanes(s3), 12);
  }
}

/** sums = matrixᵀ · weights. */
export function sumColumns(matrix: usize, size: i32, weights: usize, sums: usize): void {
  const stride = <usize>size * 4;
  memory.fill(sums, 0, stride);
  for (let row = 0; row < size; row += 4, matrix += 4 * stride, weights += 16) {
    const w0 = v128.load32_splat(weights), w1 = v128.load32_splat(weights, 4); // prettier-ignore
    const w2 = v128.load32_splat(weights, 8), w3 = v128.load32_splat(weights, 12); // prettier-ignore
    for (let at: usize = 0; at < stride; at += 16) {
      let sum = addProduct(v128.load(sums + at), w0, v128.load(matrix + at));
      sum = addProduct(sum, w1, v128.load(matrix + stride + at));
      sum = addProduct(sum, w2, v128.load(matrix + 2 * stride + at));
      v128.store(sums + at, addProduct(sum, w3, v128.load(matrix + 3 * stride + at)));
    }
  }
}
