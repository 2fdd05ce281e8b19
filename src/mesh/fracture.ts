import { sum } from '../numeric/arrays.ts';
import { memoize } from '../numeric/memo.ts';
import { faceOf, NONE, twinsOf } from './half-edges.ts';
import { faceAreas } from './measures.ts';
import { faceCount, faceNormals, vertexCount, type Mesh } from './mesh.ts';
import { components } from './repair/components.ts';
import { keepFaces } from './subset.ts';
import { compiled } from '../numeric/compiled.ts';
import { measureBends, partAtBends, sumPieces } from './fracture.loops.ts';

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
/**
 * A clean face is smooth, and ends at any `bend`: the cosines of 13°, 7° and 3°. Where it leaves the bone at a glancing angle, only a
 * slight one parts them. On whole bones such small pieces have next to no creases, so less `likeness` will do.
 */
const CLEAN = {
  least: 0.012,
  levels: [
    { bend: 0.975, likeness: 0.55 },
    { bend: 0.9925, likeness: 0.55 },
    { bend: 0.9986, likeness: 0.25 },
  ],
};

interface Edges {
  mesh: Mesh;
  twins: Int32Array;
  /** x, y, z of each face's unit normal. */
  normals: Float64Array;
  areas: Float64Array;
  total: number;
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
  if (creases < FEWEST_CREASES) return null;
  const onFace = new Uint8Array(faceCount(mesh));
  const rough = roughFace(edges);
  for (const pieces of [...(rough ? [rough] : []), ...CLEAN.levels.map((level) => cleanPieces(edges, level))])
    mark(pieces, onFace);
  if (!onFace.includes(1)) return null;
  const share = sum(edges.areas.filter((_, face) => onFace[face])) / edges.total;
  if (share < CLEAN.least || share > AREA.most) return null;

  // The faces that touch it go too: the crease itself, and the tongues where the smooth surface ran onto the face.
  const touched = new Uint8Array(vertexCount(mesh));
  mesh.faces.forEach((vertex, corner) => (touched[vertex] |= onFace[faceOf(corner)]));
  return withoutVertices(mesh, touched);
});

function mark({ labels, chosen }: Pieces, onFace: Uint8Array): void {
  const own = new Set(chosen.map(({ label }) => label));
  if (own.size > 0) labels.forEach((label, face) => (onFace[face] |= Number(own.has(label))));
}

const withoutVertices = ({ positions, faces }: Mesh, gone: Uint8Array): Mesh =>
  keepFaces(
    { positions, faces },
    (k) => !(gone[faces[3 * k]] | gone[faces[3 * k + 1]] | gone[faces[3 * k + 2]]),
  );

function edgesOf(mesh: Mesh): Edges {
  const twins = twinsOf(mesh.faces);
  const [normals, cosines] = [faceNormals(mesh), new Float32Array(twins.length)];
  compiled({ measureBends })(twins, normals, cosines);
  const areas = faceAreas(mesh);
  return { mesh, twins, cosines, normals, areas, total: sum(areas) };
}

/** Those that are too small to count are left out. */
function smoothPieces({ mesh, twins, cosines, total }: Edges, bend: number): ReturnType<typeof components> {
  const joined = twins.slice();
  compiled({ partAtBends })(joined, cosines, bend);
  return components(mesh, joined, AREA.piece * total);
}

const areaOf = (pieces: Pieces['chosen']): number => sum(pieces.map(({ area }) => area));

function roughFace(edges: Edges): Pieces | null {
  const { mesh, twins, total } = edges;
  const smooth = smoothPieces(edges, CREASE);
  const [main] = smooth.parts;
  if (!main || total - main.area < ROUGH.least * total) return null;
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

function cleanPieces(edges: Edges, { bend, likeness }: (typeof CLEAN.levels)[number]): Pieces {
  const { labels, parts } = smoothPieces(edges, bend);
  const large = parts.filter(({ area }) => area < AREA.most * edges.total);
  const likenesses = likenessToFace(edges, { labels, chosen: large });
  return { labels, chosen: large.filter((_, k) => likenesses[k] > likeness) };
}

/**
 * For each piece, from 0 to 1: how much it faces one way, times the share of its border that is a convex crease.
 * Nothing on a whole bone or skull reaches 0.4.
 */
function likenessToFace(
  { mesh, twins, cosines, normals, areas }: Edges,
  { labels, chosen }: Pieces,
): number[] {
  const [rows, sums] = [new Int32Array(labels.length).fill(NONE), new Float64Array(5 * chosen.length)];
  chosen.forEach(({ label }, row) => (rows[label] = row));
  if (chosen.length > 0)
    compiled({ sumPieces })(
      mesh.positions,
      mesh.faces,
      twins,
      cosines,
      CREASE,
      normals,
      areas,
      labels,
      rows,
      sums,
    );
  return chosen.map(({ area }, row) => {
    const [x, y, z, border, creased] = sums.subarray(5 * row);
    return (Math.hypot(x, y, z) / area) * (creased / border);
  });
}
