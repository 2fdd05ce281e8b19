/*
 * An index of points is one run of memory. A block is 16 points, and a group 16 blocks.
 *   header  the dimension and the number of groups, as i32, in 16 bytes
 *   order   [block][16]                     the number of the point at each place, as i32
 *   points  [block][axis][16]               Infinity where there is none
 *   boxes   [box / 4][axis][low, high][4]   round each block's points, and then round each group's
 */
import { sortIntoBlocks } from './blocks';
import { intAt, setInt } from './doubles';
import { addProduct, leastOfLanes } from './lanes';

/** Fills in an index whose header is written, and whose other numbers are all Infinity. `keys` is as for `sortIntoBlocks`. */
export function buildIndex(index: usize, rows: usize, count: i32, keys: usize): void {
  const dimension = load<i32>(index), groups = load<i32>(index, 4); // prettier-ignore
  const order = index + 16, points = order + 1024 * groups, boxes = points + 1024 * groups * dimension; // prettier-ignore
  for (let k = 0; k < count; k++) setInt(order, k, k);
  sortIntoBlocks(order, count, rows, dimension, 16, 256, keys);
  for (let block = 0; 16 * block < count; block++) {
    const size = min(16, count - 16 * block);
    for (let axis = 0; axis < dimension; axis++) {
      let low = f32x4.splat(Infinity), high = f32x4.splat(-Infinity); // prettier-ignore
      for (let slot = 0; slot < size; slot++) {
        const value = v128.load32_splat(rows + 4 * (dimension * intAt(order, 16 * block + slot) + axis));
        v128.store32_lane(points + 64 * (block * dimension + axis) + 4 * slot, value, 0);
        low = f32x4.pmin(low, value);
        high = f32x4.pmax(high, value);
      }
      const least = f32x4.extract_lane(low, 0), most = f32x4.extract_lane(high, 0); // prettier-ignore
      widen(boxes + 32 * axis, dimension, block, least, most);
      widen(boxes + 32 * axis, dimension, 16 * groups + (block >> 4), least, most);
    }
  }
}

function widen(ofAxis: usize, dimension: i32, box: i32, low: f32, high: f32): void {
  const at = ofAxis + 32 * dimension * (box >> 2) + 4 * (box & 3);
  if (load<f32>(at) == Infinity || high > load<f32>(at, 16)) store<f32>(at, high, 16);
  if (low < load<f32>(at)) store<f32>(at, low);
}

/**
 * Lists the points whose squared distance from `query` is under d + min(share × d, most), where d is the least, and
 * perhaps some farther ones. Returns how many. The nearest comes first in `found`, as i32, and in `distances`.
 * `work` has room for a number for each group, and 36 more.
 */
export function neighbours(
  index: usize,
  query: usize,
  share: f32,
  most: f32,
  work: usize,
  found: usize,
  distances: usize,
): i32 {
  const dimension = load<i32>(index), groups = load<i32>(index, 4); // prettier-ignore
  const order = index + 16, points = order + 1024 * groups, boxes = points + 1024 * groups * dimension; // prettier-ignore
  const queryEnd = query + 4 * dimension, ofBlocks = work + 64, ofGroups = work + 128; // prettier-ignore
  const boxesOfGroup = 128 * dimension;
  let group = measureBoxes(query, queryEnd, boxes + boxesOfGroup * groups, groups, ofGroups);
  let least = f32.MAX_VALUE, reach = f32.MAX_VALUE; // prettier-ignore
  let count = 0, nearest = 0; // prettier-ignore
  // A query that is no number finds nothing, and gets the first point.
  setInt(found, 0, 0);
  for (let left = groups; left > 0; left--, group = group + 1 < groups ? group + 1 : 0) {
    if (load<f32>(ofGroups + 4 * group) > reach) continue;
    let block = measureBoxes(query, queryEnd, boxes + boxesOfGroup * group, 16, ofBlocks);
    for (let near = withinReach(ofBlocks, reach); near != 0; block = ctz(near)) {
      near &= ~(1 << block);
      const first = 16 * (16 * group + block);
      const own = measureBlock(query, queryEnd, points + 4 * dimension * first, work);
      if (!(own <= reach)) continue;
      const isNearer = own < least;
      if (isNearer) {
        least = own;
        reach = least + (share * least < most ? share * least : most);
        near &= withinReach(ofBlocks, reach);
      }
      for (let slots = withinReach(work, reach); slots != 0; slots &= slots - 1, count++) {
        const distance = load<f32>(work + 4 * ctz(slots));
        setInt(found, count, intAt(order, first + ctz(slots)));
        store<f32>(distances + 4 * count, distance);
        nearest = select(count, nearest, isNearer & (distance == least));
      }
    }
  }
  swapWithFirst(found, nearest);
  swapWithFirst(distances, nearest);
  return count;
}

