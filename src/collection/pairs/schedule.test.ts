import fc from 'fast-check';
import { expect, it } from 'vitest';
import { pairCount, pairIndex } from '../../shape/distance-matrix.ts';
import { indices } from '../../numeric/arrays.ts';
import { tiles } from './schedule.ts';

const pairsOf = (size, index, count) =>
  [...tiles(size, { index, count })].flatMap(({ specimen, partners }) =>
    partners.map((j) => pairIndex(specimen, j)),
  );

it('deals every pair to exactly one shard', () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 130 }), fc.integer({ min: 1, max: 40 }), (size, count) => {
      const dealt = indices(count).flatMap((k) => pairsOf(size, k + 1, count));
      expect(dealt.sort((a, b) => a - b)).toEqual(indices(Math.abs(pairCount(size))));
    }),
    { seed: 1, numRuns: 40 },
  );
});

it('gives the shards of a large collection equal work', () => {
  for (const index of [1, 8, 32])
    expect(pairsOf(1000, index, 32).length / (pairCount(1000) / 32)).toBeCloseTo(1, 1);
});
