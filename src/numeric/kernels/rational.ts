import { addProduct } from './lanes';

/**
 * The rational quadratic Σ height / (1 + rate × r²)², where r is the distance from (x, y, z) to each of `count` sites.
 * `sites` are [axis][count], a multiple of 4, and `terms` are [term][height, rate].
 */
export function rationalRow(
  x: f32,
  y: f32,
  z: f32,
  sites: usize,
  count: i32,
  terms: usize,
  termCount: i32,
  row: usize,
): void {
  const stride = <usize>count * 4;
  const one = f32x4.splat(1);
  for (let at: usize = 0; at < stride; at += 16) {
    const dx = f32x4.sub(v128.load(sites + at), f32x4.splat(x));
    const dy = f32x4.sub(v128.load(sites + stride + at), f32x4.splat(y));
    const dz = f32x4.sub(v128.load(sites + 2 * stride + at), f32x4.splat(z));
    const squared = addProduct(addProduct(f32x4.mul(dx, dx), dy, dy), dz, dz);
    let sum = f32x4.splat(0);
    for (let term = terms; term < terms + 8 * termCount; term += 8) {
      const root = addProduct(one, squared, v128.load32_splat(term, 4));
      sum = f32x4.add(sum, f32x4.div(v128.load32_splat(term), f32x4.mul(root, root)));
    }
    v128.store(row + at, sum);
  }
}
