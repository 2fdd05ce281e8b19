import { addProduct } from './lanes';

/**
 * Lists the points whose squared distance from `query` is under d + min(share × d, most), where d is the least,
 * and perhaps some farther ones. Returns how many. All numbers are f32, and `blocks` is a multiple of 4.
 *   query   with room for 4 more numbers
 *   points  [block][axis][16]
 *   boxes   [block / 4][axis][low, high][4]   round each block's points
 *   work    a number for each block
 * The list is `places` in `points`, as i32, and their squared `distances`.
 */
export function neighbours(
  query: usize,
  dimension: i32,
  points: usize,
  boxes: usize,
  blocks: i32,
  share: f32,
  most: f32,
  work: usize,
  places: usize,
  distances: usize,
): i32 {
  const queryEnd = query + 4 * dimension;
  let closestBox = i32x4.splat(i32.MAX_VALUE);
  for (let block = 0; block < blocks; block += 4) {
    let sum = f32x4.splat(0);
    for (let at = query; at < queryEnd; at += 4, boxes += 32) {
      const value = v128.load32_splat(at);
      const gap = f32x4.sub(value, f32x4.pmin(f32x4.pmax(value, v128.load(boxes)), v128.load(boxes, 16)));
      sum = addProduct(sum, gap, gap);
    }
    v128.store(work + 4 * block, sum);
    // The block's number rides in the low bits of its distance. This only picks where to begin.
    const numbers = i32x4.add(i32x4.splat(block), i32x4(0, 1, 2, 3));
    closestBox = i32x4.min_s(closestBox, v128.bitselect(numbers, sum, i32x4.splat(0xffff)));
  }
  closestBox = i32x4.min_s(closestBox, i32x4.shuffle(closestBox, closestBox, 2, 3, 0, 1));
  let block = min(i32x4.extract_lane(closestBox, 0), i32x4.extract_lane(closestBox, 1)) & 0xffff;

  let least = f32.MAX_VALUE;
  let reach = f32.MAX_VALUE;
  let count = 0;
  for (let left = blocks; left > 0; left--, block = block + 1 < blocks ? block + 1 : 0) {
    if (load<f32>(work + 4 * block) > reach) continue;
    for (let place = 16 * block; place < 16 * block + 16; place += 4) {
      let sum = f32x4.splat(0);
      let column = points + 64 * dimension * block + 4 * (place & 15);
      for (let at = query; at < queryEnd; at += 4, column += 64) {
        const difference = f32x4.sub(v128.load(column), v128.load32_splat(at));
        sum = addProduct(sum, difference, difference);
      }
      let lanes = i32x4.bitmask(f32x4.le(sum, f32x4.splat(reach)));
      if (lanes == 0) continue;
      v128.store(queryEnd, sum);
      for (; lanes != 0; lanes &= lanes - 1, count++) {
        const distance = load<f32>(queryEnd + 4 * ctz(lanes));
        store<i32>(places + 4 * count, place + ctz(lanes));
        store<f32>(distances + 4 * count, distance);
        if (distance < least) least = distance;
      }
      reach = least + (share * least < most ? share * least : most);
    }
  }
  return count;
}
