import { addProduct } from './lanes';

/**
 * Lists the points whose squared distance from `query` is under d + min(share × d, most), where d is the least,
 * and perhaps some farther ones. Returns how many. All numbers are f32. A group is 16 blocks of 16 points.
 *   query   with room for 20 more numbers
 *   points  [block][axis][16]
 *   boxes   [box / 4][axis][low, high][4]   round each block's points, and then round each group's
 *   work    a number for each group, and 3 more
 * The list is `places` in `points`, as i32, and their squared `distances`.
 */
export function neighbours(
  query: usize,
  dimension: i32,
  points: usize,
  boxes: usize,
  groups: i32,
  share: f32,
  most: f32,
  work: usize,
  places: usize,
  distances: usize,
): i32 {
  const queryEnd = query + 4 * dimension;
  const ofBlocks = queryEnd + 16;
  const boxesOfGroup = 128 * dimension;
  let group = measureBoxes(query, queryEnd, boxes + boxesOfGroup * groups, groups, work);

  let least = f32.MAX_VALUE;
  let reach = f32.MAX_VALUE;
  let count = 0;
  for (let left = groups; left > 0; left--, group = group + 1 < groups ? group + 1 : 0) {
    if (load<f32>(work + 4 * group) > reach) continue;
    let block = measureBoxes(query, queryEnd, boxes + boxesOfGroup * group, 16, ofBlocks);
    for (let near = withinReach(ofBlocks, reach); near != 0; block = ctz(near)) {
      const first = 16 * (16 * group + block);
      for (let place = first; place < first + 16; place += 4) {
        let sum = f32x4.splat(0);
        let column = points + 4 * dimension * first + 4 * (place & 15);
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
      near &= ~(1 << block) & withinReach(ofBlocks, reach);
    }
  }
  return count;
}

/** Writes the squared distance to each box, and returns the number of about the closest. */
function measureBoxes(query: usize, queryEnd: usize, boxes: usize, count: i32, distances: usize): i32 {
  let closest = i32x4.splat(i32.MAX_VALUE);
  for (let box = 0; box < count; box += 4) {
    let sum = f32x4.splat(0);
    for (let at = query; at < queryEnd; at += 4, boxes += 32) {
      const value = v128.load32_splat(at);
      const gap = f32x4.sub(value, f32x4.pmin(f32x4.pmax(value, v128.load(boxes)), v128.load(boxes, 16)));
      sum = addProduct(sum, gap, gap);
    }
    v128.store(distances + 4 * box, sum);
    // The box's number rides in the low bits of its distance.
    const numbers = i32x4.add(i32x4.splat(box), i32x4(0, 1, 2, 3));
    closest = i32x4.min_s(closest, v128.bitselect(numbers, sum, i32x4.splat(0xffff)));
  }
  closest = i32x4.min_s(closest, i32x4.shuffle(closest, closest, 2, 3, 0, 1));
  return min(i32x4.extract_lane(closest, 0), i32x4.extract_lane(closest, 1)) & 0xffff;
}

/** A bit for each of 16 distances. */
function withinReach(distances: usize, reach: f32): i32 {
  const limit = f32x4.splat(reach);
  return (
    i32x4.bitmask(f32x4.le(v128.load(distances), limit)) |
    (i32x4.bitmask(f32x4.le(v128.load(distances, 16), limit)) << 4) |
    (i32x4.bitmask(f32x4.le(v128.load(distances, 32), limit)) << 8) |
    (i32x4.bitmask(f32x4.le(v128.load(distances, 48), limit)) << 12)
  );
}
