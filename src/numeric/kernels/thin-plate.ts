import { addProduct, log, sumOfLanes } from './lanes';

/** Σ weight × r² log r², where r is the distance from (x, y). `centres` are [x, y, weight][count], a multiple of 4. */
export function thinPlateSum(x: f32, y: f32, centres: usize, count: i32): f32 {
  const stride = <usize>count * 4;
  let sum = f32x4.splat(0);
  for (let at = centres; at < centres + stride; at += 16) {
    const across = f32x4.sub(v128.load(at), f32x4.splat(x));
    const up = f32x4.sub(v128.load(at + stride), f32x4.splat(y));
    const squared = addProduct(f32x4.mul(across, across), up, up);
    sum = addProduct(sum, v128.load(at + 2 * stride), f32x4.mul(squared, log(squared)));
  }
  return sumOfLanes(sum);
}

/**
 * Subtracts Σ weight × distance to each knot, the bending part of a spline in space, from `sums`.
 * `points` and `sums` are [axis][count], a multiple of 4. `knots` are [knot][x, y, z, and the three weights].
 */
export function subtractBending(points: usize, count: i32, knots: usize, knotCount: i32, sums: usize): void {
  const stride = <usize>count * 4;
  for (let at: usize = 0; at < stride; at += 16) {
    const x = v128.load(points + at), y = v128.load(points + stride + at), z = v128.load(points + 2 * stride + at); // prettier-ignore
    let u = f32x4.splat(0), v = u, w = u; // prettier-ignore
    for (let knot = knots; knot < knots + 24 * knotCount; knot += 24) {
      const dx = f32x4.sub(x, v128.load32_splat(knot));
      const dy = f32x4.sub(y, v128.load32_splat(knot, 4));
      const dz = f32x4.sub(z, v128.load32_splat(knot, 8));
      const distance = f32x4.sqrt(addProduct(addProduct(f32x4.mul(dx, dx), dy, dy), dz, dz));
      u = addProduct(u, distance, v128.load32_splat(knot, 12));
      v = addProduct(v, distance, v128.load32_splat(knot, 16));
      w = addProduct(w, distance, v128.load32_splat(knot, 20));
    }
    v128.store(sums + at, f32x4.sub(v128.load(sums + at), u));
    v128.store(sums + stride + at, f32x4.sub(v128.load(sums + stride + at), v));
    v128.store(sums + 2 * stride + at, f32x4.sub(v128.load(sums + 2 * stride + at), w));
  }
}
