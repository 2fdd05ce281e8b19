import { linearModel, loading, removeColumns, type Design } from './linear-model.ts';
import { explainedInOrders, pAmong, shuffledOrders } from './shuffles.ts';

/**
 * Added to every vertex's variance, as a share of the greatest. Otherwise a vertex that hardly varies would make
 * the least error of the fit significant (Ridgway et al. 2012).
 */
const VARIANCE_FLOOR = 1e-3;

export interface VertexTestOptions {
  permutations: number;
  seed?: number;
  /** Another reading of a difference. A vertex gets the greater p of the two, so this can only take findings away. */
  secondView?(field: Float64Array): Float64Array;
}

/**
 * A p for each vertex that allows for all the others: how often, under shuffled labels, any vertex has as much of its
 * variation explained (Nichols & Holmes 2002). A row has one number for each vertex, and is overwritten.
 * Null if the design has nothing to test.
 */
export function vertexTest(
  rows: Float32Array[],
  design: Omit<Design, 'covariate'>,
  { permutations, seed = 1, secondView }: VertexTestOptions,
): Float64Array | null {
  const model = linearModel(design);
  if (!model) return null;
  const totals = sumsOfSquares(removeColumns(rows, model.reduced));
  const floor = VARIANCE_FLOOR * totals.reduce((most, total) => Math.max(most, total), 0);
  if (!(floor > 0)) return totals.fill(1);

  const loadings = model.withTerm.map((column) => loading(rows, column));
  const explained = sumsOfSquares(loadings);
  const seenAgain = secondView ? sumsOfSquares(loadings.map(secondView)) : explained;

  const scales = totals.map((total) => 1 / Math.sqrt(total + floor));
  for (const row of rows) for (let vertex = 0; vertex < row.length; vertex++) row[vertex] *= scales[vertex];
  const orders = shuffledOrders(model.blocks, permutations, seed);
  const greatest = explainedInOrders(rows, model.withTerm, orders).greatest.sort();
  return totals.map((total, vertex) => {
    const least = Math.min(explained[vertex], seenAgain[vertex]);
    return pAmong(greatest, least / (least + total - explained[vertex] + floor));
  });
}

function sumsOfSquares(rows: ArrayLike<number>[]): Float64Array {
  const sums = new Float64Array(rows[0].length);
  for (const row of rows) for (let k = 0; k < sums.length; k++) sums[k] += row[k] * row[k];
  return sums;
}
