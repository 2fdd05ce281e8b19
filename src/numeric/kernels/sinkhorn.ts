/*
 * Unbalanced entropic transport between two sets of `size` points, a multiple of 4. Each set is taken in an order in
 * which every four are close. Most tiles of 4 × 4 then hold nothing that counts, and only the others are kept.
 *   a set  [order as i32, masses, scales, weights, sums, limits as u32][size], and then its points:
 *          [size / 4][six pairs of 16-bit coordinates, the squared length][4]
 *   plan   for each four rows, where their tiles end; then the tiles: four rows of four, and their columns' offset
 */
import { intAt, setInt } from './doubles';
import { addProduct, exp2, leastOfLanes, log, sumOfLanes, sumsOfLanes } from './lanes';

const MASSES = 4, SCALES = 8, WEIGHTS = 12, SUMS = 16, LIMITS = 20, POINTS = 24; // prettier-ignore
const BLOCK = 112, TILE = 80; // prettier-ignore
/** Coordinates go in steps of 1/8192, up to 1.9, so that any squared distance fits in 32 bits. */
const STEPS: f64 = 8192, LARGEST = 15564; // prettier-ignore

/** Rounds a set's points, which are f64 rows of at most 12 numbers. */
export function placePoints(set: usize, size: i32, rows: usize, width: i32): void {
  for (let place = 0; place < size; place++) {
    const own = set + POINTS * size + BLOCK * (place >> 2) + 4 * (place & 3), row = rows + 8 * width * intAt(set, place); // prettier-ignore
    let squared = 0;
    for (let axis = 0; axis < 12; axis++) {
      // Adding 1.5 · 2⁵² leaves the nearest integer in the low bits.
      const rounded = <i32>reinterpret<i64>(load<f64>(row + 8 * axis) * STEPS + 6755399441055744.0);
      const value = axis < width ? max(-LARGEST, min(LARGEST, rounded)) : 0;
      store<i16>(own + 16 * (axis >> 1) + 2 * (axis & 1), value);
      squared += value * value;
    }
    store<i32>(own, squared, 96);
  }
}

function products(row: usize, block: usize): v128 {
  return i32x4.add(
    i32x4.add(
      i32x4.dot_i16x8_s(v128.load32_splat(row), v128.load(block)),
      i32x4.dot_i16x8_s(v128.load32_splat(row, 16), v128.load(block, 16)),
    ),
    i32x4.add(
      i32x4.add(
        i32x4.dot_i16x8_s(v128.load32_splat(row, 32), v128.load(block, 32)),
        i32x4.dot_i16x8_s(v128.load32_splat(row, 48), v128.load(block, 48)),
      ),
      i32x4.add(
        i32x4.dot_i16x8_s(v128.load32_splat(row, 64), v128.load(block, 64)),
        i32x4.dot_i16x8_s(v128.load32_splat(row, 80), v128.load(block, 80)),
      ),
    ),
  );
}

function squaredGaps(row: usize, block: usize, dots: v128): v128 {
  return i32x4.sub(i32x4.add(v128.load32_splat(row, 96), v128.load(block, 96)), i32x4.add(dots, dots));
}

