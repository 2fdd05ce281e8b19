export function sumOfLanes(v: v128): f32 {
  const pairs = f32x4.add(v, f32x4.shuffle(v, v, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

/** 2^x to a relative 5e-6, for |x| < 126. */
export function exp2(x: v128): v128 {
  // Adding 1.5 · 2²³ leaves the nearest integer in the low bits, ready to shift into an exponent.
  const rounder = f32x4.splat(12582912);
  const shifted = f32x4.add(x, rounder);
  const rest = f32x4.sub(x, f32x4.sub(shifted, rounder));
  let series = addProduct(f32x4.splat(0.0096181), rest, f32x4.splat(0.0013334));
  series = addProduct(f32x4.splat(0.0555041), rest, series);
  series = addProduct(f32x4.splat(0.2402265), rest, series);
  series = addProduct(f32x4.splat(0.6931472), rest, series);
  series = addProduct(f32x4.splat(1), rest, series);
  return i32x4.add(series, i32x4.shl(shifted, 23));
}
