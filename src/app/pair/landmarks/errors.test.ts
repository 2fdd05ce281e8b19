import { expect, it } from 'vitest';
import { landmarkErrors } from './errors.ts';

const at = (label, x) => ({ label, position: x === null ? null : [x, 0, 0] });

it('pairs by label, whatever the order, and leaves out what has no partner or no place', () => {
  expect(
    landmarkErrors([at('p', 0), at('q', 0), at('r', 0), at('s', null)], [at('s', 9), at('q', 2), at('p', 1)]),
  ).toEqual({ errors: [1, 2, null, null] });
});

it('pairs by order only when labels cannot and the lists are equally long, and says so', () => {
  expect(landmarkErrors([at('p', 0), at('q', 0)], [at('1', 3), at('2', 4)])).toEqual({
    errors: [3, 4],
    note: expect.stringContaining('by order'),
  });
  expect(landmarkErrors([at('p', 0), at('p', 0)], [at('p', 3), at('p', 4)]).errors).toEqual([3, 4]);
  expect(landmarkErrors([at('p', 0), at('q', 0)], [at('1', 3)])).toEqual({
    errors: [null, null],
    note: expect.stringContaining('2 landmarks against 1'),
  });
});
