import { expect, it } from 'vitest';
import { defaultSettings } from '../../pair/settings.ts';
import { grownOptions, usualOptions } from './usual-options.ts';

const usual = (count) => usualOptions(defaultSettings, count);

it('drops transport, and then all pairs, as a new collection gets larger', () => {
  expect([16, 17, 149, 150].map(usual).map(({ distances, pairs }) => [distances.length, pairs])).toEqual([
    [2, undefined],
    [1, undefined],
    [1, undefined],
    [1, 'nearest'],
  ]);
});

it('changes to the nearest pairs only for a large addition, and never against a choice', () => {
  expect(grownOptions(usual(149), 149, 155).pairs).toBeUndefined();
  expect(grownOptions(usual(149), 149, 300).pairs).toBe('nearest');
  expect(grownOptions({ ...usual(149), pairs: 'all' }, 149, 300).pairs).toBe('all');
});
