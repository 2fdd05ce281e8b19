import { chordGraph, VoronoiCells } from '../mesh/geodesics.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { complexAt, modulus } from '../numeric/complex.ts';
import type { Spread } from '../surface/nodes.ts';
import type { DiskMap } from './uniformize.ts';

/** No neighbourhood is centred farther out than this: on the rim the Möbius formulas have no value. */
export const OUTERMOST = 0.99;

/** The vertices that may be samples. */
export function candidateVertices({ disk }: Pick<DiskMap, 'disk'>): Uint32Array {
  const vertices = new Uint32Array(disk.length / 2).map((_, vertex) => vertex);
  return vertices.filter((vertex) => modulus(complexAt(disk, vertex)) < OUTERMOST);
}

/** Geodesic farthest points and their cells (§4.2). The first is the farthest from `seed`, which is discarded. */
export function farthestPoints(mesh: Mesh, seed: number): Spread {
  const graph = chordGraph(mesh);
  const fromSeed = new VoronoiCells(graph);
  fromSeed.add(seed);
  return (candidates, count) => {
    const cells = new VoronoiCells(graph);
    for (let k = 0; k < count; k++) cells.add(farthest(candidates, (k === 0 ? fromSeed : cells).distances));
    return cells;
  };
}

function farthest(candidates: Uint32Array, distances: Float64Array): number {
  let best = candidates[0];
  for (let k = 1; k < candidates.length; k++) {
    if (distances[candidates[k]] > distances[best]) best = candidates[k];
  }
  return best;
}
