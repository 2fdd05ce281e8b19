import { expect, test } from 'vitest';
import { NeighbourIndex } from './neighbour-index.ts';
import { seededRandom } from './random.ts';

test.each([
  [1, 3],
  [13, 2],
  [640, 2],
  [777, 11],
  [2300, 6],
])('finds what brute force finds among %i points in %i dimensions', (count, dimension) => {
  const random = seededRandom(count);
  // Rounding makes many coordinates equal, which is where a median split can go wrong.
  const clouds = [0, 1, 2, 3].map(() =>
    new Float64Array(count * dimension).map(() => Math.round(8 * random()) / 8),
  );
  const indexes = clouds.map((points) => new NeighbourIndex(points, dimension));
  for (let trial = 0; trial < 60; trial++) {
    const chosen = Math.floor(random() * clouds.length);
    const points = clouds[chosen];
    const query = new Float64Array(dimension).map(() => 1.4 * random() - 0.2);
    const exact = Array.from({ length: count }, (_, point) =>
      query.reduce((total, value, axis) => total + (value - points[point * dimension + axis]) ** 2, 0),
    );
    const least = Math.min(...exact);
    const found = indexes[chosen].search(query, 3, 0.2);
    const listed = [...found.indices.subarray(0, found.count)];

    expect(exact[found.nearest]).toBeCloseTo(least, 5);
    const twice = indexes[chosen].nearest(Float64Array.of(...query, ...query));
    expect(exact[twice.indices[1]]).toBeCloseTo(least, 5);
    expect(twice.squaredDistances[0]).toBeCloseTo(least, 5);
    expect(new Set(listed).size).toBe(listed.length);
    expect(listed.every((point, k) => Math.abs(found.squaredDistances[k] - exact[point]) < 1e-5)).toBe(true);
    const reach = least + Math.min(3 * least, 0.2) - 1e-5;
    expect([...exact.keys()].filter((point) => exact[point] < reach && !listed.includes(point))).toEqual([]);
  }
});
