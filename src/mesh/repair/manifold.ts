import { dot, normalize, vec3At } from '../../numeric/vec3.ts';
import { crowdedEdges, faceOf, next, NONE, twinsOf } from '../half-edges.ts';
import { faceNormal, vertexCount, type Mesh } from '../mesh.ts';
import { extended, keepFaces } from '../subset.ts';
import { components } from './components.ts';
import type { RepairLog } from './log.ts';
import { compiled } from '../../numeric/compiled.ts';
import { ownFans } from './pieces.loops.ts';

/** Of more faces than this on one edge, the smaller sheets are set loose without being compared. */
const MOST_RIVALS = 8;

/**
 * Leaves at most two faces on each edge and one fan of faces at each vertex, by giving each sheet its own
 * copy of a vertex. The copies come after the other vertices. The winding may be inconsistent.
 */
export function splitNonManifold(mesh: Mesh, log: RepairLog): Mesh {
  const crowded = crowdedEdges(mesh.faces);
  const twins = twinsOf(mesh.faces);
  const noted = new Set<number>();
  if (crowded.length > 0) pairSheets(mesh, crowded, twins);
  for (const [edge] of crowded) {
    log.noteVertex('edge', mesh, mesh.faces[edge]);
    noted.add(mesh.faces[edge]).add(mesh.faces[next(edge)]);
  }
  const split = splitFans(mesh, twins, (vertex) => {
    if (!noted.has(vertex)) log.noteVertex('vertex', mesh, vertex);
    noted.add(vertex);
  });
  if (crowded.length === 0) return split;

  // Two sheets can share both ends of an edge and still be one fan at each. Those faces make way for a hole.
  const stuck = new Set(crowdedEdges(split.faces).flat().map(faceOf));
  const freed = keepFaces(split, (face) => !stuck.has(face));
  return splitFans(freed, twinsOf(freed.faces), () => {});
}

/** On each crowded edge, makes twins of the faces that most likely continue each other. */
function pairSheets(mesh: Mesh, crowded: number[][], twins: Int32Array): void {
  const { labels, parts } = components(mesh, twins);
  const areas = new Map(parts.map(({ label, area }) => [label, area]));
  const sheetArea = (edge: number): number => areas.get(labels[faceOf(edge)]) ?? 0;
  const smoothness = (a: number, b: number): number => {
    const cosine = dot(normalize(faceNormal(mesh, faceOf(a))), normalize(faceNormal(mesh, faceOf(b))));
    // Faces that are wound alike come first, unless they are folded onto each other.
    return mesh.faces[a] === mesh.faces[b] ? -cosine - 1.5 : cosine;
  };
  for (const edges of crowded) {
    const rivals = edges.toSorted((a, b) => sheetArea(b) - sheetArea(a)).slice(0, MOST_RIVALS);
    const pairs = rivals.flatMap((a, k) =>
      rivals.slice(k + 1).map((b) => ({
        a,
        b,
        joined: Number(labels[faceOf(a)] === labels[faceOf(b)]),
        smooth: smoothness(a, b),
      })),
    );
    pairs.sort(
      (p, q) =>
        q.joined - p.joined ||
        sheetArea(q.b) - sheetArea(p.b) ||
        sheetArea(q.a) - sheetArea(p.a) ||
        q.smooth - p.smooth,
    );
    for (const { a, b } of pairs) {
      if (twins[a] !== NONE || twins[b] !== NONE) continue;
      twins[a] = b;
      twins[b] = a;
    }
  }
}

/** Gives each fan of faces that `twins` join its own copy of their vertex. The faces keep their numbers. */
export function splitFans(mesh: Mesh, twins: Int32Array, onSplit: (vertex: number) => void): Mesh {
  const { positions, faces } = mesh;
  const [owners, listed] = [new Int32Array(faces.length), new Int32Array(faces.length)];
  const copied = [
    ...listed.subarray(0, compiled({ ownFans })(faces, twins, vertexCount(mesh), owners, listed)),
  ];
  if (copied.length === 0) return mesh;
  for (const vertex of copied) onSplit(vertex);
  const copies = copied.flatMap((vertex) => vec3At(positions, vertex));
  return extended({ positions, faces: new Uint32Array(owners.buffer) }, copies, []);
}
