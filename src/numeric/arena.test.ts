import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { keptInArena, withScratch } from './arena.ts';
import { seededRandom } from './random.ts';
import { BALANCE, ITERATIONS, REACH, SoftMatching } from './soft-matching.ts';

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
  const sides = Matrix.rand(7, 20, { random });
  withScratch((arena) => {
    const system = arena.copy([...matrix.to1DArray(), ...sides.to1DArray()]);
    arena.cholesky(system, 20);
    arena.kernels.backSubstitute(system.byteOffset, 20, system.subarray(400).byteOffset, 7);
    expectClose(system.subarray(400), solve(matrix, sides.transpose()).transpose().to1DArray(), 4);
  });
});

test('a soft matching agrees with the plain iteration', () => {
  const [size, width, blur] = [96, 5, 0.07];
  const [sources, targets] = [0, 1].map(() => Matrix.rand(size, width, { random }).mul(0.5));
  // One point is far from all, and must still be matched.
  sources.setRow(0, [0.8, 0.5, 0.5, 0.5, 0.5]);
  for (const points of [sources, targets]) points.mul(8192).round().div(8192);
  const cost = new Matrix(size, size).apply(function (i, j) {
    this.set(
      i,
      j,
      Matrix.sub(sources.getRowVector(i), targets.getRowVector(j)).norm() ** 2 / (2 * blur ** 2),
    );
  });
  const [ofRows, ofColumns] = [cost.min('row'), cost.min('column')];
  const kernel = new Matrix(size, size).apply(function (i, j) {
    this.set(
      i,
      j,
      cost.get(i, j) > Math.max(ofRows[i], ofColumns[j]) + REACH ? 0 : Math.exp(-cost.get(i, j)),
    );
  });
  expect(kernel.to1DArray().filter((entry) => entry === 0).length).toBeGreaterThan(size ** 2 / 2);
  const [rowMasses, columnMasses] = [0, 1].map(() => Matrix.rand(size, 1, { random }).add(0.5).div(size));
  let [u, v] = [rowMasses, columnMasses];
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    [u, v] = [
      kernel.mmul(v).pow(-BALANCE).mul(rowMasses).mul(u).sqrt(),
      kernel.transpose().mmul(u).pow(-BALANCE).mul(columnMasses).mul(v).sqrt(),
    ];
  }
  const plan = kernel.mulColumnVector(u).mulRowVector(v.transpose());
  plan.div(plan.sum());
  withScratch((arena) => {
    const setOf = (rows, masses) => {
      const points = arena.doubles(size * width);
      points.set(rows.to1DArray());
      return { points, masses: masses.to1DArray() };
    };
    const matching = new SoftMatching(arena, [setOf(sources, rowMasses), setOf(targets, columnMasses)]);
    matching.match(blur);
    const fields = [0, 1].map(() => Matrix.rand(2, size, { random }));
    const sums = [0, 1].map(() => arena.floats(2 * size));
    matching.exchange(
      fields.map((field) => arena.copy(field.to1DArray())),
      sums,
    );
    expectClose(sums[0], fields[1].mmul(plan.transpose()).to1DArray(), 6);
    expectClose(sums[1], fields[0].mmul(plan).to1DArray(), 6);
  });
});

test('what is kept in an arena is whole whenever it is asked for, however much else has come', () => {
  const kept = keptInArena(
    (values: Int32Array) => values.byteLength + 64,
    (values, arena) => arena.integers(values),
  );
  const lists = [1e5, 2e5, 3e5, 1e3, 2e6, 1e6, 2e6, 2e6, 2e6, 2e6, 2e6].map((length, k) =>
    new Int32Array(length).fill(k),
  );
  for (let turn = 0; turn < 80; turn++) {
    const k = Math.floor(random() * (turn < 40 ? 4 : lists.length));
    const own = kept(lists[k]);
    expect([own.length, own[0], own.at(-1)]).toEqual([lists[k].length, k, k]);
  }
});
