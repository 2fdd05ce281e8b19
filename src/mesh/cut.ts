import { memoize } from '../numeric/memo.ts';
import { add, norm, scale, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { edgeKey, next } from './half-edges.ts';
import { InputError } from './input-error.ts';
import { gap, sizeOf } from './measures.ts';
import { vertexCount, type Mesh } from './mesh.ts';
import { RepairLog } from './repair/log.ts';
import { tidyFaces } from './repair/tidy.ts';
import { compact, extended } from './subset.ts';

/** The points x with normal · x = offset. The normal need not have unit length. */
export interface Plane {
  normal: Vec3;
  offset: number;
}

/** The same plane, which keeps the other side. */
export const reversed = ({ normal, offset }: Plane): Plane => ({
  normal: scale(normal, -1),
  offset: -offset,
});

/** A vertex within this share of √area counts as on the plane, which allows for a file's rounding. */
const ON_PLANE = 1e-6;
/** A cut this near a vertex, as shares of the edge and of √area, would leave a sliver. The vertex moves instead. */
const SNAP = { edge: 0.1, size: 0.002 };

/** Kept for each mesh, since a plane that is dragged cuts the same one again and again. */
export const weldedOnce = memoize((file: Mesh) => {
  const mesh = compact(tidyFaces(file, new RepairLog()));
  return { mesh, size: sizeOf(mesh) };
});

/**
 * The part of a mesh where normal · x ≥ offset, welded, with its new rim on the plane. Faces that lie in the
 * plane go, so a cut along a flat base opens it. The result may be empty. `file` must not change afterwards.
 */
export function cutByPlane(file: Mesh, plane: Plane): Mesh {
  if (!(norm(plane.normal) > 0 && Number.isFinite(norm(plane.normal) + plane.offset))) {
    throw new InputError('The cutting plane has no direction.', 'Give it a finite normal that is not zero.');
  }
  const { mesh, size } = weldedOnce(file);
  const heights = heightsAbove(mesh, plane, ON_PLANE * size);
  return cutAtZero(mesh, heights, size);
}

/** The part of a welded mesh where a field, given at its vertices, is positive. `size` is the root of its area. */
export function cutAtZero(mesh: Mesh, field: Float64Array, size: number): Mesh {
  const heights = field.slice();
  return compact(clip(snapToPlane(mesh, heights, SNAP.size * size), heights));
}

function heightsAbove(mesh: Mesh, { normal, offset }: Plane, tolerance: number): Float64Array {
  const { positions } = mesh;
  const [x, y, z] = normal;
  const length = norm(normal);
  const heights = new Float64Array(vertexCount(mesh));
  for (let vertex = 0, k = 0; vertex < heights.length; vertex++, k += 3) {
    const height = (x * positions[k] + y * positions[k + 1] + z * positions[k + 2] - offset) / length;
    heights[vertex] = Math.abs(height) > tolerance ? height : 0;
  }
  return heights;
}

function crossing(positions: Float64Array, heights: Float64Array, from: number, to: number): Vec3 {
  const start = vec3At(positions, from);
  return add(
    start,
    scale(subtract(vec3At(positions, to), start), heights[from] / (heights[from] - heights[to])),
  );
}

/** Slides each vertex that the cut would graze along an edge onto the plane, and sets its height to 0. */
function snapToPlane(mesh: Mesh, heights: Float64Array, reach: number): Mesh {
  const { positions, faces } = mesh;
  const moves = new Map<number, { distance: number; target: Vec3 }>();
  for (let edge = 0; edge < faces.length; edge++) {
    const a = faces[edge];
    const b = faces[next(edge)];
    if (heights[a] * heights[b] >= 0) continue;
    const [near, far] = Math.abs(heights[a]) < Math.abs(heights[b]) ? [a, b] : [b, a];
    const share = heights[near] / (heights[near] - heights[far]);
    const distance = share * gap(positions, near, far);
    if (share > SNAP.edge || distance >= (moves.get(near)?.distance ?? reach)) continue;
    moves.set(near, { distance, target: crossing(positions, heights, near, far) });
  }
  const moved = positions.slice();
  for (const [vertex, { target }] of moves) {
    moved.set(target, 3 * vertex);
    heights[vertex] = 0;
  }
  return { positions: moved, faces };
}

function clip({ positions, faces }: Mesh, heights: Float64Array): Mesh {
  const whole = new Uint32Array(faces.length);
  let end = 0;
  const newPositions: number[] = [];
  const crossings = new Map<number, number>();
  const vertexBetween = (a: number, b: number): number => {
    const key = edgeKey(a, b);
    const vertex =
      crossings.get(key) ?? heights.length + newPositions.push(...crossing(positions, heights, a, b)) / 3 - 1;
    crossings.set(key, vertex);
    return vertex;
  };
  const outlines: number[][] = [];
  for (let first = 0; first < faces.length; first += 3) {
    const a = heights[faces[first]], b = heights[faces[first + 1]], c = heights[faces[first + 2]]; // prettier-ignore
    if (a <= 0 && b <= 0 && c <= 0) continue;
    if (a >= 0 && b >= 0 && c >= 0) {
      for (let edge = first; edge < first + 3; edge++) whole[end++] = faces[edge];
      continue;
    }
    const outline: number[] = [];
    for (let edge = first; edge < first + 3; edge++) {
      const [from, to] = [faces[edge], faces[next(edge)]];
      if (heights[from] >= 0) outline.push(from);
      if (heights[from] * heights[to] < 0) outline.push(vertexBetween(from, to));
    }
    outlines.push(outline);
  }
  const all = extended({ positions, faces: whole.subarray(0, end) }, newPositions, []);
  return extended(
    all,
    [],
    outlines.flatMap((outline) => triangulate(all.positions, outline)),
  );
}

/** A triangle as it is, or a quadrilateral halved along its shorter diagonal. */
function triangulate(positions: Float64Array, outline: number[]): number[] {
  if (outline.length === 3) return outline;
  const [a, b, c, d] = outline;
  return gap(positions, a, c) < gap(positions, b, d) ? [a, b, c, a, c, d] : [a, b, d, b, c, d];
}
