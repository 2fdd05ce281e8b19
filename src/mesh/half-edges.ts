import { memoize } from '../numeric/memo.ts';
import type { Mesh } from './mesh.ts';

// Half-edge h is entry h of `faces`: it runs from vertex faces[h] to faces[next(h)], in face h / 3.

export const next = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
export const previous = (edge: number): number => (edge % 3 === 0 ? edge + 2 : edge - 1);
export const faceOf = (edge: number): number => (edge / 3) | 0;

/** One number for an edge, whichever way it is named. */
export const edgeKey = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);

/** The twin of a half-edge on the boundary. */
export const NONE = -1;

/** For each segment, the following one between the same two vertices, in a cycle that ascends but for one step. */
export function segmentCycles(starts: Uint32Array, ends: Uint32Array): Int32Array {
  let count = 0;
  for (let edge = 0; edge < starts.length; edge++) count = Math.max(count, starts[edge] + 1, ends[edge] + 1);
  // The result first serves as the links of one list for each edge's lower vertex.
  const cycles = new Int32Array(starts.length);
  const heads = new Int32Array(count).fill(NONE);
  for (let edge = starts.length - 1; edge >= 0; edge--) {
    const lower = Math.min(starts[edge], ends[edge]);
    cycles[edge] = heads[lower];
    heads[lower] = edge;
  }
  const seenFrom = new Int32Array(count).fill(NONE);
  const latest = new Int32Array(count);
  for (let lower = 0; lower < count; lower++) {
    for (let edge = heads[lower]; edge !== NONE;) {
      const following = cycles[edge];
      const upper = Math.max(starts[edge], ends[edge]);
      if (seenFrom[upper] === lower) {
        cycles[edge] = cycles[latest[upper]];
        cycles[latest[upper]] = edge;
      } else {
        cycles[edge] = edge;
      }
      seenFrom[upper] = lower;
      latest[upper] = edge;
      edge = following;
    }
  }
  return cycles;
}

/** The cycles of the half-edges: one on the boundary follows itself. `faces` must not change afterwards. */
export const edgeCycles = memoize((faces: Uint32Array): Int32Array => {
  const ends = new Uint32Array(faces.length);
  for (let edge = 0; edge < faces.length; edge++) ends[edge] = faces[next(edge)];
  return segmentCycles(faces, ends);
});

/** Each half-edge's twin, or NONE unless just two faces share its edge. The caller owns the array. */
export function twinsOf(faces: Uint32Array): Int32Array {
  const cycles = edgeCycles(faces);
  const twins = new Int32Array(faces.length);
  for (let edge = 0; edge < faces.length; edge++) {
    const other = cycles[edge];
    twins[edge] = other !== edge && cycles[other] === edge ? other : NONE;
  }
  return twins;
}

/** The half-edges that are alone on their edge. */
export function openEdges(faces: Uint32Array): Int32Array {
  const cycles = edgeCycles(faces);
  const open = new Int32Array(faces.length);
  let count = 0;
  for (let edge = 0; edge < faces.length; edge++) if (cycles[edge] === edge) open[count++] = edge;
  return open.subarray(0, count);
}

/** The half-edges of each edge that has more than two faces. */
export function crowdedEdges(faces: Uint32Array): number[][] {
  const cycles = edgeCycles(faces);
  const crowded: number[][] = [];
  for (let last = 0; last < faces.length; last++) {
    if (cycles[last] >= last || cycles[cycles[last]] === last) continue;
    const edges = [cycles[last]];
    while (edges[edges.length - 1] !== last) edges.push(cycles[edges[edges.length - 1]]);
    crowded.push(edges);
  }
  return crowded;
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
