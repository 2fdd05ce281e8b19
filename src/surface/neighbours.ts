import { withScratch } from '../numeric/arena.ts';
import { memoize } from '../numeric/memo.ts';
import { Feature, FEATURE_COUNT } from './features.ts';
import type { Nodes } from './nodes.ts';

/** A node's surroundings are so many of its nearest, itself among them. */
export const NEIGHBOURS = 24;
/** The length that a unit of normal counts for, as a share of the nodes' radius. It keeps a thin wall's two faces apart. */
const NORMAL_WEIGHT = 0.2;

/** NEIGHBOURS indices for each node, the nearest first. */
export const neighboursOf = memoize(({ points, features, masses }: Nodes): Uint16Array => {
  const count = masses.length;
  const radius = Math.sqrt(points.reduce((total, x) => total + x * x, 0) / count);
  return withScratch((arena) => {
    const [byAxis, neighbours] = [arena.floats(6 * count), arena.allocate(Uint16Array, NEIGHBOURS * count)];
    for (let axis = 0, at = 0; axis < 3; axis++) {
      for (let node = 0; node < count; node++, at++) {
        byAxis[at] = points[3 * node + axis];
        byAxis[at + 3 * count] =
          NORMAL_WEIGHT * radius * features[FEATURE_COUNT * node + Feature.normal + axis];
      }
    }
    const work = arena.floats(count).byteOffset;
    arena.kernels.nearestRanks(byAxis.byteOffset, count, NEIGHBOURS, work, neighbours.byteOffset);
    return neighbours.slice();
  });
});
