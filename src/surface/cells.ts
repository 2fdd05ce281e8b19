import { withScratch } from '../numeric/arena.ts';
import { indices } from '../numeric/arrays.ts';
import { memoize } from '../numeric/memo.ts';
import { Feature, FEATURE_COUNT } from './features.ts';
import type { Nodes } from './nodes.ts';

/** The length that a unit of normal counts for. It keeps the two faces of a thin wall in different cells. */
const NORMAL_WEIGHT = 0.05;
/** Farther than any point from any site. */
const FAR = 1e30;

/** Weighted points with features: a surface's vertices, or its nodes. One of no weight is left out. */
export interface Cloud {
  points: Float64Array;
  features: ArrayLike<number>;
  areas: Float64Array;
}

export interface Cells extends Nodes {
  /** The cell of each point of the cloud. */
  cellOf: Int32Array;
}

/** Evenly spread nodes for any topology: farthest points in position and normal, or `given` sites, and the means of their cells. */
export function evenCells(cloud: Cloud, count: number, given?: Uint32Array): Cells {
  const { sites, cellOf } = farthestPoints(cloud, count, given);
  const { points, features, areas } = cloud;
  const cells = {
    masses: new Float64Array(count),
    points: new Float64Array(3 * count),
    features: new Float64Array(FEATURE_COUNT * count),
  };
  const include = (point: number, cell: number, mass: number): void => {
    cells.masses[cell] += mass;
    for (let k = 0; k < 3; k++) cells.points[3 * cell + k] += mass * points[3 * point + k];
    for (let k = 0; k < FEATURE_COUNT; k++)
      cells.features[FEATURE_COUNT * cell + k] += mass * features[FEATURE_COUNT * point + k];
  };
  for (let point = 0; point < areas.length; point++) include(point, cellOf[point], areas[point]);
  for (let cell = 0; cell < count; cell++) {
    // With fewer points than cells, the last sites are repeats that own nothing.
    if (cells.masses[cell] === 0) include(sites[cell], cell, 1e-9);
    for (let k = 0; k < 3; k++) cells.points[3 * cell + k] /= cells.masses[cell];
    for (let k = 0; k < FEATURE_COUNT; k++) cells.features[FEATURE_COUNT * cell + k] /= cells.masses[cell];
  }
  return { ...cells, vertices: sites, cellOf };
}

/** Fewer nodes, merged round the first of these. Their `vertices` count the nodes. */
export const mergedNodes = (count: number): ((nodes: Nodes) => Nodes) =>
  memoize((nodes: Nodes) =>
    evenCells({ ...nodes, areas: nodes.masses }, count, Uint32Array.from(indices(count))),
  );

/**
 * Farthest points by position alone. Where one site changes many later ones do, so they must not depend on normals,
 * which decimation changes. Any mesh on a subset of the vertices that keeps these has the same ones.
 */
export const steadySites = ({ points, areas }: Omit<Cloud, 'features'>, count: number): Uint32Array =>
  farthestPoints({ points, areas }, count).sites;

/** The first site is the point farthest from the origin, so a moved copy gets the same ones. */
function farthestPoints(
  { points, features, areas }: Omit<Cloud, 'features'> & Partial<Cloud>,
  count: number,
  given?: Uint32Array,
): { sites: Uint32Array; cellOf: Int32Array } {
  const blocks = Math.ceil(areas.length / 4);
  return withScratch(
    (arena) => {
      const packed = arena.floats(24 * blocks).fill(0);
      const nearest = arena.floats(4 * blocks).fill(-1);
      let [first, most] = [0, -1];
      for (let point = 0; point < areas.length; point++) {
        if (areas[point] === 0) continue;
        let squared = 0;
        for (let axis = 0, at = 24 * (point >> 2) + (point & 3); axis < 3; axis++, at += 4) {
          packed[at] = points[3 * point + axis];
          if (features)
            packed[at + 12] = NORMAL_WEIGHT * features[FEATURE_COUNT * point + Feature.normal + axis];
          squared += points[3 * point + axis] ** 2;
        }
        nearest[point] = FAR;
        if (squared > most) [first, most] = [point, squared];
      }
      const [sites, cellOf] = [
        arena.allocate(Uint32Array, count),
        arena.allocate(Int32Array, 4 * blocks).fill(0),
      ];
      sites.set(given ?? [first]);
      arena.kernels.farthestPoints(
        packed.byteOffset,
        blocks,
        given?.length ?? 1,
        count,
        nearest.byteOffset,
        sites.byteOffset,
        cellOf.byteOffset,
      );
      return { sites: sites.slice(), cellOf: cellOf.slice(0, areas.length) };
    },
    132 * blocks + 4 * count,
  );
}
