import { sum } from '../numeric/arrays.ts';
import { memoize } from '../numeric/memo.ts';
import { distance, dot, norm, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { faceOf, next, NONE, previous, twinsOf } from './half-edges.ts';
import { faceAreas } from './measures.ts';
import { faceCount, faceNormals, vertexCount, type Mesh } from './mesh.ts';
import { components } from './repair/components.ts';
import { keepFaces } from './subset.ts';
import { compiled } from '../numeric/compiled.ts';
import { measureBends, partAtBends } from './fracture.loops.ts';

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
  /** x, y, z of each face's unit normal. */
  normals: Float64Array;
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
 * creases. One whose edge has worn round is not found. What a repair put over a wide hole counts as one.
 */
export const withoutFractureFace = memoize((mesh: Mesh): Mesh | null => {
  if (mesh.filling) return withoutVertices(mesh, mesh.filling);
  const edges = edgesOf(mesh);
  const creases = compiled({ partAtBends })(edges.twins.slice(), edges.cosines, CREASE) / 2;
  const face = creases < FEWEST_CREASES ? null : (roughFace(edges) ?? cleanFace(edges));
  if (!face) return null;

  // The faces that touch it go too: the crease itself, and the tongues where the smooth surface ran onto the face.
  const { faces } = mesh;
  const [isChosen, touched] = [faceCount(mesh), vertexCount(mesh)].map((count) => new Uint8Array(count));
  for (const { label } of face.chosen) isChosen[label] = 1;
  for (let corner = 0; corner < faces.length; corner++)
    touched[faces[corner]] |= isChosen[face.labels[faceOf(corner)]];
  return withoutVertices(mesh, touched);
});

const withoutVertices = ({ positions, faces }: Mesh, gone: Uint8Array): Mesh =>
  keepFaces(
    { positions, faces },
    (k) => !(gone[faces[3 * k]] | gone[faces[3 * k + 1]] | gone[faces[3 * k + 2]]),
  );

function edgesOf(mesh: Mesh): Edges {
  const twins = twinsOf(mesh.faces);
  const [normals, cosines] = [faceNormals(mesh), new Float32Array(twins.length)];
  compiled({ measureBends })(twins, normals, cosines);
  return { mesh, twins, cosines, normals };
}

function smoothPieces({ mesh, twins, cosines }: Edges, bend: number): ReturnType<typeof components> {
  const joined = twins.slice();
  compiled({ partAtBends })(joined, cosines, bend);
  return components(mesh, joined);
}

const areaOf = (pieces: Pieces['chosen']): number => sum(pieces.map(({ area }) => area));

function roughFace(edges: Edges): Pieces | null {
  const { mesh, twins } = edges;
  const smooth = smoothPieces(edges, CREASE);
  const [main] = smooth.parts;
  const total = areaOf(smooth.parts);
  if (total - main.area < ROUGH.least * total) return null;
  const joined = twins.slice();
  const bordering: number[] = [];
  for (let edge = 0; edge < twins.length; edge++) {
    if (twins[edge] === NONE || smooth.labels[faceOf(edge)] === main.label) continue;
    if (smooth.labels[faceOf(twins[edge])] !== main.label) continue;
    joined[edge] = joined[twins[edge]] = NONE;
    bordering.push(faceOf(edge));
  }
  const { labels, parts } = components(mesh, joined);
  // A separate piece is not cut off by a crease.
  const touching = new Set(bordering.map((face) => labels[face]));
  const cutOff = parts.filter(({ label }) => touching.has(label));
  const face = { labels, chosen: cutOff.filter(({ area }) => area > AREA.piece * total) };
  const area = areaOf(face.chosen);
  if (area < ROUGH.least * total || area > AREA.most * total || area < ROUGH.lead * areaOf(cutOff))
    return null;
  return likenessToFace(edges, face).some((likeness) => likeness > ROUGH.likeness) ? face : null;
}

function cleanFace(edges: Edges): Pieces | null {
  const { labels, parts } = smoothPieces(edges, CLEAN.bend);
  const total = areaOf(parts);
  const large = parts.filter(({ area }) => area > AREA.piece * total && area < AREA.most * total);
  const likenesses = likenessToFace(edges, { labels, chosen: large });
  const chosen = large.filter((_, k) => likenesses[k] > CLEAN.likeness);
  const area = areaOf(chosen);
  return area < CLEAN.least * total || area > AREA.most * total ? null : { labels, chosen };
}

/**
 * For each piece, from 0 to 1: how much it faces one way, times the share of its border that is a convex crease.
 * Nothing on a whole bone or skull reaches 0.4.
 */
function likenessToFace({ mesh, twins, cosines, normals }: Edges, { labels, chosen }: Pieces): number[] {
  const sums = new Map(
    chosen.map(({ label, area }) => [label, { area, facing: [0, 0, 0] as Vec3, border: 0, creased: 0 }]),
  );
  const areas = faceAreas(mesh);
  const startOf = (edge: number): Vec3 => vec3At(mesh.positions, mesh.faces[edge]);
  for (let face = 0; face < labels.length; face++) {
    const piece = sums.get(labels[face]);
    if (!piece) continue;
    for (let axis = 0; axis < 3; axis++) piece.facing[axis] += normals[3 * face + axis] * areas[face];
    for (let edge = 3 * face; edge < 3 * face + 3; edge++) {
      const twin = twins[edge];
      if (twin !== NONE && labels[faceOf(twin)] === labels[face]) continue;
      const length = distance(startOf(next(edge)), startOf(edge));
      piece.border += length;
      if (cosines[edge] > CREASE) continue;
      if (dot(vec3At(normals, face), subtract(startOf(previous(twin)), startOf(edge))) < 0)
        piece.creased += length;
    }
  }
  return Array.from(
    sums.values(),
    ({ facing, area, border, creased }) => (norm(facing) / area) * (creased / border),
  );
}