function swapWithFirst(list: usize, place: i32): void {
  const first = intAt(list, 0);
  setInt(list, 0, intAt(list, place));
  setInt(list, place, first);
}

/** The nearest point to each of `count` queries. Each list has room for as many entries as the index has points, after those. */
export function nearestOfEach(
  index: usize,
  queries: usize,
  count: i32,
  work: usize,
  found: usize,
  distances: usize,
): void {
  const stride = 4 * load<i32>(index);
  for (let k = 0; k < count; k++) neighbours(index, queries + stride * k, 0, 0, work, found + 4 * k, distances + 4 * k); // prettier-ignore
}

/** Writes the squared distances to a block's 16 points, and returns the least. */
function measureBlock(query: usize, queryEnd: usize, block: usize, distances: usize): f32 {
  let s0 = f32x4.splat(0), s1 = s0, s2 = s0, s3 = s0; // prettier-ignore
  for (let at = query; at < queryEnd; at += 4, block += 64) {
    const value = v128.load32_splat(at);
    const d0 = f32x4.sub(v128.load(block), value), d1 = f32x4.sub(v128.load(block, 16), value); // prettier-ignore
    const d2 = f32x4.sub(v128.load(block, 32), value), d3 = f32x4.sub(v128.load(block, 48), value); // prettier-ignore
    s0 = addProduct(s0, d0, d0);
    s1 = addProduct(s1, d1, d1);
    s2 = addProduct(s2, d2, d2);
    s3 = addProduct(s3, d3, d3);
  }
  v128.store(distances, s0);
  v128.store(distances, s1, 16);
  v128.store(distances, s2, 32);
  v128.store(distances, s3, 48);
  return reinterpret<f32>(leastOfLanes(i32x4.min_u(i32x4.min_u(s0, s1), i32x4.min_u(s2, s3))));
}

/** Writes the squared distance to each box, and returns the number of about the closest. */
function measureBoxes(query: usize, queryEnd: usize, boxes: usize, count: i32, distances: usize): i32 {
  let closest = i32x4.splat(-1);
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
    closest = i32x4.min_u(closest, v128.or(numbers, v128.and(sum, i32x4.splat(~0xffff))));
  }
  return leastOfLanes(closest) & 0xffff;
}

/** A bit for each of 16 distances. */
function withinReach(distances: usize, reach: f32): i32 {
  const limit = f32x4.splat(reach);
  return i8x16.bitmask(
    i8x16.narrow_i16x8_s(
      i16x8.narrow_i32x4_s(f32x4.le(v128.load(distances), limit), f32x4.le(v128.load(distances, 16), limit)),
      i16x8.narrow_i32x4_s(
        f32x4.le(v128.load(distances, 32), limit),
        f32x4.le(v128.load(distances, 48), limit),
      ),
    ),
  );
}

/**
 * For each of `count` points, its `ranks` nearest as u16, the nearest first. `points` are [axis][count] in six
 * dimensions, and `count` is a multiple of 4, at most 512. `work` has room for a number a point.
 */
export function nearestRanks(points: usize, count: i32, ranks: i32, work: usize, found: usize): void {
  const stride = <usize>count * 4;
  for (let own = points; own < points + stride; own += 4) {
    for (let at: usize = 0, numbers = i32x4(0, 1, 2, 3); at < stride; at += 16) {
      let sum = f32x4.splat(0);
      for (let axis: usize = 0; axis < 6 * stride; axis += stride) {
        const gap = f32x4.sub(v128.load(points + axis + at), v128.load32_splat(own + axis));
        sum = addProduct(sum, gap, gap);
      }
      v128.store(work + at, v128.or(numbers, v128.and(sum, i32x4.splat(~511))));
      numbers = i32x4.add(numbers, i32x4.splat(4));
    }
    // Those that have been taken wrap round to the largest numbers.
    for (let rank = 0, floor = 0; rank < ranks; rank++, found += 2) {
      let least = i32x4.splat(-1);
      for (let at = work; at < work + stride; at += 16)
        least = i32x4.min_u(least, i32x4.sub(v128.load(at), i32x4.splat(floor)));
      floor += leastOfLanes(least);
      store<u16>(found, floor++ & 511);
    }
  }
}
