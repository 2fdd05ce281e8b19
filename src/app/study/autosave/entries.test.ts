import { expect, it } from 'vitest';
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
