import { intAt, setInt } from './doubles';

/**
 * Reorders `count` rows of an f32 table so that each run of `block`, and of `group`, is compact. It halves them across
 * their widest axis, again and again. `keys` has room for 8 bytes a row, and 16 more.
 */
export function sortIntoBlocks(
  order: usize,
  count: i32,
  rows: usize,
  dimension: i32,
  block: i32,
  group: i32,
  keys: usize,
): void {
  if (count <= block) return;
  const unit = count > group ? group : block;
  const middle = unit * ((count + 2 * unit - 1) / (2 * unit));
  const column = rows + 4 * widestAxis(order, count, rows, dimension, keys);
  for (let k = 0; k < count; k++) {
    // As integers that are in the floats' order. With its row's number, no key is like another.
    const row = intAt(order, k), bits = load<i32>(column + 4 * dimension * row); // prettier-ignore
    store<i64>(keys + 8 * k, ((<i64>(bits ^ ((bits >> 31) >>> 1))) << 32) | row);
  }
  selectRank(keys, keys + 8 * (count - 1), keys + 8 * middle);
  for (let k = 0; k < count; k++) setInt(order, k, load<i32>(keys + 8 * k));
  sortIntoBlocks(order, middle, rows, dimension, block, group, keys);
  sortIntoBlocks(order + 4 * middle, count - middle, rows, dimension, block, group, keys);
}

/** By a sample of the rows. */
function widestAxis(order: usize, count: i32, rows: usize, dimension: i32, spreads: usize): i32 {
  const stride = (count + 31) / 32;
  let widest = 0;
  let most: f32 = 0;
  for (let first = 0; first < dimension; first += 4) {
    let low = f32x4.splat(Infinity), high = f32x4.splat(-Infinity); // prettier-ignore
    for (let k = 0; k < count; k += stride) {
      const values = v128.load(rows + 4 * (dimension * intAt(order, k) + first));
      low = f32x4.pmin(low, values);
      high = f32x4.pmax(high, values);
    }
    v128.store(spreads, f32x4.sub(high, low));
    for (let axis = first; axis < min(dimension, first + 4); axis++) {
      const spread = load<f32>(spreads + 4 * (axis - first));
      if (!(spread > most)) continue;
      most = spread;
      widest = axis;
    }
  }
  return widest;
}

/** Leaves no larger key before `rank`, and no smaller one after it. The partition has no branch to mispredict. */
function selectRank(first: usize, last: usize, rank: usize): void {
  while (first < last) {
    const quarter = ((last - first) >> 5) << 3;
    const p = first + quarter, q = first + 2 * quarter, r = last - quarter; // prettier-ignore
    const isAfterP = load<i64>(q) > load<i64>(p), isAfterR = load<i64>(q) > load<i64>(r); // prettier-ignore
    const median = isAfterP != isAfterR ? q : load<i64>(p) > load<i64>(r) == isAfterP ? p : r;
    const pivot = load<i64>(median);
    store<i64>(median, load<i64>(last));
    let split = first;
    for (let at = first; at < last; at += 8) {
      const key = load<i64>(at);
      store<i64>(at, load<i64>(split));
      store<i64>(split, key);
      split += (<usize>(key < pivot)) << 3;
    }
    store<i64>(last, load<i64>(split));
    store<i64>(split, pivot);
    if (split <= rank) first = split + 8;
    if (split >= rank) last = split - 8;
  }
}
