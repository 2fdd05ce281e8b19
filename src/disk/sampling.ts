import { chordGraph, farthestCells, type VoronoiCells } from '../mesh/geodesics.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { argMax, gather, indicesWhere } from '../numeric/arrays.ts';
import type { Graph } from '../numeric/sparse.ts';
import type { DiskMap } from './uniformize.ts';

/** No neighbourhood is centred farther out than this: on the rim the Möbius formulas have no value. */
export const OUTERMOST = 0.99;

/** The vertices that may be samples. */
export function candidateVertices({ disk }: Pick<DiskMap, 'disk'>): Uint32Array {
  return indicesWhere(
    disk.length / 2,
    (vertex) => disk[2 * vertex] ** 2 + disk[2 * vertex + 1] ** 2 < OUTERMOST ** 2,
  );
}

/** Spreads `count` sites over the `candidates`. Fewer sites are a prefix of more. */
export type Spread = (candidates: Uint32Array, count: number) => VoronoiCells;

/** Geodesic farthest points and their cells (§4.2). The first is the farthest from `seed`, which is discarded. */
export function farthestPoints(mesh: Mesh, seed: number, rings?: Graph): Spread {
  const graph = chordGraph(mesh, rings);
  const { distances } = farthestCells(graph, seed);
  return (candidates, count) =>
    farthestCells(graph, candidates[argMax(gather(distances, 1, candidates))], candidates, count);
}
