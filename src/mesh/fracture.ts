import { sum } from '../numeric/arrays.ts';
import { memoize } from '../numeric/memo.ts';
import { add, dot, norm, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { faceOf, next, NONE, previous, twinsOf } from './half-edges.ts';
import { faceCount, faceNormal, vertexCount, type Mesh } from './mesh.ts';
import { components } from './repair/components.ts';
import { keepFaces } from './subset.ts';

/** Two faces meet in a crease where the cosine between their normals is under this: at 42°. Tuned on the broken bones, as the rest are. */
const CREASE = 0.74;
/** Fewer creases than this enclose nothing worth the search. */
const FEWEST_CREASES = 24;
/** A fracture face has at `most` this share of the area, in pieces of some size. */
const AREA = { most: 0.4, piece: 0.003 };
/**
 * A rough face is all that a closed ring of creases cuts off. It has at `least` this share of the area, and makes up the
 * `lead` of what creases cut off: a skull's are scattered. One of its pieces has that `likeness` to a face.
 */
const ROUGH = { least: 0.025, lead: 0.75, likeness: 0.3 };
/** A clean face ends at any `bend` over 13°, so it is found where it leaves the bone at a glancing angle too. */
const CLEAN = { bend: 0.975, least: 0.012, likeness: 0.55 };

interface Edges {
  mesh: Mesh;
  twins: Int32Array;
  /** For each half-edge, the cosine between the normals of its two faces. */
  cosines: Float32Array;
}

/** Some pieces of a mesh, each named by the label that its faces have. */
interface Pieces {
  labels: Int32Array;
  chosen: { label: number; area: number }[];
}

/**
 * The mesh without the face that closes a break, with all its vertices; or null if it shows none. Such a face is ringed by
 * creases. One whose edge has worn round is not found.
 */
export const withoutFractureFace = memoize((mesh: Mesh): Mesh | null => {
  const edges = edgesOf(mesh);
  let creases = 0;
  for (const cosine of edges.cosines) if (cosine <= CREASE) creases += 0.5;
  const face = creases < FEWEST_CREASES ? null : (roughFace(edges) ?? cleanFace(edges));
  if (!face) return null;

  // The faces that touch it go too: the crease itself, and the tongues where the smooth surface ran onto the face.
  const pieces = new Set(face.chosen.map(({ label }) => label));
  const touched = new Uint8Array(vertexCount(mesh));
  mesh.faces.forEach((vertex, corner) => pieces.has(face.labels[faceOf(corner)]) && (touched[vertex] = 1));
  return keepFaces(mesh, (kept) => vec3At(mesh.faces, kept).every((vertex) => !touched[vertex]));
});

function edgesOf(mesh: Mesh): Edges {
  const twins = twinsOf(mesh.faces);
  const normals = new Float32Array(mesh.faces.length);
  for (let face = 0; face < faceCount(mesh); face++) {
    const normal = faceNormal(mesh, face);
    const length = norm(normal);
    for (let axis = 0; axis < 3; axis++) normals[3 * face + axis] = normal[axis] / length;
  }
  const cosines = new Float32Array(twins.length).fill(1);
  for (let edge = 0; edge < twins.length; edge++) {
    if (twins[edge] === NONE) continue;
    const i = 3 * faceOf(edge), j = 3 * faceOf(twins[edge]); // prettier-ignore
    cosines[edge] =
      normals[i] * normals[j] + normals[i + 1] * normals[j + 1] + normals[i + 2] * normals[j + 2];
  }
  return { mesh, twins, cosines };
}

function smoothPieces({ mesh, twins, cosines }: Edges, bend: number): ReturnType<typeof components> {
  const joined = twins.slice();
  for (let edge = 0; edge < joined.length; edge++) if (!(cosines[edge] > bend)) joined[edge] = NONE;
  return components(mesh, joined);
}

const areaOf = (pieces: Pieces['chosen']): number => sum(pieces.map(({ area }) => area));

function roughFace(edges: Edges): Pieces | null {
  const { mesh, twins } = edges;
  const smooth = smoothPieces(edges, CREASE);
  const isMain = (edge: number): boolean => smooth.labels[faceOf(edge)] === smooth.parts[0].label;
  const total = areaOf(smooth.parts);
  if (total - smooth.parts[0].area < ROUGH.least * total) return null;
  const { labels, parts } = components(
    mesh,
    twins.map((twin, edge) => (twin !== NONE && isMain(edge) === isMain(twin) ? twin : NONE)),
  );
  // A separate piece is not cut off by a crease.
  const bordering = new Set<number>();
  twins.forEach(
    (twin, edge) => twin !== NONE && isMain(twin) && !isMain(edge) && bordering.add(labels[faceOf(edge)]),
  );
  const cutOff = parts.filter(({ label }) => bordering.has(label));
  const face = { labels, chosen: cutOff.filter(({ area }) => area > AREA.piece * total) };
  const area = areaOf(face.chosen);
  if (area < ROUGH.least * total || area > AREA.most * total || area < ROUGH.lead * areaOf(cutOff))
    return null;
  return likenessToFace(edges, face).some((likeness) => likeness > ROUGH.likeness) ? face : null;
}

function cleanFace(edges: Edges): Pieces | null {
  const { labels, parts } = smoothPieces(edges, CLEAN.bend);
  const total = areaOf(parts);
  const large = parts.filter(({ area }) => area > AREA.piece * total);
  const likenesses = likenessToFace(edges, { labels, chosen: large });
  const chosen = large.filter((_, k) => likenesses[k] > CLEAN.likeness);
  const area = areaOf(chosen);
  return area < CLEAN.least * total || area > AREA.most * total ? null : { labels, chosen };
}

/**
 * For each piece, from 0 to 1: how much it faces one way, times the share of its border that is a convex crease.
 * Nothing on a whole bone or skull reaches 0.4.
 */
function likenessToFace({ mesh, twins, cosines }: Edges, { labels, chosen }: Pieces): number[] {
  const sums = new Map(
    chosen.map(({ label }) => [label, { facing: [0, 0, 0] as Vec3, area: 0, border: 0, creased: 0 }]),
  );
  const startOf = (edge: number): Vec3 => vec3At(mesh.positions, mesh.faces[edge]);
  labels.forEach((label, face) => {
    const piece = sums.get(label);
    if (!piece) return;
    const normal = faceNormal(mesh, face);
    piece.facing = add(piece.facing, normal);
    piece.area += norm(normal);
    for (let edge = 3 * face; edge < 3 * face + 3; edge++) {
      const twin = twins[edge];
      if (twin !== NONE && labels[faceOf(twin)] === label) continue;
      const length = norm(subtract(startOf(next(edge)), startOf(edge)));
      piece.border += length;
      if (cosines[edge] <= CREASE && dot(normal, subtract(startOf(previous(twin)), startOf(edge))) < 0)
        piece.creased += length;
    }
  });
  return Array.from(
    sums.values(),
    ({ facing, area, border, creased }) => (norm(facing) / area) * (creased / border),
  );
}
