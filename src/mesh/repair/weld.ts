import { next, openEdges, segmentCycles } from '../half-edges.ts';
import { gap } from '../measures.ts';
import { vertexCount, type Mesh } from '../mesh.ts';
import { renumber, valences } from '../subset.ts';
import type { RepairLog } from './log.ts';
import { compiled } from '../../numeric/compiled.ts';
import { findOriginals } from './tidy.loops.ts';

/**
 * How far apart copies of a vertex may lie, as shares of a typical open edge. Each pass sees only what the
 * last left open, so a loose tolerance cannot harm what a tight one has closed.
 */
const TOLERANCES = [0, 1e-3, 3e-2, 0.2];
/** From this tolerance on, a pass that joins nothing is the last: the gaps that remain are meant. */
const LOOSE = 3e-2;

/**
 * Joins open edges that lie on each other, which closes triangle soup and seams. If there are none, vertices
 * that merely touch stay apart. The positions are kept, with the copies unused; faces may come out collapsed.
 */
export function weld(mesh: Mesh, log: RepairLog): Mesh {
  for (const tolerance of TOLERANCES) {
    const { positions, faces } = mesh;
    const open = openEdges(faces);
    if (open.length === 0) break;
    const exact = tolerance === 0;
    const candidates = exact ? valences(mesh) : endsOf(mesh, open);
    const original = originals(positions, candidates, tolerance, typicalLength(mesh, open));
    const meeting = meetingEdges(faces, open, original);
    if (meeting.length === 0 && tolerance >= LOOSE) break;
    if (meeting.length === 0) continue;
    // Exact copies all join, so that a surface stored twice is seen to be duplicate faces.
    const joins = exact ? candidates : endsOf(mesh, meeting);
    for (let vertex = 0; vertex < original.length; vertex++) {
      if (!joins[vertex]) original[vertex] = vertex;
      else if (original[vertex] !== vertex) log.noteVertex('weld', mesh, vertex);
    }
    mesh = { positions, faces: renumber(faces, original) };
  }
  return mesh;
}

function endsOf(mesh: Mesh, edges: Int32Array): Uint32Array {
  const { faces } = mesh;
  const marks = new Uint32Array(vertexCount(mesh));
  for (let k = 0; k < edges.length; k++) marks[faces[edges[k]]] = marks[faces[next(edges[k])]] = 1;
  return marks;
}

function originals(
  positions: Float64Array,
  candidates: Uint32Array,
  tolerance: number,
  typical: number,
): Uint32Array {
  const original = new Uint32Array(candidates.length);
  const width = Math.max(tolerance * 16, 1e-4) * typical || 1;
  compiled({ findOriginals })(
    positions,
    candidates,
    candidates.findIndex(Boolean),
    tolerance * typical,
    width,
    original,
  );
  return original;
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

/** The open edges that would lie on another if each vertex were its original. */
function meetingEdges(faces: Uint32Array, open: Int32Array, original: Uint32Array): Int32Array {
  const starts = new Uint32Array(open.length);
  const ends = new Uint32Array(open.length);
  for (let k = 0; k < open.length; k++) {
    starts[k] = original[faces[open[k]]];
    ends[k] = original[faces[next(open[k])]];
  }
  const cycles = segmentCycles(starts, ends);
  let count = 0;
  for (let k = 0; k < open.length; k++)
    if (cycles[k] !== k && starts[k] !== ends[k]) cycles[count++] = open[k];
  return cycles.subarray(0, count);
}
