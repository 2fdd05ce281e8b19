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
): Float64Array {
  const rows = new Float64Array(2 * points.length);
  for (let point = 0; 3 * point < points.length; point++) {
    for (let axis = 0; axis < 3; axis++) {
      rows[ORIENTED * point + axis] = points[3 * point + axis];
      rows[ORIENTED * point + 3 + axis] = NORMAL_WEIGHT * normals[width * point + at + axis];
    }
  }
  return rows;
}

/** Finds the nearest of some oriented points to each of others. */
export class OrientedIndex {
  private readonly index: NeighbourIndex;

  constructor(readonly rows: Float64Array) {
    this.index = new NeighbourIndex(rows, ORIENTED);
  }

  nearest(queries: Float64Array): { indices: Int32Array; squaredDistances: Float64Array } {
    const indices = new Int32Array(queries.length / ORIENTED);
    const squaredDistances = new Float64Array(indices.length);
    const query = new Float64Array(ORIENTED);
    for (let k = 0; k < indices.length; k++) {
      for (let axis = 0; axis < ORIENTED; axis++) query[axis] = queries[ORIENTED * k + axis];
      indices[k] = this.index.search(query).nearest;
      for (let axis = 0; axis < ORIENTED; axis++)
        squaredDistances[k] += (query[axis] - this.rows[ORIENTED * indices[k] + axis]) ** 2;
    }
    return { indices, squaredDistances };
  }
}

/** Where the vertices without area are put, out of every search's way. */
const AWAY = 1e3;

export const vertexIndex = memoize(({ points, features, areas }: Surface) => {
  const rows = orientedPoints(points, features, FEATURE_COUNT, Feature.normal);
  for (let vertex = 0; vertex < areas.length; vertex++)
    if (areas[vertex] === 0) rows[ORIENTED * vertex] = AWAY;
  return new OrientedIndex(rows);
});
