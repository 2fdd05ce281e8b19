import { doubleAt, intAt, setDouble, setInt, subtractAt } from './doubles';

/**
 * Gives the row `root` a column, by the shortest augmenting path. False if none is of finite cost.
 *   prices  doubles: [rows', columns', scratch][size]
 *   links   integers: [column of each row, row of each column, all columns in any order, scratch][size]; −1 is none
 */
export function augmentFrom(costs: usize, size: i32, prices: usize, links: usize, root: i32): bool {
  const columnPrices = prices + 8 * size, distances = columnPrices + 8 * size; // prettier-ignore
  const rowOf = links + 4 * size, columns = rowOf + 4 * size, reachedFrom = columns + 4 * size; // prettier-ignore
  for (let column = 0; column < size; column++) setDouble(distances, column, Infinity);
  // The columns that the search has not settled come first, `open` of them.
  let open = size, end = -1; // prettier-ignore
  let reach: f64 = 0;
  for (let row = root; row >= 0; row = intAt(rowOf, end)) {
    const offset = reach - doubleAt(prices, row), own = costs + 4 * row * size; // prettier-ignore
    let nearest = 0;
    reach = Infinity;
    for (let k = 0; k < open; k++) {
      const column = intAt(columns, k);
      const through = offset + <f64>load<f32>(own + 4 * column) - doubleAt(columnPrices, column);
      if (through < doubleAt(distances, column)) {
        setDouble(distances, column, through);
        setInt(reachedFrom, column, row);
      }
      if (doubleAt(distances, column) < reach) {
        reach = doubleAt(distances, column);
        nearest = k;
      }
    }
    if (reach === Infinity) return false;
    end = intAt(columns, nearest);
    setInt(columns, nearest, intAt(columns, --open));
    setInt(columns, open, end);
  }

  subtractAt(prices, root, -reach);
  for (let k = open + 1; k < size; k++) {
    const column = intAt(columns, k), slack = reach - doubleAt(distances, column); // prettier-ignore
    subtractAt(columnPrices, column, slack);
    subtractAt(prices, intAt(rowOf, column), -slack);
  }
  while (end >= 0) {
    const row = intAt(reachedFrom, end), freed = intAt(links, row); // prettier-ignore
    setInt(rowOf, end, row);
    setInt(links, row, end);
    end = freed;
  }
  return true;
}

/** The least cost in each column, as doubles. */
export function columnMinima(costs: usize, size: i32, minima: usize): void {
  for (let column = 0; column < size; column++) setDouble(minima, column, Infinity);
  for (let row = 0, cost = costs; row < size; row++) {
    for (let column = 0; column < size; column++, cost += 4)
      setDouble(minima, column, min(doubleAt(minima, column), <f64>load<f32>(cost)));
  }
}
