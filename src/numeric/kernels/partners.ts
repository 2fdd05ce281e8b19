import { addProduct } from './lanes';

/*
 * Nearest nodes in seven dimensions, by 16-bit dot products, which take half the instructions of floats. Coordinates are
 * rounded to 1/512, a twentieth of the nodes' spacing, and kept as multiples of 16. Twice a product is then a multiple
 * of 512, so a node's index rides in the low bits of a squared distance, through an integer minimum.
 */
export const INDEX = 511;
export const SQUARED_UNIT: f32 = 1.0 / 67108864.0;
/** In steps of 1/512. The working frame has an RMS radius of 0.25, and beyond 1.5 a sum could overflow. */
const LIMIT: i16 = 767;
/** Bytes for four nodes: four pairs of coordinates times −2, then the squared length with the index. */
const BLOCK = 80;

/** A position with its curvature, and a normal whose last lane is zero. */
function rounded(place: v128, normal: v128): v128 {
  // Adding 1.5 · 2²³ leaves the nearest integer in the low bits.
  const steps = f32x4.splat(512), rounder = f32x4.splat(12582912); // prettier-ignore
  const both = i16x8.narrow_i32x4_s(
    i32x4.sub(addProduct(rounder, steps, place), rounder),
    i32x4.sub(addProduct(rounder, steps, normal), rounder),
  );
  return i16x8.shl(i16x8.max_s(i16x8.splat(-LIMIT), i16x8.min_s(i16x8.splat(LIMIT), both)), 4);
}

/** Rounded up to leave room for the index, so no distance is negative. */
function squaredLength(node: v128, index: i32): i32 {
  const squares = i32x4.dot_i16x8_s(node, node);
  const pairs = i32x4.add(squares, i32x4.shuffle(squares, squares, 2, 3, 0, 1));
  return ((i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1) + 256) & ~INDEX) | index;
}

export function packBlocks(nodes: usize, count: i32, blocks: usize): void {
  for (let j = 0; j < count; j++, nodes += 32) {
    const node = rounded(v128.load(nodes), f32x4.replace_lane(v128.load(nodes, 16), 3, 0));
    const doubled = i16x8.mul(node, i16x8.splat(-2));
    const at = blocks + BLOCK * (j >> 2) + 4 * (j & 3);
    store<i32>(at, i32x4.extract_lane(doubled, 0));
    store<i32>(at, i32x4.extract_lane(doubled, 1), 16);
    store<i32>(at, i32x4.extract_lane(doubled, 2), 32);
    store<i32>(at, i32x4.extract_lane(doubled, 3), 48);
    store<i32>(at, squaredLength(node, j), 64);
  }
}

function rotated(pose: usize, vector: usize): v128 {
  const x = f32x4.mul(v128.load(pose), v128.load32_splat(vector));
  const y = addProduct(x, v128.load(pose, 16), v128.load32_splat(vector, 4));
  return addProduct(y, v128.load(pose, 32), v128.load32_splat(vector, 8));
}

/** For each posed node of A, and `bothWays` for each of B too: the squared distance to its partner, with the partner's index. */
export function findPartners(
  a: usize,
  countA: i32,
  blocks: usize,
  countB: i32,
  pose: usize,
  ofA: usize,
  ofB: usize,
  bothWays: bool,
): void {
  const end = ofB + 4 * countB;
  if (bothWays) for (let at = ofB; at < end; at += 16) v128.store(at, i32x4.splat(i32.MAX_VALUE));
  for (let i = 0; i < countA; i++, a += 32) {
    const moved = addProduct(v128.load(pose, 48), v128.load32_splat(pose, 60), rotated(pose, a));
    const node = rounded(f32x4.replace_lane(moved, 3, load<f32>(a, 12)), rotated(pose, a + 16));
    const p0 = i32x4.shuffle(node, node, 0, 0, 0, 0), p1 = i32x4.shuffle(node, node, 1, 1, 1, 1); // prettier-ignore
    const p2 = i32x4.shuffle(node, node, 2, 2, 2, 2), p3 = i32x4.shuffle(node, node, 3, 3, 3, 3); // prettier-ignore
    const own = squaredLength(node, i);
    const row = i32x4.splat(own);
    let least = i32x4.splat(i32.MAX_VALUE);
    for (let at = ofB, block = blocks; at < end; at += 16, block += BLOCK) {
      const products = i32x4.add(
        i32x4.add(i32x4.dot_i16x8_s(p0, v128.load(block)), i32x4.dot_i16x8_s(p1, v128.load(block, 16))),
        i32x4.add(i32x4.dot_i16x8_s(p2, v128.load(block, 32)), i32x4.dot_i16x8_s(p3, v128.load(block, 48))),
      );
      least = i32x4.min_s(least, i32x4.add(products, v128.load(block, 64)));
      if (bothWays) v128.store(at, i32x4.min_s(v128.load(at), i32x4.add(products, row)));
    }
    least = i32x4.min_s(least, i32x4.shuffle(least, least, 2, 3, 0, 1));
    store<i32>(ofA + 4 * i, min(i32x4.extract_lane(least, 0), i32x4.extract_lane(least, 1)) + (own & ~INDEX));
  }
  for (let at = ofB, block = blocks; bothWays && at < end; at += 16, block += BLOCK)
    v128.store(at, i32x4.add(v128.load(at), v128.and(v128.load(block, 64), i32x4.splat(~INDEX))));
}
