import { sum } from '../../numeric/arrays.ts';
import { distance, dot, norm, vec3At, type Vec3 } from '../../numeric/vec3.ts';
import { edgeCycles, faceOf, next } from '../half-edges.ts';
import { faceAreas, gap } from '../measures.ts';
import type { Mesh } from '../mesh.ts';
import type { Repaired } from '../repair.ts';
import { compact, keepFaces } from '../subset.ts';
import { encloses } from './encloses.ts';
import { RepairLog } from './log.ts';
import { NEARLY_FLAT } from './mend.ts';
import { refusals } from './refusals.ts';
import type { Tidied } from './tidy.ts';
import { turnOver } from './winding.ts';

/** A piece with less than this share of the whole area is a speck. */
const SPECK = 0.005;
/** With a box whose diagonal is this many times √area, the area is only the rounding of points on a line. */
const HAIRLINE = 500;

interface Piece {
  /** Its faces, in the order in which they were reached. */
  faces: Int32Array;
  area: number;
}

/** Drops specks and pieces inside others, and turns every face outwards. Handles, holes, other pieces and non-manifold edges all stay. */
export function cleanAnyTopology({ mesh, repairs, outward }: Tidied): Omit<Repaired, 'decimated'> {
  const log = new RepairLog();
  const areas = faceAreas(mesh);
  const { pieces, signs } = windPieces(mesh, areas);
  const total = sum(areas);
  if (!(total > 0)) throw refusals.noArea();
  // A mesh that is all crumbs, as unwelded soup is, keeps them all.
  const crumbs = sum(pieces.map(({ area }) => (area < SPECK * total ? area : 0)));
  const isSpeck = ({ area }: Piece): boolean => area < SPECK * total && crumbs < total / 2;
  const large = pieces.filter((piece) => !isSpeck(piece));
  for (const { faces } of pieces.filter(isSpeck)) {
    log.noteFace('speck', mesh, faces[0]);
    for (const face of faces) signs[face] = 0;
  }
  if (large.length < pieces.length) log.noteShare('speck', crumbs / total);

  const all = large.map((piece) => ({ ...piece, ...bodyOf(mesh, piece, signs) }));
  const inner = all.filter((body) =>
    all.some(
      (other) =>
        !isInBox(other, body) && isInBox(body, other) && encloses(mesh, signs, other.faces, body.faces),
    ),
  );
  for (const { faces } of inner) {
    log.noteFace('inner', mesh, faces[0]);
    for (const face of faces) signs[face] = 0;
  }
  log.noteShare('inner', sum(inner.map(({ area }) => area)) / total);
  signs.forEach((sign, face) => sign < 0 && log.noteFace('winding', mesh, face));

  const bodies = all.filter((body) => !inner.includes(body));
  const [main] = bodies;
  if (distance(main.low, main.high) > HAIRLINE * Math.sqrt(total)) throw refusals.noArea();
  // What lies within the main piece may be an open cavity, which rightly faces inwards, so it goes as that piece does.
  const insideOut = bodies
    .map((body) => (isInBox(body, main) || body.nearlyFlat ? main : body))
    .map((body) => !outward && body.volume < 0 && !body.nearlyFlat);
  bodies.forEach(({ faces }, k) => insideOut[k] && faces.forEach((face) => (signs[face] *= -1)));
  if (insideOut.includes(true)) log.note('insideOut');

  const wound = signs.includes(-1) ? turnOver(mesh, (face) => signs[face] < 0) : mesh;
  return {
    mesh: compact(keepFaces(wound, (face) => signs[face] !== 0)),
    repairs: [...repairs, ...log.list()],
    nearlyFlat: !outward && main.nearlyFlat,
  };
}

