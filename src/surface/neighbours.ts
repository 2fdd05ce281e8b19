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
  const weight = (NORMAL_WEIGHT * radius) ** 2;
  const neighbours = new Uint16Array(NEIGHBOURS * count);
  const least = new Float64Array(NEIGHBOURS);
  for (let node = 0, at = 0; node < count; node++, at += NEIGHBOURS) {
    least.fill(Infinity);
    for (let other = 0; other < count; other++) {
      let squared = 0;
      for (let axis = 0; axis < 3; axis++) {
        const turn =
          features[FEATURE_COUNT * node + Feature.normal + axis] -
          features[FEATURE_COUNT * other + Feature.normal + axis];
        squared += (points[3 * node + axis] - points[3 * other + axis]) ** 2 + weight * turn * turn;
      }
      let k = NEIGHBOURS - 1;
      if (squared >= least[k]) continue;
      for (; k > 0 && least[k - 1] > squared; k--) {
        least[k] = least[k - 1];
        neighbours[at + k] = neighbours[at + k - 1];
      }
      least[k] = squared;
      neighbours[at + k] = other;
    }
  }
  return neighbours;
});
