import { expect, it } from 'vitest';
import { withChecksOf } from '../../../study/mesh-landmarks.ts';
import { outdated } from './entries.ts';

it('lets go of twins and of the oldest unedited work, and of nothing else', () => {
  const entries = Array.from({ length: 40 }, (_, k) => ({
    id: `${k}`,
    savedAt: k,
    edited: k % 2 === 0,
    fingerprint: k === 30 ? '39' : `${k}`,
  }));
  expect(outdated(entries, entries[39]).map(({ savedAt }) => savedAt)).toEqual([
    30, 15, 13, 11, 9, 7, 5, 3, 1,
  ]);
});

it('gives a check back only to the landmark that it was made for', () => {
  const at = (label, x, checked?) => ({ label, position: [x, 0, 0], checked });
  const earlier = [at('kept', 1, [4, 5, 6]), at('missing', 2, null), at('moved', 3, [7, 8, 9])];
  const points = [at('missing', 2), at('moved', 4), at('kept', 1), at('of another partner', 5, [1, 1, 1])];
  expect(withChecksOf(points, earlier).map(({ checked }) => checked)).toEqual([
    null,
    undefined,
    [4, 5, 6],
    undefined,
  ]);
});
