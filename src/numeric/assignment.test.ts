import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solveAssignment } from './assignment.ts';

function bruteForce(costs, size, free = [...Array(size).keys()]) {
  if (free.length === 0) return 0;
  const row = size - free.length;
  return Math.min(
    ...free.map(
      (column) =>
        costs[row * size + column] +
        bruteForce(
          costs,
          size,
          free.filter((other) => other !== column),
        ),
    ),
  );
}

test('finds the cheapest permutation, with duals that prove it', () => {
  const matrices = fc
    .integer({ min: 1, max: 6 })
    .chain((size) =>
      fc.array(fc.integer({ min: 0, max: 9 }), { minLength: size * size, maxLength: size * size }),
    );
  fc.assert(
    fc.property(matrices, (costs) => {
      const size = Math.sqrt(costs.length);
      const { columnOf, rowPrices, columnPrices } = solveAssignment(Float32Array.from(costs), size);
      const optimum = bruteForce(costs, size);
      expect(new Set(columnOf).size).toBe(size);
      expect(columnOf.reduce((total, column, row) => total + costs[row * size + column], 0)).toBe(optimum);
      expect([...rowPrices, ...columnPrices].reduce((p, q) => p + q)).toBeCloseTo(optimum, 9);
      expect(
        costs.every((cost, cell) => cost >= rowPrices[Math.floor(cell / size)] + columnPrices[cell % size]),
      ).toBe(true);
    }),
    { seed: 1 },
  );
});

test('stops at a cost that is no number', () => {
  expect(() => solveAssignment(Float32Array.of(NaN, NaN, 1, 2), 2)).toThrow(/finite/);
});
