import { cutByPlane, type Plane } from '../../mesh/cut.ts';
import { boundaryLoops } from '../../mesh/half-edges.ts';
import { loopLength, sizeOf } from '../../mesh/measures.ts';
import { vertexCount, type Mesh } from '../../mesh/mesh.ts';
import { piecesOf, type Pieces } from '../../mesh/pieces.ts';
import { argMin } from '../../numeric/arrays.ts';
import { distance, dot, vec3At, type Vec3 } from '../../numeric/vec3.ts';

/** What to keep of one piece, in its file's coordinates. */
export interface Cut {
  plane: Plane;
  /**
   * If the plane leaves several parts, the one nearest to this is kept, or else the largest. Unlike a part's
   * number, a point means the same while the plane moves, and on a scan as on its sketch.
   */
  near: Vec3 | null;
}

export interface Parts extends Pieces {
  /** The index in `large` of the one to keep. */
  chosen: number;
  /** Empty if the plane leaves nothing. */
  kept: Mesh;
}

/** As a share of √area. */
const ON_PLANE = 1e-4;

export function partsOf(piece: Mesh, { plane, near }: Cut): Parts {
  const { large, rest } = piecesOf(cutByPlane(piece, plane));
  const chosen = near && large.length > 1 ? argMin(large.map((part) => gapTo(part, near))) : 0;
  return { large, rest, chosen, kept: large.at(chosen) ?? rest };
}

/** Whether the plane, whose normal has unit length, has opened a hole besides the rim, as through a basin's floor. */
export function isPierced(kept: Mesh, { normal, offset }: Plane): boolean {
  const { positions } = kept;
  const tolerance = ON_PLANE * sizeOf(kept);
  const isOnPlane = (vertex: number): boolean => dot(vec3At(positions, vertex), normal) - offset < tolerance;
  const [, ...holes] = boundaryLoops(kept).sort(
    (p, q) => loopLength(positions, q) - loopLength(positions, p),
  );
  return holes.some((hole) => hole.every(isOnPlane));
}

function gapTo(mesh: Mesh, point: Vec3): number {
  let least = Infinity;
  for (let vertex = 0; vertex < vertexCount(mesh); vertex++) {
    least = Math.min(least, distance(vec3At(mesh.positions, vertex), point));
  }
  return least;
}
