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
