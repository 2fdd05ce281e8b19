import { addProduct, sumOfLanes } from './lanes';

/**
 * What a linear model explains of 32 variables, in each of several orders of their `count` rows (f32, 32 a row).
 * Column c of the model has the `weights` (f32) from starts[c] to starts[c + 1], each for the row that the order
 * has at that entry of `places`. For each order, the sum over the variables of the squared loadings is added to
 * `sums` (f64), and `greatest` (f32) is raised to that of any one variable.
 */
export function explainedInOrders(
  rows: usize,
  count: i32,
  orders: usize,
  orderCount: i32,
  starts: usize,
  places: usize,
  weights: usize,
  columns: i32,
  sums: usize,
  greatest: usize,
): void {
  const zero = f32x4.splat(0);
  for (let trial = 0; trial < orderCount; trial++, orders += <usize>count * 4) {
    let s0 = zero, s1 = zero, s2 = zero, s3 = zero, s4 = zero, s5 = zero, s6 = zero, s7 = zero; // prettier-ignore
    for (let column = 0; column < columns; column++) {
      let a0 = zero, a1 = zero, a2 = zero, a3 = zero, a4 = zero, a5 = zero, a6 = zero, a7 = zero; // prettier-ignore
      const end = 4 * load<i32>(starts + 4 * column, 4);
      for (let at = 4 * load<i32>(starts + 4 * column); at < end; at += 4) {
        const row = rows + 128 * load<i32>(orders + 4 * load<i32>(places + at));
        const weight = v128.load32_splat(weights + at);
        a0 = addProduct(a0, weight, v128.load(row));
        a1 = addProduct(a1, weight, v128.load(row, 16));
        a2 = addProduct(a2, weight, v128.load(row, 32));
        a3 = addProduct(a3, weight, v128.load(row, 48));
        a4 = addProduct(a4, weight, v128.load(row, 64));
        a5 = addProduct(a5, weight, v128.load(row, 80));
        a6 = addProduct(a6, weight, v128.load(row, 96));
        a7 = addProduct(a7, weight, v128.load(row, 112));
      }
      s0 = addProduct(s0, a0, a0);
      s1 = addProduct(s1, a1, a1);
      s2 = addProduct(s2, a2, a2);
      s3 = addProduct(s3, a3, a3);
      s4 = addProduct(s4, a4, a4);
      s5 = addProduct(s5, a5, a5);
      s6 = addProduct(s6, a6, a6);
      s7 = addProduct(s7, a7, a7);
    }
    const total = sumOfLanes(f32x4.add(sumOf(s0, s1, s2, s3), sumOf(s4, s5, s6, s7)));
    store<f64>(sums + 8 * trial, load<f64>(sums + 8 * trial) + <f64>total);
    let most = f32x4.pmax(mostOf(s0, s1, s2, s3), mostOf(s4, s5, s6, s7));
    most = f32x4.pmax(most, f32x4.shuffle(most, most, 2, 3, 0, 1));
    most = f32x4.pmax(most, f32x4.shuffle(most, most, 1, 0, 3, 2));
    v128.store32_lane(greatest + 4 * trial, f32x4.pmax(most, v128.load32_splat(greatest + 4 * trial)), 0);
  }
}

function sumOf(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(f32x4.add(a, b), f32x4.add(c, d));
}

function mostOf(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.pmax(f32x4.pmax(a, b), f32x4.pmax(c, d));
}