/** The pieces that edges join, largest first, and −1 for each face that is wound against most of its piece. */
function windPieces({ faces }: Mesh, areas: Float64Array): { pieces: Piece[]; signs: Int8Array } {
  const cycles = edgeCycles(faces);
  const signs = new Int8Array(areas.length);
  const queue = new Int32Array(areas.length);
  const pieces: Piece[] = [];
  let [head, tail] = [0, 0];
  for (let seed = 0; seed < areas.length; seed++) {
    if (signs[seed] !== 0) continue;
    const first = head;
    // Only an edge of two faces says how they are wound, so a sheet beyond any other is wound by itself.
    for (const sheets = [seed]; sheets.length > 0;) {
      const [start] = sheets.splice(-1);
      if (signs[start] !== 0) continue;
      const sheetStart = head;
      let balance = 0;
      signs[(queue[tail++] = start)] = 1;
      for (; head < tail; head++) {
        const face = queue[head];
        balance += signs[face] * areas[face];
        for (let edge = 3 * face; edge < 3 * face + 3; edge++) {
          const twin = cycles[edge];
          if (signs[faceOf(twin)] !== 0) continue;
          if (cycles[twin] !== edge) sheets.push(faceOf(twin));
          else
            signs[(queue[tail++] = faceOf(twin))] = faces[twin] === faces[edge] ? -signs[face] : signs[face];
        }
      }
      if (balance < 0) for (let k = sheetStart; k < tail; k++) signs[queue[k]] *= -1;
    }
    const own = queue.subarray(first, tail);
    let area = 0;
    for (let k = 0; k < own.length; k++) area += areas[own[k]];
    pieces.push({ faces: own, area });
  }
  return { pieces: pieces.sort((p, q) => q.area - p.area), signs };
}

interface Body {
  /** The corners of its box. */
  low: Vec3;
  high: Vec3;
  /** Enclosed with a cone from its open edges to their centre. */
  volume: number;
  /** That volume is too small, for the size of its openings, to tell the outside by. */
  nearlyFlat: boolean;
}

/** The slack, as a share of the box, is for a cavity that ends in the same cut as its bone. */
function isInBox({ low, high }: Body, box: Body): boolean {
  const slack = 1e-3 * distance(box.low, box.high);
  return low.every((x, k) => x >= box.low[k] - slack && high[k] <= box.high[k] + slack);
}

function bodyOf({ positions, faces }: Mesh, piece: Piece, signs: Int8Array): Body {
  const cycles = edgeCycles(faces);
  const origin = vec3At(positions, faces[3 * piece.faces[0]]);
  const [low, high, shadow, rimCentre]: Vec3[] = [[...origin], [...origin], [0, 0, 0], [0, 0, 0]];
  const corners = new Float64Array(9);
  let [volume, rimLength] = [0, 0];
  for (let k = 0; k < piece.faces.length; k++) {
    const face = piece.faces[k];
    for (let corner = 0, at = 0; corner < 3; corner++) {
      const edge = 3 * face + corner;
      for (let axis = 0; axis < 3; axis++) {
        const value = positions[3 * faces[edge] + axis];
        if (value < low[axis]) low[axis] = value;
        if (value > high[axis]) high[axis] = value;
        corners[at++] = value - origin[axis];
      }
      if (cycles[edge] !== edge) continue;
      const length = gap(positions, faces[edge], faces[next(edge)]);
      rimLength += length;
      for (let axis = 0; axis < 3; axis++) rimCentre[axis] += length * corners[at - 3 + axis];
    }
    for (let axis = 0; axis < 3; axis++) {
      const i = (axis + 1) % 3, j = (axis + 2) % 3; // prettier-ignore
      const normal =
        (corners[3 + i] - corners[i]) * (corners[6 + j] - corners[j]) -
        (corners[3 + j] - corners[j]) * (corners[6 + i] - corners[i]);
      shadow[axis] += (signs[face] * normal) / 2;
      volume += (signs[face] * normal * corners[axis]) / 6;
    }
  }
  if (rimLength > 0) volume -= dot(shadow, rimCentre) / (3 * rimLength);
  return { low, high, volume, nearlyFlat: Math.abs(volume) < NEARLY_FLAT * norm(shadow) ** 1.5 };
}
