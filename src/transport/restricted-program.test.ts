import { expect, test } from 'vitest';
import { sum } from '../numeric/arrays.ts';
import { solveAssignment } from '../numeric/assignment.ts';
import { seededRandom } from '../numeric/random.ts';
import { solveOnCells } from './linear-program.ts';
import { solveRestricted } from './restricted-program.ts';

const size = 40;

function randomProblem(seed, { equal, total, unit = 1 }) {
  const random = seededRandom(seed);
  const [from, to] = [0, 1].map(() => Array.from({ length: size }, () => [random(), random()]));
  const costs = Float32Array.from(
    from.flatMap(([x, y]) => to.map(([u, v]) => unit * Math.hypot(x - u, y - v))),
  );
  const [rowMasses, columnMasses] = [0, 1].map(() => {
    const weights = new Float64Array(size).map(() => (equal ? 1 : 0.05 + random() ** 3));
    return weights.map((weight) => weight / sum(weights));
  });
  return { costs, rowMasses, columnMasses, total };
}

const paid = ({ costs }, flows) =>
  sum(flows.map(({ row, column, mass }) => mass * costs[row * size + column]));
const cases = [true, false].flatMap((equal) =>
  [1, 0.83, 0.1].flatMap((total) => [1, 1e-6].map((unit) => ({ equal, total, unit }))),
);

test.each(cases)("reaches the dense program's optimum within the masses: %o", async (options) => {
  const problem = randomProblem(cases.indexOf(options), options);
  const flows = await solveRestricted(problem);
  const dense = await solveOnCells(problem, [...problem.costs.keys()]);
  expect(paid(problem, flows) / paid(problem, dense.flows)).toBeCloseTo(1, 6);
  expect(sum(flows.map(({ mass }) => mass))).toBeCloseTo(options.total, 9);
  for (let k = 0; k < size; k++) {
    expect(sum(flows.filter(({ row }) => row === k).map(({ mass }) => mass))).toBeLessThan(
      problem.rowMasses[k] + 1e-9,
    );
    expect(sum(flows.filter(({ column }) => column === k).map(({ mass }) => mass))).toBeLessThan(
      problem.columnMasses[k] + 1e-9,
    );
  }
});

test.each([size, 25, 1])('equal masses and Q = %i/N give that many ones', async (ones) => {
  const flows = await solveRestricted(randomProblem(ones, { equal: true, total: ones / size }));
  expect(flows).toHaveLength(ones);
  for (const { mass } of flows) expect(mass * size).toBeCloseTo(1, 9);
  expect(new Set(flows.map(({ row }) => row)).size).toBe(ones);
  expect(new Set(flows.map(({ column }) => column)).size).toBe(ones);
});

test('the assignment that stands in for the program at equal masses has the same optimum', async () => {
  const problem = randomProblem(3, { equal: true, total: 1 });
  const flows = Array.from(solveAssignment(problem.costs, size).columnOf, (column, row) => ({
    row,
    column,
    mass: 1 / size,
  }));
  expect(paid(problem, flows)).toBeCloseTo(
    paid(problem, (await solveOnCells(problem, [...problem.costs.keys()])).flows),
    8,
  );
});
