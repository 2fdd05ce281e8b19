import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { withScratch } from './arena.ts';
import { argMin, column, sum } from './arrays.ts';
import { DistanceTable } from './distance-table.ts';
import { seededRandom } from './random.ts';
import { BALANCE, ITERATIONS, SoftMatching } from './soft-matching.ts';

const random = seededRandom(7);
const expectClose = (actual, expected, digits) =>
  expected.forEach((value, k) => expect(actual[k]).toBeCloseTo(value, digits));

test('multiply agrees with a plain product', () => {
  const [left, right] = [Matrix.rand(6, 7, { random }), Matrix.rand(7, 24, { random })];
  withScratch((arena) => {
    const product = arena.floats(6 * 24);
    arena.multiply(arena.copy(left.to1DArray()), arena.copy(right.to1DArray()), product, 7);
    expectClose(product, left.mmul(right).to1DArray(), 5);
  });
});

test("Cholesky's factor and back substitution agree with a plain solve", () => {
  const root = Matrix.rand(20, 20, { random });
  const matrix = root.mmul(root.transpose()).add(Matrix.eye(20));
  const sides = Matrix.rand(3, 20, { random });
  withScratch((arena) => {
    const system = arena.copy([...matrix.to1DArray(), ...sides.to1DArray()]);
    arena.kernels.cholesky(system.byteOffset, 20, 23);
    arena.kernels.backSubstitute(system.byteOffset, 20, system.subarray(400).byteOffset, 3);
    expectClose(system.subarray(400), solve(matrix, sides.transpose()).transpose().to1DArray(), 4);
  });
});

test('a distance table agrees with brute force', () => {
  const [sources, targets] = [0, 1].map(() => new Float64Array(36 * 5).map(random));
  const expected = Array.from({ length: 36 * 36 }, (_, cell) =>
    sum(
      [0, 1, 2, 3].map(
        (axis) => (sources[5 * Math.floor(cell / 36) + axis] - targets[5 * (cell % 36) + axis]) ** 2,
      ),
    ),
  );
  withScratch((arena) => {
    const table = new DistanceTable(arena, 36, 5, 4).measure(sources, targets);
    expectClose(table.distances, expected, 5);
    const nearest = table.nearest();
    for (let k = 0; k < 36; k++) {
      expect(nearest.targets[k]).toBe(argMin(expected.slice(36 * k, 36 * k + 36)));
      expect(nearest.sources[k]).toBe(argMin(column(expected, 36, k)));
    }
  });
});

test('a soft matching agrees with the plain iteration', () => {
  const size = 24;
  const cost = Matrix.rand(size, size, { random }).mul(0.1);
  const [rowMasses, columnMasses] = [0, 1].map(() => Matrix.rand(size, 1, { random }).add(0.5).div(size));
  const kernel = Matrix.exp(Matrix.mul(cost, -1 / (2 * 0.1 ** 2)));
  let [u, v] = [rowMasses, columnMasses];
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    [u, v] = [
      kernel.mmul(v).pow(-BALANCE).mul(rowMasses).mul(u).sqrt(),
      kernel.transpose().mmul(u).pow(-BALANCE).mul(columnMasses).mul(v).sqrt(),
    ];
  }
  const expected = kernel.mulColumnVector(u).mulRowVector(v.transpose());
  expected.div(expected.sum());
  withScratch((arena) => {
    const matching = new SoftMatching(arena, rowMasses.to1DArray(), columnMasses.to1DArray());
    matching.match(arena.copy(cost.to1DArray()), 0.1);
    expectClose(matching.plan, expected.to1DArray(), 6);

    const fields = Matrix.rand(2, size, { random });
    const [given, sums] = [arena.copy(fields.to1DArray()), arena.floats(2 * size)];
    expectClose(matching.sumOverColumns(given, sums), fields.mmul(expected.transpose()).to1DArray(), 6);
    expectClose(matching.sumOverRows(given, sums), fields.mmul(expected).to1DArray(), 6);
  });
});
