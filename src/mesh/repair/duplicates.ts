import { edgeCycles, faceOf, NONE, previous } from '../half-edges.ts';
import { faceCount, vertexCount, type Mesh } from '../mesh.ts';
import { keepFaces, valences } from '../subset.ts';
import type { RepairLog } from './log.ts';

/** Drops the faces that name a vertex twice. */
export function dropCollapsed(mesh: Mesh, log: RepairLog): Mesh {
  const { faces } = mesh;
  return keepFaces(mesh, (face) => {
    const a = faces[3 * face], b = faces[3 * face + 1], c = faces[3 * face + 2]; // prettier-ignore
    if (a !== b && b !== c && c !== a) return true;
    log.noteFace('collapsed', mesh, face);
    return false;
  });
}

/**
 * Keeps the first of the faces that have the same three vertices. A fin, which is two faces back to back
 * with a tip of their own, goes altogether, unless the whole mesh is double-sided.
 */
export function dropDuplicates(mesh: Mesh, log: RepairLog): Mesh {
  const { faces } = mesh;
  const copies = findCopies(mesh);
  if (copies.length === 0) return mesh;
  const valence = valences(mesh);
  const doubleSided = 4 * copies.length > faceCount(mesh);
  const dropped = new Uint8Array(faceCount(mesh));
  for (const [first, copy] of copies) {
    const tips = [0, 1, 2].filter((k) => valence[faces[3 * faceOf(first) + k]] === 2).length;
    const isFin = !doubleSided && faces[first] !== faces[copy] && tips > 0 && tips < 3;
    dropped[faceOf(copy)] = 1;
    if (isFin) dropped[faceOf(first)] = 1;
    log.noteFace(isFin ? 'fin' : 'duplicate', mesh, faceOf(copy));
  }
  return keepFaces(mesh, (face) => !dropped[face]);
}

/** For each repeated face, a half-edge of the first such face and its own on the same edge. */
function findCopies(mesh: Mesh): [number, number][] {
  const { faces } = mesh;
  const cycles = edgeCycles(faces);
  const copies: [number, number][] = [];
  const seenIn = new Int32Array(vertexCount(mesh)).fill(NONE);
  const firstWith = new Int32Array(vertexCount(mesh));
  for (let last = 0; last < faces.length; last++) {
    if (cycles[last] >= last) continue;
    for (let edge = cycles[last]; ; edge = cycles[edge]) {
      const apex = faces[previous(edge)];
      if (seenIn[apex] !== last) firstWith[apex] = edge;
      else if (edge % 3 === 0) copies.push([firstWith[apex], edge]);
      seenIn[apex] = last;
      if (edge === last) break;
    }
  }
  return copies;
}
