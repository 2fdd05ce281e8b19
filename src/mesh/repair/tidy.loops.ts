import { NONE, previous } from '../half-edges.loops.ts';
import { squaredGap } from '../measures.loops.ts';

/** The place of the first that is too large or no number, or NONE. */
export function firstWildCoordinate(positions: Float64Array): i32 {
  for (let k = 0; k < positions.length; k++) if (!(Math.abs(positions[k]) < 1e50)) return k;
  return NONE;
}

/** The first corner that names no vertex, or NONE. */
export function firstWildCorner(faces: Uint32Array, vertexCount: i32): i32 {
  for (let k = 0; k < faces.length; k++) if (faces[k] < 0 || faces[k] >= vertexCount) return k;
  return NONE;
}

/** The faces that name a vertex twice. Gives their count. */
export function listCollapsed(faces: Uint32Array, collapsed: Int32Array): i32 {
  let count = 0;
  for (let face = 0; 3 * face < faces.length; face++) {
    const a = faces[3 * face], b = faces[3 * face + 1], c = faces[3 * face + 2]; // prettier-ignore
    if (a === b || b === c || c === a) collapsed[count++] = face;
  }
  return count;
}

/** For each repeated face, a half-edge of the first such face and then its own on the same edge. Gives their count. */
export function listCopies(
  faces: Uint32Array,
  cycles: Int32Array,
  vertexCount: i32,
  copies: Int32Array,
): i32 {
  const seenIn = new Int32Array(vertexCount).fill(NONE);
  const firstWith = new Int32Array(vertexCount);
  let count = 0;
  for (let last = 0; last < faces.length; last++) {
    if (cycles[last] >= last) continue;
    for (let edge = cycles[last]; ; edge = cycles[edge]) {
      const apex = faces[previous(edge)];
      if (seenIn[apex] !== last) firstWith[apex] = edge;
      else if (edge % 3 === 0) {
        copies[2 * count] = firstWith[apex];
        copies[2 * count++ + 1] = edge;
      }
      seenIn[apex] = last;
      if (edge === last) break;
    }
  }
  return count;
}

/** Bounds the search where very many vertices fall into one cell. */
const MOST_PROBES = 256;

/** Along one axis. The odd offset keeps the vertices of a regular grid off the cells' walls. */
function cellOf(offset: f64, width: f64): f64 {
  return Math.floor(offset / width + 0.382);
}

function slotOf(x: f64, y: f64, z: f64, mask: i32): i32 {
  const mixed = Math.imul(Math.imul(Math.imul(x, 0x1e3779b1) + y, 0x05ebca6b) + z, 0x42b2ae35) as i32;
  return (mixed ^ (mixed >>> 15)) & mask;
}

/**
 * For each vertex that is marked as a candidate, the nearest earlier original within reach, or else itself. The search
 * goes through cells of some `width`, counted from the vertex `origin`.
 */
export function findOriginals(
  p: Float64Array,
  candidates: Uint32Array,
  origin: i32,
  reach: f64,
  width: f64,
  original: Uint32Array,
): void {
  let mask = 1;
  while (mask < candidates.length) mask = 2 * mask + 1;
  const heads = new Int32Array(mask + 1).fill(NONE);
  const links = new Int32Array(candidates.length);
  for (let vertex = 0; vertex < candidates.length; vertex++) {
    original[vertex] = vertex;
    if (!candidates[vertex]) continue;
    const u = p[3 * vertex] - p[3 * origin], v = p[3 * vertex + 1] - p[3 * origin + 1], w = p[3 * vertex + 2] - p[3 * origin + 2]; // prettier-ignore
    const x = cellOf(u - reach, width), y = cellOf(v - reach, width), z = cellOf(w - reach, width); // prettier-ignore
    let least = reach * reach;
    for (let i = cellOf(u + reach, width) - x; i >= 0; i--) {
      for (let j = cellOf(v + reach, width) - y; j >= 0; j--) {
        for (let k = cellOf(w + reach, width) - z; k >= 0; k--) {
          let other = heads[slotOf(x + i, y + j, z + k, mask)];
          for (let probe = 0; other !== NONE && probe < MOST_PROBES; other = links[other], probe++) {
            const squared = squaredGap(p, vertex, other);
            if (squared > least) continue;
            least = squared;
            original[vertex] = other;
          }
        }
      }
    }
    if (original[vertex] !== vertex) continue;
    const slot = slotOf(cellOf(u, width), cellOf(v, width), cellOf(w, width), mask);
    links[vertex] = heads[slot];
    heads[slot] = vertex;
  }
}
