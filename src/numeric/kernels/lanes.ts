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

/** The natural logarithm to single precision. It is finite at zero. */
export function log(x: v128): v128 {
  // x = 2ⁿ m with m from √½ to √2, and log m = 2 artanh t.
  const exponent = i32x4.shr_s(i32x4.sub(x, f32x4.splat(<f32>Math.SQRT1_2)), 23);
  const m = i32x4.sub(x, i32x4.shl(exponent, 23));
  const t = f32x4.div(f32x4.sub(m, f32x4.splat(1)), f32x4.add(m, f32x4.splat(1)));
  const square = f32x4.mul(t, t);
  let series = addProduct(f32x4.splat(0.4), square, f32x4.splat(0.2933));
  series = addProduct(f32x4.splat(0.6666667), square, series);
  series = addProduct(f32x4.splat(2), square, series);
  return addProduct(f32x4.mul(t, series), f32x4.convert_i32x4_s(exponent), f32x4.splat(<f32>Math.LN2));
}

/** As unsigned integers, which is also the order of floats that are not negative. */
export function leastOfLanes(v: v128): i32 {
  const pairs = i32x4.min_u(v, i32x4.shuffle(v, v, 2, 3, 0, 1));
  return i32x4.extract_lane(i32x4.min_u(pairs, i32x4.shuffle(pairs, pairs, 1, 0, 3, 2)), 0);
}

/** The sum of each vector's lanes, as one vector. */
export function sumsOfLanes(a: v128, b: v128, c: v128, d: v128): v128 {
  const first = f32x4.add(f32x4.shuffle(a, b, 0, 4, 1, 5), f32x4.shuffle(a, b, 2, 6, 3, 7));
  const second = f32x4.add(f32x4.shuffle(c, d, 0, 4, 1, 5), f32x4.shuffle(c, d, 2, 6, 3, 7));
  return f32x4.add(f32x4.shuffle(first, second, 0, 1, 4, 5), f32x4.shuffle(first, second, 2, 3, 6, 7));
}
