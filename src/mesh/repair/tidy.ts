import { faceCount, vertexCount, type Mesh } from '../mesh.ts';
import { valences } from '../subset.ts';
import { dropCollapsed, dropDuplicates } from './duplicates.ts';
import { RepairLog, type Repair } from './log.ts';
import { refusals } from './refusals.ts';
import { weld } from './weld.ts';
import { compiled } from '../../numeric/compiled.ts';
import { placesOf } from '../../numeric/arrays.ts';
import { firstWildCoordinate, firstWildCorner } from './tidy.loops.ts';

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
  for (const vertex of placesOf(valences(file), 0)) log.noteVertex('unused', file, vertex);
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
  const wild = compiled({ firstWildCoordinate })(positions);
  if (wild >= 0)
    throw refusals.malformed(`has the coordinate ${positions[wild]} at vertex ${Math.floor(wild / 3)}`);
  const corner = compiled({ firstWildCorner })(faces, count);
  if (corner < 0) return;
  throw refusals.malformed(
    `names vertex ${faces[corner]} in face ${Math.floor(corner / 3)}, but has only ${count} vertices`,
  );
}
