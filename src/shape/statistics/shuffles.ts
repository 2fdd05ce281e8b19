import { bisectLeft } from 'd3-array';
import { withScratch } from '../../numeric/arena.ts';
import { indices } from '../../numeric/arrays.ts';
import { seededRandom } from '../../numeric/random.ts';
import type { Column, Row } from './linear-model.ts';

/** The variables that the kernel takes at once. */
const TILE = 32;
/** An order that only renames the groups explains the same, but for rounding in single precision. */
const TIE = 1e-5;

/** One order of all rows after another, each shuffled within the blocks (Fisher–Yates). The same for the same seed. */
export function shuffledOrders(blocks: number[][], shuffles: number, seed: number): Int32Array {
  const random = seededRandom(seed);
  const order = Int32Array.from(indices(blocks.flat().length));
  const orders = new Int32Array(shuffles * order.length);
  for (let trial = 0; trial < shuffles; trial++) {
    for (const places of blocks) {
      for (let k = places.length - 1; k > 0; k--) {
        const i = places[k], j = places[Math.floor(random() * (k + 1))], held = order[i]; // prettier-ignore
        order[i] = order[j];
        order[j] = held;
      }
    }
    orders.set(order, trial * order.length);
  }
  return orders;
}

/** For each order of the rows, the sum of squares that the columns explain: of all variables, and the greatest of one. */
export function explainedInOrders(
  table: Row[],
  columns: Column[],
  orders: Int32Array,
): { sums: Float64Array; greatest: Float32Array } {
  const shuffles = orders.length / table.length;
  const [places, weights] = [columns.flatMap(({ rows }) => rows), columns.flatMap((own) => own.weights)];
  const starts = [0];
  for (const { rows } of columns) starts.push(starts[starts.length - 1] + rows.length);
  const bytes = 4 * (orders.length + TILE * table.length + 2 * places.length + starts.length + 3 * shuffles);
  return withScratch((arena) => {
    const tile = arena.floats(TILE * table.length);
    const [sums, greatest] = [arena.doubles(shuffles).fill(0), arena.floats(shuffles).fill(0)];
    const [ordersAt, startsAt, placesAt] = [orders, starts, places].map(
      (own) => arena.integers(own).byteOffset,
    );
    const weightsAt = arena.copy(weights).byteOffset;
    for (let first = 0; first < table[0].length; first += TILE) {
      tile.fill(0);
      table.forEach((row, k) => tile.set(row.subarray(first, first + TILE), TILE * k));
      arena.kernels.explainedInOrders(
        tile.byteOffset,
        table.length,
        ordersAt,
        shuffles,
        startsAt,
        placesAt,
        weightsAt,
        columns.length,
        sums.byteOffset,
        greatest.byteOffset,
      );
    }
    return { sums: sums.slice(), greatest: greatest.slice() };
  }, bytes);
}

/** The share of the orders, the observed one included, whose statistic is as great. `shuffled` ascends. */
export function pAmong(shuffled: Row, observed: number): number {
  return (1 + shuffled.length - bisectLeft(shuffled, observed * (1 - TIE))) / (1 + shuffled.length);
}
