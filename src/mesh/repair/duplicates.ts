import { edgeCycles, faceOf } from '../half-edges.ts';
import { faceCount, vertexCount, type Mesh } from '../mesh.ts';
import { keepFaces, valences } from '../subset.ts';
import type { RepairLog } from './log.ts';
import { compiled } from '../../numeric/compiled.ts';
import { listCollapsed, listCopies } from './tidy.loops.ts';

/** Drops the faces that name a vertex twice. */
export function dropCollapsed(mesh: Mesh, log: RepairLog): Mesh {
  const listed = new Int32Array(faceCount(mesh));
  const collapsed = listed.subarray(0, compiled({ listCollapsed })(mesh.faces, listed));
  if (collapsed.length === 0) return mesh;
  const dropped = new Uint8Array(faceCount(mesh));
  for (const face of collapsed) {
    dropped[face] = 1;
    log.noteFace('collapsed', mesh, face);
  }
  return keepFaces(mesh, (face) => !dropped[face]);
}

/**
 * Keeps the first of the faces that have the same three vertices. A fin, which is two faces back to back
 * with a tip of their own, goes altogether, unless the whole mesh is double-sided.
 */
export function dropDuplicates(mesh: Mesh, log: RepairLog): Mesh {
  const { faces } = mesh;
  const copies = new Int32Array(2 * faceCount(mesh));
  const count = compiled({ listCopies })(faces, edgeCycles(faces), vertexCount(mesh), copies);
  if (count === 0) return mesh;
  const valence = valences(mesh);
  const doubleSided = 4 * count > faceCount(mesh);
  const dropped = new Uint8Array(faceCount(mesh));
  for (let pair = 0; pair < count; pair++) {
    const [first, copy] = copies.subarray(2 * pair);
    const tips = [0, 1, 2].filter((k) => valence[faces[3 * faceOf(first) + k]] === 2).length;
    const isFin = !doubleSided && faces[first] !== faces[copy] && tips > 0 && tips < 3;
    dropped[faceOf(copy)] = 1;
    if (isFin) dropped[faceOf(first)] = 1;
    log.noteFace(isFin ? 'fin' : 'duplicate', mesh, faceOf(copy));
  }
  return keepFaces(mesh, (face) => !dropped[face]);
}