/** Writes the least squared distance of each row and column as its limit, and that of each tile's columns into `table`. */
function findLeast(rows: usize, columns: usize, size: i32, table: usize): void {
  const ofRows = rows + LIMITS * size, ofColumns = columns + LIMITS * size, end = ofColumns + 4 * size; // prettier-ignore
  memory.fill(ofColumns, 255, 4 * size);
  for (let first = 0, row = rows + POINTS * size; first < size; first += 4, row += BLOCK) {
    let l0 = i32x4.splat(-1), l1 = l0, l2 = l0, l3 = l0; // prettier-ignore
    for (
      let at = ofColumns, block = columns + POINTS * size;
      at < end;
      at += 16, block += BLOCK, table += 16
    ) {
      const d0 = squaredGaps(row, block, products(row, block));
      const d1 = squaredGaps(row + 4, block, products(row + 4, block));
      const d2 = squaredGaps(row + 8, block, products(row + 8, block));
      const d3 = squaredGaps(row + 12, block, products(row + 12, block));
      l0 = i32x4.min_u(l0, d0);
      l1 = i32x4.min_u(l1, d1);
      l2 = i32x4.min_u(l2, d2);
      l3 = i32x4.min_u(l3, d3);
      const least = i32x4.min_u(i32x4.min_u(d0, d1), i32x4.min_u(d2, d3));
      v128.store(table, least);
      v128.store(at, i32x4.min_u(v128.load(at), least));
    }
    v128.store(
      ofRows + 4 * first,
      i32x4(leastOfLanes(l0), leastOfLanes(l1), leastOfLanes(l2), leastOfLanes(l3)),
    );
  }
}

/** The Gaussians of the squared distances that are within `margin` of their row's least, or of their column's. */
function fillTiles(
  rows: usize,
  columns: usize,
  size: i32,
  blur: f32,
  margin: i32,
  table: usize,
  plan: usize,
): void {
  const ofRows = rows + LIMITS * size, ofColumns = columns + LIMITS * size; // prettier-ignore
  for (let k = 0; k < size; k++) {
    setInt(ofRows, k, intAt(ofRows, k) + margin);
    setInt(ofColumns, k, intAt(ofColumns, k) + margin);
  }
  const rate = f32x4.splat(<f32>(-Math.LOG2E / (STEPS * STEPS)) / (blur * blur));
  let tile = plan + 4 * size;
  for (let first = 0, row = rows + POINTS * size; first < size; first += 4, row += BLOCK) {
    const widest = i32x4.splat(~leastOfLanes(v128.not(v128.load(ofRows + 4 * first))));
    const start = tile;
    for (let at = 0; at < 4 * size; at += 16, table += 16) {
      store<i32>(tile, at, 64);
      const limit = i32x4.max_u(widest, v128.load(ofColumns + at));
      tile += TILE * <i32>v128.any_true(i32x4.le_u(v128.load(table), limit));
    }
    store<usize>(plan + first, tile);
    for (let own = start; own < tile; own += TILE) {
      const at = load<i32>(own, 64), block = columns + POINTS * size + (BLOCK / 16) * at; // prettier-ignore
      for (let lane = 0; lane < 16; lane += 4) {
        const squared = squaredGaps(row + lane, block, products(row + lane, block));
        const limit = i32x4.max_u(v128.load32_splat(ofRows + 4 * first + lane), v128.load(ofColumns + at));
        // The floor keeps every sum positive and every product clear of the slow subnormal numbers.
        const power = f32x4.pmax(
          f32x4.mul(rate, f32x4.convert_i32x4_s(i32x4.shr_u(squared, 1))),
          f32x4.splat(-60),
        );
        v128.store(own + 4 * lane, v128.and(exp2(power), i32x4.le_u(squared, limit)));
      }
    }
  }
}

/** Gives each set, as its sums, the tiles times one of the other's arrays. */
function sumBothWays(rows: usize, columns: usize, size: i32, plan: usize, array: i32): void {
  const ofColumns = columns + array * size, columnSums = columns + SUMS * size; // prettier-ignore
  memory.fill(columnSums, 0, 4 * size);
  for (let first = 0, tile = plan + 4 * size; first < size; first += 4) {
    const own = rows + array * size + 4 * first;
    const w0 = v128.load32_splat(own), w1 = v128.load32_splat(own, 4), w2 = v128.load32_splat(own, 8), w3 = v128.load32_splat(own, 12); // prettier-ignore
    let s0 = f32x4.splat(0), s1 = s0, s2 = s0, s3 = s0; // prettier-ignore
    for (const end = load<usize>(plan + first); tile < end; tile += TILE) {
      const at = load<i32>(tile, 64), weights = v128.load(ofColumns + at); // prettier-ignore
      const k0 = v128.load(tile), k1 = v128.load(tile, 16), k2 = v128.load(tile, 32), k3 = v128.load(tile, 48); // prettier-ignore
      s0 = addProduct(s0, weights, k0);
      s1 = addProduct(s1, weights, k1);
      s2 = addProduct(s2, weights, k2);
      s3 = addProduct(s3, weights, k3);
      const down = f32x4.add(addProduct(f32x4.mul(w0, k0), w1, k1), addProduct(f32x4.mul(w2, k2), w3, k3));
      v128.store(columnSums + at, f32x4.add(v128.load(columnSums + at), down));
    }
    v128.store(rows + SUMS * size + 4 * first, sumsOfLanes(s0, s1, s2, s3));
  }
}

