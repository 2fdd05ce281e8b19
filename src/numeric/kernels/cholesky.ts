import { addProduct, sumOfLanes } from './lanes';
import { lane0, lane1, lane2 } from './vectors';

/**
 * Replaces a positive definite size × size matrix by L, where LLᵀ is the matrix. It has `rows` rows in all, and
 * each further one, b, becomes L⁻¹b. Only the lower triangle is read. `size` is a multiple of 4.
 * It makes four columns at a time, so `panel` has room for four numbers a column.
 */
export function cholesky(matrix: usize, size: i32, rows: i32, panel: usize): void {
  const stride = <usize>size * 4;
  const end = matrix + stride * rows;
  for (let at: usize = 0, first = matrix; at < stride; at += 16, first += 4 * stride) {
    for (let k = first, to = panel; k < first + at; k += 4, to += 16)
      v128.store(to, f32x4(load<f32>(k), load<f32>(k + stride), load<f32>(k + 2 * stride), load<f32>(k + 3 * stride))); // prettier-ignore
    let row = first;
    for (; row + 3 * stride < end; row += 4 * stride) subtractKnown(row, stride, at, panel);
    for (; row < end; row += stride) subtractKnown(row, 0, at, panel);
    factorTile(first + at, stride);
    for (let k: usize = 1; k <= 4; k++)
      memory.fill(first + (k - 1) * stride + at + 4 * k, 0, stride - at - 4 * k);
    divideByTile(first + at, stride, end);
  }
}

/** Takes from a tile of 4 × 4 what the columns before it give. With a `stride` of 0 it is one row. */
function subtractKnown(row: usize, stride: usize, at: usize, panel: usize): void {
  const r1 = row + stride, r2 = r1 + stride, r3 = r2 + stride; // prettier-ignore
  let s0 = f32x4.splat(0), s1 = s0, s2 = s0, s3 = s0, t0 = s0, t1 = s0, t2 = s0, t3 = s0; // prettier-ignore
  for (let k: usize = 0; k < at; k += 8, panel += 32) {
    const even = v128.load(panel), odd = v128.load(panel, 16); // prettier-ignore
    const p0 = row + k, p1 = r1 + k, p2 = r2 + k, p3 = r3 + k; // prettier-ignore
    s0 = addProduct(s0, even, v128.load32_splat(p0));
    t0 = addProduct(t0, odd, v128.load32_splat(p0, 4));
    s1 = addProduct(s1, even, v128.load32_splat(p1));
    t1 = addProduct(t1, odd, v128.load32_splat(p1, 4));
    s2 = addProduct(s2, even, v128.load32_splat(p2));
    t2 = addProduct(t2, odd, v128.load32_splat(p2, 4));
    s3 = addProduct(s3, even, v128.load32_splat(p3));
    t3 = addProduct(t3, odd, v128.load32_splat(p3, 4));
  }
  s0 = f32x4.sub(v128.load(row + at), f32x4.add(s0, t0));
  s1 = f32x4.sub(v128.load(r1 + at), f32x4.add(s1, t1));
  s2 = f32x4.sub(v128.load(r2 + at), f32x4.add(s2, t2));
  s3 = f32x4.sub(v128.load(r3 + at), f32x4.add(s3, t3));
  v128.store(row + at, s0);
  v128.store(r1 + at, s1);
  v128.store(r2 + at, s2);
  v128.store(r3 + at, s3);
}

function factorTile(tile: usize, stride: usize): void {
  for (let i: usize = 0, row = tile; i < 16; i += 4, row += stride) {
    for (let j: usize = 0, other = tile; j <= i; j += 4, other += stride) {
      let rest = load<f32>(row + j);
      for (let k: usize = 0; k < j; k += 4) rest -= load<f32>(row + k) * load<f32>(other + k);
      store<f32>(row + j, j < i ? rest / load<f32>(other + j) : sqrt<f32>(rest));
    }
  }
}

/** Solves for the four entries of each row below a factored tile. */
function divideByTile(tile: usize, stride: usize, end: usize): void {
  const r1 = tile + stride, r2 = r1 + stride, r3 = r2 + stride; // prettier-ignore
  const inverses = f32x4.div(f32x4.splat(1), f32x4(load<f32>(tile), load<f32>(r1, 4), load<f32>(r2, 8), load<f32>(r3, 12))); // prettier-ignore
  const c0 = f32x4.mul(inverses, f32x4(0, load<f32>(r1), load<f32>(r2), load<f32>(r3)));
  const c1 = f32x4.mul(inverses, f32x4(0, 0, load<f32>(r2, 4), load<f32>(r3, 4)));
  const c2 = f32x4.mul(inverses, f32x4(0, 0, 0, load<f32>(r3, 8)));
  for (let row = r3 + stride; row < end; row += stride) {
    let x = f32x4.mul(v128.load(row), inverses);
    x = f32x4.sub(x, f32x4.mul(lane0(x), c0));
    x = f32x4.sub(x, f32x4.mul(lane1(x), c1));
    v128.store(row, f32x4.sub(x, f32x4.mul(lane2(x), c2)));
  }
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
