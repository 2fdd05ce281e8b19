import { expect, test } from 'vitest';
import { seededRandom } from './random.ts';
import { nearestInTriangle } from './triangle.ts';

test.each([2, 3, 8])('no point of a grid over the triangle is nearer, in %i dimensions', (dimension) => {
  const random = seededRandom(dimension);
  for (let trial = 0; trial < 200; trial++) {
    // Coarse coordinates make many triangles degenerate.
    const points = new Float64Array(3 * dimension).map(() => Math.round(2 * random()));
    const query = new Float64Array(dimension).map(() => 3 * random() - 0.5);
    const squaredTo = (weights) =>
      query.reduce(
        (total, value, axis) =>
          total +
          (weights.reduce((at, weight, corner) => at + weight * points[corner * dimension + axis], 0) -
            value) **
            2,
        0,
      );
    const weights = [0, 0, 0];
    const squared = nearestInTriangle(points, 0, 1, 2, query, weights);
    expect(Math.min(...weights)).toBeGreaterThanOrEqual(0);
    expect(squared).toBeCloseTo(squaredTo(weights), 9);
    let least = Infinity;
    for (let s = 0; s <= 20; s++)
      for (let t = 0; s + t <= 20; t++)
        least = Math.min(least, squaredTo([1 - (s + t) / 20, s / 20, t / 20]));
    expect(squared).toBeLessThanOrEqual(least + 1e-9);
  }
});
