import { memoize } from '../numeric/memo.ts';
import { NeighbourIndex } from '../numeric/neighbour-index.ts';
import { Feature, FEATURE_COUNT } from './features.ts';
import type { Surface } from './surface.ts';

/** The length that a unit of normal counts for: enough to find the face of a thin wall that looks the right way. */
const NORMAL_WEIGHT = 0.03;

/** Numbers a row: a position, and a little of its normal. */
export const ORIENTED = 6;

/** `normals` has `width` numbers a point, of which those from `at` are its normal. */
export function orientedPoints(
  points: Float64Array,
  normals: ArrayLike<number>,
  width: number,
  at: number,
): Float32Array {
  const rows = new Float32Array(2 * points.length);
  for (let point = 0; 3 * point < points.length; point++) {
    for (let axis = 0; axis < 3; axis++) {
      rows[ORIENTED * point + axis] = points[3 * point + axis];
      rows[ORIENTED * point + 3 + axis] = NORMAL_WEIGHT * normals[width * point + at + axis];
    }
  }
  return rows;
}

/** Where the vertices without area are put, out of every search's way. */
const AWAY = 1e3;

export const vertexIndex = memoize(({ points, features, areas }: Surface) => {
  const rows = orientedPoints(points, features, FEATURE_COUNT, Feature.normal);
  for (let vertex = 0; vertex < areas.length; vertex++)
    if (areas[vertex] === 0) rows[ORIENTED * vertex] = AWAY;
  return new NeighbourIndex(rows, ORIENTED);
});
