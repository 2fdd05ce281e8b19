import { addProduct } from './lanes';

/**
 * Farthest-point sampling in six dimensions, which goes on from the first `given` sites. Writes the rest of `count`
 * sites, and each point's nearest of them, both as i32.
 *   points   [block][axis][4]
 *   nearest  a squared distance for each point: before, a large number, or −1 for one that may be no site
 */
export function farthestPoints(
  points: usize,
  blocks: i32,
  given: i32,
  count: i32,
  nearest: usize,
  sites: usize,
  cells: usize,
): void {
  for (let cell = 0, site = 0; cell < count; cell++) {
    if (cell < given) site = load<i32>(sites + 4 * cell);
    store<i32>(sites + 4 * cell, site);
    const own = points + 96 * (site >> 2) + 4 * (site & 3);
    const s0 = v128.load32_splat(own), s1 = v128.load32_splat(own, 16), s2 = v128.load32_splat(own, 32); // prettier-ignore
    const s3 = v128.load32_splat(own, 48), s4 = v128.load32_splat(own, 64), s5 = v128.load32_splat(own, 80); // prettier-ignore
    let farthest = f32x4.splat(-1);
    for (let at: usize = 0, point = points; at < <usize>blocks * 16; at += 16, point += 96) {
      let least = v128.load(nearest + at);
      let sum = addGap(addGap(addGap(f32x4.splat(0), v128.load(point), s0), v128.load(point, 16), s1), v128.load(point, 32), s2); // prettier-ignore
      // Most points are too far by the first three axes alone.
      if (v128.any_true(f32x4.lt(sum, least))) {
        sum = addGap(addGap(addGap(sum, v128.load(point, 48), s3), v128.load(point, 64), s4), v128.load(point, 80), s5); // prettier-ignore
        v128.store(
          cells + at,
          v128.bitselect(i32x4.splat(cell), v128.load(cells + at), f32x4.lt(sum, least)),
        );
        least = f32x4.pmin(least, sum);
        v128.store(nearest + at, least);
      }
      if (!v128.any_true(f32x4.gt(least, farthest))) continue;
      farthest = f32x4.pmax(least, f32x4.shuffle(least, least, 2, 3, 0, 1));
      farthest = f32x4.pmax(farthest, f32x4.shuffle(farthest, farthest, 1, 0, 3, 2));
      site = <i32>(at / 4) + ctz(i32x4.bitmask(f32x4.eq(least, farthest)));
    }
  }
}

function addGap(sum: v128, a: v128, b: v128): v128 {
  const gap = f32x4.sub(a, b);
  return addProduct(sum, gap, gap);
}
