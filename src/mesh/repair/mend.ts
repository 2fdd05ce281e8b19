import { placesOf, sum } from '../../numeric/arrays.ts';
import { boundaryLoops, twinsOf } from '../half-edges.ts';
import { loopArea, loopCentre, loopLength, sizeOf, volumeFrom } from '../measures.ts';
import { faceCount, vertexCount, type Mesh } from '../mesh.ts';
import { compact, keepFaces, valences } from '../subset.ts';
import { components, isLarge } from './components.ts';
import { cutTinyHandles } from './handles.ts';
import { fillHoles } from './holes.ts';
import { RepairLog } from './log.ts';
import { splitNonManifold } from './manifold.ts';
import { refusals } from './refusals.ts';
import { partTouchingLoops } from './touching-loops.ts';
import { cutTwists, turnOver, windConsistently } from './winding.ts';

/** An opening shorter than this share of √area is a pinhole, never a rim. */
export const PINHOLE = 0.25;
/** With a rim longer than this many times √area, the area is only the rounding of points on a line. */
const HAIRLINE = 1000;
/** A second opening with this share of the rim's length might as well be the rim. */
const RIVAL = 0.6;
/** A loop is a crack if it spans less than this share of what another does that has this share of its length. */
const CRACK = 0.25;
/** With more handles than this, a surface is no noisy patch but a sponge. */
const MOST_HANDLES = 100;
/** Below this |volume| / area^1.5, the volume under a surface does not tell its outside. */
export const NEARLY_FLAT = 0.02;
const MOST_ROUNDS = 24;

/** Makes a topological disk of tidy faces, or throws a ShapeError. No vertex of the result is unused. */
export function mendTopology(tidy: Mesh, log: RepairLog): Mesh {
  let mesh = tidy;
  // A cut leaves specks and holes of its own, which are no news to the user.
  for (let round = 0, notes = log; round < MOST_ROUNDS; round++) {
    const piece = mainPiece(splitNonManifold(mesh, notes), notes);
    const { mesh: wound, twists } = windConsistently(piece, notes);
    if (twists.length > 0) {
      mesh = cutTwists(wound, twists, log);
      continue;
    }
    const { rim, holes, handles } = survey(wound);
    const parted = partTouchingLoops(wound, rim, holes, vertexCount(mesh));
    for (const hole of parted.holes) notes.note('hole', () => loopCentre(wound.positions, hole));
    mesh = fillHoles(parted.mesh, parted.holes);
    if (holes.length > 0) notes.noteShare('hole', 1 - (sizeOf(wound) / sizeOf(mesh)) ** 2);
    notes = new RepairLog();
    if (parted.mesh !== wound && parted.holes.length > holes.length) continue;
    if (handles === 0) return compact(mesh);
    const cut = handles <= MOST_HANDLES ? cutTinyHandles(mesh, log) : mesh;
    if (cut === mesh) throw refusals.handles(handles, false);
    mesh = cut;
  }
  throw refusals.tangled();
}

/** Turns a disk so that it encloses a positive volume with a cap on its rim, unless it is too flat to tell. */
export function turnOutward(disk: Mesh, log: RepairLog): { mesh: Mesh; nearlyFlat: boolean } {
  const bulge = volumeFrom(disk, loopCentre(disk.positions, boundaryLoops(disk)[0])) / sizeOf(disk) ** 3;
  if (bulge > -NEARLY_FLAT) return { mesh: disk, nearlyFlat: bulge < NEARLY_FLAT };
  log.note('insideOut');
  return { mesh: turnOver(disk), nearlyFlat: false };
}

function mainPiece(mesh: Mesh, log: RepairLog): Mesh {
  const { labels, parts } = components(mesh, twinsOf(mesh.faces));
  if (!(parts[0]?.area > 0)) throw refusals.noArea();
  const large = parts.filter((part) => isLarge(part, parts[0])).length;
  if (large > 1) throw refusals.pieces(large);
  for (const speck of parts.slice(1)) log.noteFace('speck', mesh, speck.label);
  log.noteShare('speck', 1 - parts[0].area / sum(parts.map((part) => part.area)));
  return parts.length === 1 ? mesh : keepFaces(mesh, (face) => labels[face] === parts[0].label);
}

/** Tells the rim of a wound piece from its holes, and counts its handles. Throws if it has no one rim. */
function survey(mesh: Mesh): { rim: number[]; holes: number[][]; handles: number } {
  const { positions } = mesh;
  const loops = boundaryLoops(mesh)
    .map((vertices) => ({ vertices, length: loopLength(positions, vertices) }))
    .sort((p, q) => q.length - p.length);
  const vertices = vertexCount(mesh) - placesOf(valences(mesh), 0).length;
  const edges = (3 * faceCount(mesh) + sum(loops.map((loop) => loop.vertices.length))) / 2;
  const handles = (2 - loops.length - (vertices - edges + faceCount(mesh))) / 2;

  const size = sizeOf(mesh);
  if (loops[0]?.length > HAIRLINE * size) throw refusals.noArea();
  if (loops.length === 0 || loops[0].length < PINHOLE * size) {
    throw handles > 0 ? refusals.handles(handles, true) : refusals.closed(loops.length);
  }
  // A crack can be longer than the rim, but spans next to nothing.
  const long = loops
    .filter((loop) => loop.length >= CRACK * loops[0].length)
    .map((loop) => ({ ...loop, area: loopArea(positions, loop.vertices) }));
  const widest = long.reduce((most, loop) => Math.max(most, loop.area), 0);
  const wide = long.filter((loop) => loop.area >= CRACK * widest);
  const rims = wide.filter((loop) => loop.length >= RIVAL * wide[0].length);
  if (rims.length > 1) throw refusals.openings(rims.length);
  const rim = rims[0].vertices;
  return { rim, holes: loops.map((loop) => loop.vertices).filter((loop) => loop !== rim), handles };
}
