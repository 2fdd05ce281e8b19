import { expect, it } from 'vitest';
import { labelPlace, overlap } from './labels.ts';

const view = { x: 0, y: 0, width: 400, height: 300 };

it('finds room for every label of a crowd', () => {
  const marks = Array.from({ length: 12 }, (_, k) => ({ x: 200 + 6 * (k % 4), y: 150 + 2 * k, size: 5 }));
  const taken = marks.map(({ x, y }) => ({ x: x - 5, y: y - 5, width: 10, height: 10 }));
  for (const mark of marks) {
    const box = labelPlace(mark, 32, view, taken);
    expect(taken.filter((other) => overlap(box, other))).toEqual([]);
    taken.push(box);
  }
});

it('keeps a label inside the view, or leaves it out', () => {
  const { x, y, width } = labelPlace({ x: 398, y: 2, size: 5 }, 80, view, []);
  expect(x + width).toBeLessThanOrEqual(400);
  expect(y).toBeGreaterThanOrEqual(0);
  expect(labelPlace({ x: 200, y: 150, size: 5 }, 500, view, [])).toBeNull();
});
