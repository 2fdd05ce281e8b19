import { gather, placesOf, sum } from '../../numeric/arrays.ts';
import { distance, norm, vec3At, type Vec3 } from '../../numeric/vec3.ts';
import { edgeCycles } from '../half-edges.ts';
import { faceAreas } from '../measures.ts';
import type { Mesh } from '../mesh.ts';
import type { Repaired } from '../repair.ts';
import { compact, keepFaces } from '../subset.ts';
import { encloses } from './encloses.ts';
import { RepairLog } from './log.ts';
import { NEARLY_FLAT } from './mend.ts';
import { refusals } from './refusals.ts';
import type { Tidied } from './tidy.ts';
import { turnOver } from './winding.ts';
import { compiled } from '../../numeric/compiled.ts';
import { floodPieces, measureBody } from './pieces.loops.ts';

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
  for (const face of placesOf(signs, -1)) log.noteFace('winding', mesh, face);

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
    mesh: compact(signs.includes(0) ? keepFaces(wound, (face) => signs[face] !== 0) : wound),
    repairs: [...repairs, ...log.list()],
    nearlyFlat: !outward && main.nearlyFlat,
  };
}

/** The pieces that edges join, largest first, and −1 for each face that is wound against most of its piece. */
function windPieces({ faces }: Mesh, areas: Float64Array): { pieces: Piece[]; signs: Int8Array } {
  const signs = new Int8Array(areas.length);
  const [queue, ends] = [new Int32Array(areas.length), new Int32Array(areas.length)];
  const count = compiled({ floodPieces })(faces, edgeCycles(faces), areas, signs, queue, ends);
  const pieces = Array.from({ length: count }, (_, k) => {
    const own = queue.subarray(ends[k - 1] ?? 0, ends[k]);
    return { faces: own, area: sum(count === 1 ? areas : gather(areas, 1, own)) };
  });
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
  const [box, vector] = [new Float64Array(6), new Float64Array(3)];
  const volume = compiled({ measureBody })(
    positions,
    faces,
    edgeCycles(faces),
    piece.faces,
    signs,
    box,
    vector,
  );
  const [low, high, shadow] = [vec3At(box, 0), vec3At(box, 1), vec3At(vector, 0)];
  return { low, high, volume, nearlyFlat: Math.abs(volume) < NEARLY_FLAT * norm(shadow) ** 1.5 };
}
