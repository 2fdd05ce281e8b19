import { next, NONE, openEdges, segmentCycles } from '../half-edges.ts';
import { gap, squaredGap } from '../measures.ts';
import { vertexCount, type Mesh } from '../mesh.ts';
import { renumber } from '../subset.ts';
import type { RepairLog } from './log.ts';

/**
 * How far apart copies of a vertex may lie, as shares of a typical open edge. Each pass sees only what the
 * last left open, so a loose tolerance cannot harm what a tight one has closed.
 */
const TOLERANCES = [0, 1e-3, 3e-2];
/** Bounds the search where very many vertices fall into one cell. */
const MOST_PROBES = 256;

/**
 * Joins open edges that lie on each other, which closes triangle soup and seams. Vertices that merely
 * touch stay apart. The positions are kept, with the copies unused; faces may come out collapsed.
 */
export function weld(mesh: Mesh, log: RepairLog): Mesh {
  for (const tolerance of TOLERANCES) {
    const open = openEdges(mesh.faces);
    if (open.length === 0) break;
    mesh = stitch(mesh, open, originals(mesh, open, tolerance), log);
  }
  return mesh;
}

/** For each vertex, the first end of an open edge within reach of it, or else itself. */
function originals(mesh: Mesh, open: Int32Array, tolerance: number): Uint32Array {
  const { positions, faces } = mesh;
  const isOpen = new Uint8Array(vertexCount(mesh));
  for (let k = 0; k < open.length; k++) isOpen[faces[open[k]]] = isOpen[faces[next(open[k])]] = 1;
  const typical = typicalLength(mesh, open);
  const reach = tolerance * typical;
  const cell = Math.max(tolerance * 16, 1e-4) * typical || 1;
  const origin = 3 * faces[open[0]];
  // The odd offset keeps the vertices of a regular grid off the cells' walls.
  const cellOf = (vertex: number, axis: number, shift: number): number =>
    Math.floor((positions[3 * vertex + axis] - positions[origin + axis] + shift) / cell + 0.382);

  const mask = 2 ** Math.ceil(Math.log2(open.length)) - 1;
  const heads = new Int32Array(mask + 1).fill(NONE);
  const links = new Int32Array(isOpen.length);
  const original = new Uint32Array(isOpen.length);
  for (let vertex = 0; vertex < isOpen.length; vertex++) {
    original[vertex] = vertex;
    if (!isOpen[vertex]) continue;
    let least = reach * reach;
    for (let x = cellOf(vertex, 0, -reach), i = cellOf(vertex, 0, reach) - x; i >= 0; i--) {
      for (let y = cellOf(vertex, 1, -reach), j = cellOf(vertex, 1, reach) - y; j >= 0; j--) {
        for (let z = cellOf(vertex, 2, -reach), k = cellOf(vertex, 2, reach) - z; k >= 0; k--) {
          let other = heads[hash(x + i, y + j, z + k) & mask];
          for (let probe = 0; other !== NONE && probe < MOST_PROBES; other = links[other], probe++) {
            const squared = squaredGap(positions, vertex, other);
            if (squared > least) continue;
            least = squared;
            original[vertex] = other;
          }
        }
      }
    }
    if (original[vertex] !== vertex) continue;
    const slot = hash(cellOf(vertex, 0, 0), cellOf(vertex, 1, 0), cellOf(vertex, 2, 0)) & mask;
    links[vertex] = heads[slot];
    heads[slot] = vertex;
  }
  return original;
}

function hash(x: number, y: number, z: number): number {
  const mixed = Math.imul(Math.imul(Math.imul(x, 0x9e3779b1) + y, 0x85ebca6b) + z, 0xc2b2ae35);
  return mixed ^ (mixed >>> 15);
}

/** The lower quartile of a sample of the edges' lengths. */
function typicalLength({ positions, faces }: Mesh, edges: Int32Array): number {
  const lengths: number[] = [];
  for (let k = 0; k < edges.length; k += 1 + 3 * Math.floor(edges.length / 3000)) {
    const length = gap(positions, faces[edges[k]], faces[next(edges[k])]);
    if (length > 0) lengths.push(length);
  }
  return Float64Array.from(lengths).sort()[lengths.length >> 2] ?? 0;
}

/** Replaces a vertex by its original where that brings two open edges together. */
function stitch(mesh: Mesh, open: Int32Array, original: Uint32Array, log: RepairLog): Mesh {
  const { positions, faces } = mesh;
  const starts = new Uint32Array(open.length);
  const ends = new Uint32Array(open.length);
  for (let k = 0; k < open.length; k++) {
    starts[k] = original[faces[open[k]]];
    ends[k] = original[faces[next(open[k])]];
  }
  const cycles = segmentCycles(starts, ends);
  const joins = new Uint8Array(original.length);
  for (let k = 0; k < open.length; k++) {
    if (cycles[k] === k || starts[k] === ends[k]) continue;
    joins[faces[open[k]]] = joins[faces[next(open[k])]] = 1;
  }
  if (!joins.includes(1)) return mesh;
  for (let vertex = 0; vertex < original.length; vertex++) {
    if (!joins[vertex]) original[vertex] = vertex;
    else if (original[vertex] !== vertex) log.noteVertex('weld', mesh, vertex);
  }
  return { positions, faces: renumber(faces, original) };
}
