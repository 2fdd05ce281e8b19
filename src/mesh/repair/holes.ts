import { edgeKey, faceOf, next, NONE } from '../half-edges.ts';
import { gap, loopCentre, loopLength, sizeOf } from '../measures.ts';
import { faceCount, vertexCount, type Mesh } from '../mesh.ts';
import { extended, keepFaces } from '../subset.ts';
import { EditableMesh } from './editable-mesh.ts';
import { fair } from './fair.ts';
import { spanLoop } from './span-loop.ts';
import { subdivide } from './subdivide.ts';

/** A patch is as fine as the mesh, but no finer than one of this many faces. */
const FINEST = 20_000;

/** Closes boundary loops with smooth patches whose triangles are about as large as the mesh's own. */
export function fillHoles(mesh: Mesh, holes: number[][]): Mesh {
  if (holes.length === 0) return mesh;
  const collar = facesTouching(mesh, holes.flat());
  const isEdge = edgeTest(collar);
  const hubs: number[] = [];
  const triangles = holes.flatMap((hole) => {
    const span = spanLoop(mesh.positions, hole, isEdge);
    if (span) return span;
    const hub = vertexCount(mesh) + hubs.push(...loopCentre(mesh.positions, hole)) / 3 - 1;
    return hole.flatMap((vertex, k) => [hole[(k + 1) % hole.length], vertex, hub]);
  });

  // √2 times the edge of an equilateral mesh, so that halved edges fall on both sides of it.
  const longest = (2.2 * sizeOf(mesh)) / Math.sqrt(Math.min(faceCount(mesh), FINEST));
  const isWide = (hole: number[]): boolean =>
    hole.length > 4 && loopLength(mesh.positions, hole) > 2 * longest;
  if (!holes.some(isWide)) return extended(mesh, hubs, triangles);
  const smooth = smoothPatches(extended(collar, hubs, triangles), faceCount(collar), holes, longest);
  return extended(
    mesh,
    smooth.positions.slice(mesh.positions.length),
    smooth.faces.slice(collar.faces.length),
  );
}

function facesTouching(mesh: Mesh, vertices: number[]): Mesh {
  const { faces } = mesh;
  const chosen = new Uint8Array(vertexCount(mesh));
  for (const vertex of vertices) chosen[vertex] = 1;
  return keepFaces(
    mesh,
    (face) => chosen[faces[3 * face]] + chosen[faces[3 * face + 1]] + chosen[faces[3 * face + 2]] > 0,
  );
}

function edgeTest({ faces }: Mesh): (a: number, b: number) => boolean {
  const edges = new Set(Array.from(faces, (vertex, edge) => edgeKey(vertex, faces[next(edge)])));
  return (a, b) => edges.has(edgeKey(a, b));
}

/** Refines the faces from `firstFace` on and bends them to continue the surface (after Liepa, 2003). */
function smoothPatches(spanned: Mesh, firstFace: number, holes: number[][], longest: number): EditableMesh {
  const mesh = new EditableMesh(spanned);
  // The hole's own edges stay whole, so edges near a long one may be long too.
  const allowed = new Map<number, number>();
  const allowedAt = (vertex: number): number => allowed.get(vertex) ?? longest;
  for (const hole of holes) {
    hole.forEach((vertex, k) => {
      const ends = [vertex, hole[(k + 1) % hole.length]];
      for (const end of ends)
        allowed.set(end, Math.max(allowedAt(end), gap(mesh.positions, ends[0], ends[1])));
    });
  }
  const inPatch = (edge: number): boolean =>
    mesh.twins[edge] !== NONE && Math.min(faceOf(edge), faceOf(mesh.twins[edge])) >= firstFace;
  const added: number[] = [];
  const patch = Array.from({ length: faceCount(spanned) - firstFace }, (_, k) => firstFace + k);
  subdivide(mesh, patch, {
    urgency: (edge) => {
      const [a, b] = mesh.corners(edge);
      return inPatch(edge) && mesh.length(edge) > Math.max(allowedAt(a), allowedAt(b))
        ? mesh.length(edge)
        : 0;
    },
    done: () => added.length >= FINEST,
    mayFlip: inPatch,
    onSplit: (_, vertex) => added.push(vertex),
  });
  fair(mesh, added);
  return mesh;
}
