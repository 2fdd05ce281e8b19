import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { seededRandom } from './random.ts';
import { SparseCholesky } from './sparse-cholesky.ts';

function randomSystem(seed, size) {
  const random = seededRandom(seed);
  const dense = Matrix.eye(size).mul(0.1);
  for (let edge = 0; edge < 1.5 * size; edge++) {
    const [i, j, weight] = [Math.floor(random() * size), Math.floor(random() * size), random()];
    for (const [row, column, sign] of [
      [i, i, 1],
      [j, j, 1],
      [i, j, -1],
      [j, i, -1],
    ])
      dense.set(row, column, dense.get(row, column) + sign * weight);
  }
  const rows = dense.to2DArray().map((row) => [...row.entries()].filter(([, value]) => value !== 0));
  const rowStart = new Int32Array(size + 1);
  rows.forEach((row, index) => (rowStart[index + 1] = rowStart[index] + row.length));
  const sparse = {
    rowStart,
    columns: Int32Array.from(rows.flat(), ([column]) => column),
    values: Float64Array.from(rows.flat(), ([, value]) => value),
  };
  return { dense, sparse, load: new Float64Array(size).map(random) };
}

test.each([1, 2, 9, 40, 150])('agrees with a dense solve at size %i, pinned or not', (size) => {
  const { dense, sparse, load } = randomSystem(size, size);
  const cholesky = new SparseCholesky(sparse);
  for (const pinned of [[], [0, size >> 1]]) {
    for (const node of pinned) dense.setRow(node, Matrix.eye(size).getRow(node));
    const expected = solve(dense, Matrix.columnVector([...load])).to1DArray();
    cholesky
      .withFactor(sparse, pinned, (solve) => solve(load))
      .forEach((value, node) => expect(value).toBeCloseTo(expected[node], 9));
  }
});
