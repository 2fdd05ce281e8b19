import { memoize } from '../numeric/memo.ts';
import type { Mesh } from './mesh.ts';
import { compiled } from '../numeric/compiled.ts';
import {
  faceOf,
  findEdgeCycles,
  findSegmentCycles,
  findTwins,
  listCrowdedEdges,
  listOpenEdges,
  next,
  NONE,
  previous,
} from './half-edges.loops.ts';

export { faceOf, next, NONE, previous };

/** One number for an edge, whichever way it is named. */
export const edgeKey = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);

/** For each segment, the following one between the same two vertices, in a cycle that ascends but for one step. */
export function segmentCycles(starts: Uint32Array, ends: Uint32Array): Int32Array {
  const cycles = new Int32Array(starts.length);
  compiled({ findSegmentCycles })(starts, ends, cycles);
  return cycles;
}

/** The cycles of the half-edges: one on the boundary follows itself. `faces` must not change afterwards. */
export const edgeCycles = memoize((faces: Uint32Array): Int32Array => {
  const cycles = new Int32Array(faces.length);
  compiled({ findEdgeCycles })(faces, cycles);
  return cycles;
});

/** Each half-edge's twin, or NONE unless just two faces share its edge. The caller owns the array. */
export function twinsOf(faces: Uint32Array): Int32Array {
  const twins = new Int32Array(faces.length);
  compiled({ findTwins })(edgeCycles(faces), twins);
  return twins;
}

/** The half-edges that are alone on their edge. The array is shared. */
export const openEdges = memoize((faces: Uint32Array): Int32Array => {
  const open = new Int32Array(faces.length);
  return open.slice(0, compiled({ listOpenEdges })(edgeCycles(faces), open));
});

/** The half-edges of each edge that has more than two faces. */
export function crowdedEdges(faces: Uint32Array): number[][] {
  const [cycles, lasts] = [edgeCycles(faces), new Int32Array(faces.length / 3)];
  return Array.from(lasts.subarray(0, compiled({ listCrowdedEdges })(cycles, lasts)), (last) => {
    const edges = [cycles[last]];
    while (edges[edges.length - 1] !== last) edges.push(cycles[edges[edges.length - 1]]);
    return edges;
  });
}

/** The boundary loops of a manifold, consistently wound mesh, as vertices with the surface on the left. */
export function boundaryLoops({ positions, faces }: Mesh): number[][] {
  const open = openEdges(faces);
  const following = new Int32Array(positions.length / 3).fill(NONE);
  for (const edge of open) following[faces[edge]] = faces[next(edge)];
  const loops: number[][] = [];
  for (const edge of open) {
    const loop: number[] = [];
    for (let vertex = faces[edge]; following[vertex] !== NONE;) {
      loop.push(vertex);
      const after = following[vertex];
      following[vertex] = NONE;
      vertex = after;
    }
    if (loop.length > 0) loops.push(loop);
  }
  return loops;
}
