// Half-edge h is entry h of `faces`: it runs from vertex faces[h] to faces[next(h)], in face h / 3.

/** The twin of a half-edge on the boundary. */
export const NONE: i32 = -1;

export function next(edge: i32): i32 {
  return edge % 3 === 2 ? edge - 2 : edge + 1;
}

export function previous(edge: i32): i32 {
  return edge % 3 === 0 ? edge + 2 : edge - 1;
}

export function faceOf(edge: i32): i32 {
  return (edge / 3) | 0;
}

export function findEdgeCycles(faces: Uint32Array, cycles: Int32Array): void {
  const ends = new Uint32Array(faces.length);
  for (let edge = 0; edge < faces.length; edge++) ends[edge] = faces[next(edge)];
  findSegmentCycles(faces, ends, cycles);
}

export function findSegmentCycles(starts: Uint32Array, ends: Uint32Array, cycles: Int32Array): void {
  let count = 0;
  for (let edge = 0; edge < starts.length; edge++) {
    if (starts[edge] >= count) count = starts[edge] + 1;
    if (ends[edge] >= count) count = ends[edge] + 1;
  }
  // The result first serves as the links of one list for each edge's lower vertex.
  const heads = new Int32Array(count).fill(NONE);
  for (let edge = starts.length - 1; edge >= 0; edge--) {
    const lower = starts[edge] < ends[edge] ? starts[edge] : ends[edge];
    cycles[edge] = heads[lower];
    heads[lower] = edge;
  }
  const seenFrom = new Int32Array(count).fill(NONE);
  const latest = new Int32Array(count);
  for (let lower = 0; lower < count; lower++) {
    for (let edge = heads[lower]; edge !== NONE;) {
      const following = cycles[edge];
      const upper = starts[edge] + ends[edge] - lower;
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
}

export function findTwins(cycles: Int32Array, twins: Int32Array): void {
  for (let edge = 0; edge < cycles.length; edge++) {
    const other = cycles[edge];
    twins[edge] = other !== edge && cycles[other] === edge ? other : NONE;
  }
}

/** Gives their count. */
export function listOpenEdges(cycles: Int32Array, open: Int32Array): i32 {
  let count = 0;
  for (let edge = 0; edge < cycles.length; edge++) if (cycles[edge] === edge) open[count++] = edge;
  return count;
}

/** The last half-edge of each edge that has more than two faces. Gives their count. */
export function listCrowdedEdges(cycles: Int32Array, lasts: Int32Array): i32 {
  let count = 0;
  for (let edge = 0; edge < cycles.length; edge++)
    if (cycles[edge] < edge && cycles[cycles[edge]] !== edge) lasts[count++] = edge;
  return count;
}
