import { withScratch } from '../numeric/arena.ts';
import { indices } from '../numeric/arrays.ts';
import { memoize } from '../numeric/memo.ts';
import { FEATURE_COUNT } from './features.ts';
import type { Nodes } from './nodes.ts';
import { compiled } from '../numeric/compiled.ts';
import { averageCells, packForSampling } from './cells.loops.ts';

/** The length that a unit of normal counts for. It keeps the two faces of a thin wall in different cells. */
const NORMAL_WEIGHT = 0.05;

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
  const [{ points, areas }, features] = [cloud, new Float64Array(cloud.features)];
  const { sites, cellOf } = farthestPoints(cloud, features, count, given);
  const masses = new Float64Array(count);
  const meansOf = (table: Float64Array, width: number): Float64Array => {
    const means = new Float64Array(width * count);
    compiled({ averageCells })(table, areas, cellOf, sites, means, masses);
    return means;
  };
  return {
    masses,
    points: meansOf(points, 3),
    features: meansOf(features, FEATURE_COUNT),
    vertices: sites,
    cellOf,
  };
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
  farthestPoints({ points, areas }, new Float64Array(), count).sites;

/** The first site is the point farthest from the origin, so a moved copy gets the same ones. */
function farthestPoints(
  { points, areas }: Omit<Cloud, 'features'>,
  features: Float64Array,
  count: number,
  given?: Uint32Array,
): { sites: Uint32Array; cellOf: Int32Array } {
  const blocks = Math.ceil(areas.length / 4);
  return withScratch(
    (arena) => {
      const [packed, nearest] = [arena.floats(24 * blocks).fill(0), arena.floats(4 * blocks)];
      const first = compiled({ packForSampling })(points, features, areas, NORMAL_WEIGHT, packed, nearest);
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