/**
 * Finds a plan of total 1. An exponent of 1 would enforce that side's masses exactly. An entry under e^−`reach` of the
 * largest in its row, and in its column, is zero. `table` has room for size² bytes.
 */
export function sinkhorn(
  rows: usize,
  columns: usize,
  size: i32,
  blur: f32,
  reach: f32,
  rowExponent: f32,
  columnExponent: f32,
  iterations: i32,
  table: usize,
  plan: usize,
): void {
  findLeast(rows, columns, size, table);
  fillTiles(rows, columns, size, blur, <i32>(blur * blur * reach * <f32>(2 * STEPS * STEPS)), table, plan);
  // Both sides move half-way at once, so that a symmetric problem has a symmetric plan after any number of steps.
  memory.copy(rows + SCALES * size, rows + MASSES * size, 4 * size);
  memory.copy(columns + SCALES * size, columns + MASSES * size, 4 * size);
  for (let iteration = 0; iteration < iterations; iteration++) {
    sumBothWays(rows, columns, size, plan, SCALES);
    rescale(rows, size, rowExponent);
    rescale(columns, size, columnExponent);
  }
  sumBothWays(rows, columns, size, plan, SCALES);
  const scales = rows + SCALES * size;
  let total = f32x4.splat(0);
  for (let at = 0; at < 4 * size; at += 16)
    total = addProduct(total, v128.load(scales + at), v128.load(rows + SUMS * size + at));
  total = f32x4.splat(sumOfLanes(total));
  for (let at = scales; at < scales + 4 * size; at += 16) v128.store(at, f32x4.div(v128.load(at), total));
}

function rescale(set: usize, size: i32, exponent: f32): void {
  const power = f32x4.splat(<f32>-Math.LOG2E * exponent);
  for (let at = set; at < set + 4 * size; at += 16) {
    const wanted = f32x4.mul(v128.load(at + MASSES * size), exp2(f32x4.mul(power, log(v128.load(at + SUMS * size))))); // prettier-ignore
    v128.store(at + SCALES * size, f32x4.mul(f32x4.sqrt(wanted), f32x4.sqrt(v128.load(at + SCALES * size))));
  }
}

/** For each point of either set, the sum of the other set's field by the plan. All four arrays are in the points' own order. */
export function exchangeFields(
  rows: usize,
  columns: usize,
  size: i32,
  plan: usize,
  rowField: usize,
  columnField: usize,
  rowSums: usize,
  columnSums: usize,
): void {
  weigh(rows, size, rowField);
  weigh(columns, size, columnField);
  sumBothWays(rows, columns, size, plan, WEIGHTS);
  handOut(rows, size, rowSums);
  handOut(columns, size, columnSums);
}

function weigh(set: usize, size: i32, field: usize): void {
  for (let at = set; at < set + 4 * size; at += 4)
    store<f32>(at + WEIGHTS * size, load<f32>(at + SCALES * size) * load<f32>(field + 4 * load<i32>(at)));
}

function handOut(set: usize, size: i32, sums: usize): void {
  for (let at = set; at < set + 4 * size; at += 4)
    store<f32>(sums + 4 * load<i32>(at), load<f32>(at + SCALES * size) * load<f32>(at + SUMS * size));
}
