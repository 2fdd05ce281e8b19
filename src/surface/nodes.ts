import type { VoronoiCells } from '../mesh/geodesics.ts';
import { indicesWhere } from '../numeric/arrays.ts';
import { FEATURE_COUNT } from './features.ts';
import type { Operators } from './operators.ts';

export const NODES = 300;

/**
 * The coarse stand-in for a surface on which its dense map is fitted: evenly spread cells, any prefix of them even
 * too. Unlike the samples of transport they cover the parts that flattening crowds against the rim.
 */
export interface Nodes {
  /** Each cell's site. */
  vertices: Uint32Array;
  /** Each cell's area. */
  masses: Float64Array;
  /** Means over each cell, which depend less on the triangulation than a site's own values. */
  points: Float64Array;
  features: Float64Array;
}

/** Spreads `count` sites over the `candidates`. Fewer sites are a prefix of more. */
export type Spread = (candidates: Uint32Array, count: number) => VoronoiCells;

export function chooseNodes({ mesh, areas }: Operators, features: Float32Array, spread: Spread): Nodes {
  const onRim = new Set(mesh.rim);
  const inner = indicesWhere(areas.length, (vertex) => !onRim.has(vertex));
  const cells = spread(inner, NODES);
  return {
    vertices: Uint32Array.from(cells.sites),
    masses: cells.totals(areas),
    points: cells.means(mesh.positions, 3, areas),
    features: cells.means(features, FEATURE_COUNT, areas),
  };
}
