import { faceCount, vertexCount, type Mesh } from '../mesh.ts';
import { valences } from '../subset.ts';
import { dropCollapsed, dropDuplicates } from './duplicates.ts';
import { RepairLog, type Repair } from './log.ts';
import { refusals } from './refusals.ts';
import { weld } from './weld.ts';

export interface Tidied {
  mesh: Mesh;
  repairs: Repair[];
  outward?: boolean;
}

/** The first step of every repair. */
export function tidied(file: Mesh): Tidied {
  const log = new RepairLog();
  return { mesh: tidyFaces(file, log), repairs: log.list(), outward: file.outward };
}

/** The faces of a file, each once and joined to its neighbours. Unused vertices are noted, but stay. */
export function tidyFaces(file: Mesh, log: RepairLog, { welding = true } = {}): Mesh {
  check(file);
  valences(file).forEach((valence, vertex) => valence === 0 && log.noteVertex('unused', file, vertex));
  // The copy keeps what is cached about the faces safe from the caller's later changes.
  const distinct = dropDuplicates(
    dropCollapsed({ positions: file.positions, faces: file.faces.slice() }, log),
    log,
  );
  const welded = welding ? weld(distinct, log) : distinct;
  return welded === distinct ? distinct : dropDuplicates(dropCollapsed(welded, log), log);
}

function check(mesh: Mesh): void {
  const { positions, faces } = mesh;
  const count = vertexCount(mesh);
  if (!Number.isInteger(count)) throw refusals.malformed('does not have three coordinates for each vertex');
  if (!Number.isInteger(faceCount(mesh)))
    throw refusals.malformed('does not have three corners for each face');
  if (faces.length === 0) throw refusals.points(count);
  for (let k = 0; k < positions.length; k++) {
    if (Math.abs(positions[k]) < 1e50) continue;
    throw refusals.malformed(`has the coordinate ${positions[k]} at vertex ${Math.floor(k / 3)}`);
  }
  for (let corner = 0; corner < faces.length; corner++) {
    if (faces[corner] < count) continue;
    throw refusals.malformed(
      `names vertex ${faces[corner]} in face ${Math.floor(corner / 3)}, but has only ${count} vertices`,
    );
  }
}
