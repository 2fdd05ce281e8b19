import { cutByPlane, type Plane } from '../../mesh/cut.ts';
import { vertexCount, type Mesh } from '../../mesh/mesh.ts';
import { piecesOf, type Pieces } from '../../mesh/pieces.ts';
import { argMin } from '../../numeric/arrays.ts';
import { distance, vec3At, type Vec3 } from '../../numeric/vec3.ts';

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

export function partsOf(piece: Mesh, { plane, near }: Cut): Parts {
  const { large, rest } = piecesOf(cutByPlane(piece, plane));
  const chosen = near && large.length > 1 ? argMin(large.map((part) => gapTo(part, near))) : 0;
  return { large, rest, chosen, kept: large.at(chosen) ?? rest };
}

function gapTo(mesh: Mesh, point: Vec3): number {
  let least = Infinity;
  for (let vertex = 0; vertex < vertexCount(mesh); vertex++) {
    least = Math.min(least, distance(vec3At(mesh.positions, vertex), point));
  }
  return least;
}
