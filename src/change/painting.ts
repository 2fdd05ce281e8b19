// What a user paints on a scan. It is kept as the brush's dabs, which are few and belong to no mesh.
import { oneRings } from '../mesh/adjacency.ts';
import { locatorOf } from '../mesh/locator.ts';
import { vertexCount, type Mesh } from '../mesh/mesh.ts';
import { compact, keepFaces } from '../mesh/subset.ts';
import { memoize } from '../numeric/memo.ts';
import { distance, vec3At, type Vec3 } from '../numeric/vec3.ts';

/** In the scan's coordinates. */
export interface Dab {
  centre: Vec3;
  radius: number;
  erases: boolean;
}

const ringsOf = memoize((mesh: Mesh) => oneRings(mesh.faces, vertexCount(mesh)));

/**
 * For each vertex, how far it lies inside the paint, or outside if negative. A dab spreads along the surface, and so
 * never through a thin wall. `before` is the field of earlier dabs, and is left as it is.
 */
export function paintedField(mesh: Mesh, dabs: readonly Dab[], before?: Float32Array): Float32Array {
  const field = before?.slice() ?? new Float32Array(vertexCount(mesh)).fill(-Infinity);
  for (const { centre, radius, erases } of dabs) {
    const { rowStart, columns } = ringsOf(mesh);
    const start = vec3At(mesh.faces, locatorOf(mesh).nearest(centre).face);
    const reached = new Set(start);
    for (const vertex of reached) {
      const depth = radius - distance(centre, vec3At(mesh.positions, vertex));
      field[vertex] = erases ? Math.min(field[vertex], -depth) : Math.max(field[vertex], depth);
      if (depth < 0 && !start.includes(vertex)) continue;
      for (let k = rowStart[vertex]; k < rowStart[vertex + 1]; k++) reached.add(columns[k]);
    }
  }
  return field;
}

/** The faces that are painted all over. */
export const paintedPatch = (mesh: Mesh, field: Float32Array): Mesh =>
  compact(keepFaces(mesh, (face) => vec3At(mesh.faces, face).every((vertex) => field[vertex] > 0)));
