import { expect, test } from 'vitest';
import { KdTree } from './kd-tree.ts';
import { seededRandom } from './random.ts';

test.each([
  [1, 3],
  [13, 2],
  [500, 2],
  [777, 8],
])('finds what brute force finds among %i points in %i dimensions', (count, dimension) => {
  const random = seededRandom(count);
  // Rounding makes many coordinates equal, which is where a median split can go wrong.
  const points = new Float64Array(count * dimension).map(() => Math.round(8 * random()) / 8);
  const tree = new KdTree(points, dimension);
  for (let trial = 0; trial < 100; trial++) {
    const query = new Float64Array(dimension).map(() => 1.4 * random() - 0.2);
    const distance = (index) =>
      Math.hypot(...query.map((value, axis) => value - points[index * dimension + axis]));
    expect(distance(tree.nearest(query))).toBeCloseTo(
      Math.min(...Array.from({ length: count }, (_, index) => distance(index))),
      12,
    );
  }
});
