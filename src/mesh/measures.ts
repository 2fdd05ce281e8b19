import { centroid } from '../numeric/rigid.ts';
import { add, cross, norm, scale, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { gather, sum } from '../numeric/arrays.ts';
import { faceCount, type Mesh } from './mesh.ts';

// These run over millions of faces, so they take vertex indices and allocate nothing for a face.

export function squaredGap(positions: ArrayLike<number>, a: number, b: number): number {
  const x = positions[3 * a] - positions[3 * b];
  const y = positions[3 * a + 1] - positions[3 * b + 1];
  const z = positions[3 * a + 2] - positions[3 * b + 2];
  return x * x + y * y + z * z;
}

export const gap = (positions: ArrayLike<number>, a: number, b: number): number =>
  Math.sqrt(squaredGap(positions, a, b));

export function triangleArea(positions: ArrayLike<number>, a: number, b: number, c: number): number {
  const ux = positions[3 * b] - positions[3 * a];
  const uy = positions[3 * b + 1] - positions[3 * a + 1];
  const uz = positions[3 * b + 2] - positions[3 * a + 2];
  const vx = positions[3 * c] - positions[3 * a];
  const vy = positions[3 * c + 1] - positions[3 * a + 1];
  const vz = positions[3 * c + 2] - positions[3 * a + 2];
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  return Math.sqrt(x * x + y * y + z * z) / 2;
}

/** Height over longest edge: 0.87 for an equilateral triangle, 0 for a flat one. Its inverse bounds the cotangents. */
export function plumpness(positions: ArrayLike<number>, a: number, b: number, c: number): number {
  const longest = Math.max(
    squaredGap(positions, a, b),
    squaredGap(positions, b, c),
    squaredGap(positions, c, a),
  );
  return longest > 0 ? (2 * triangleArea(positions, a, b, c)) / longest : 0;
}

export function faceAreas(mesh: Mesh): Float64Array {
  const { positions, faces } = mesh;
  const areas = new Float64Array(faceCount(mesh));
  for (let face = 0; face < areas.length; face++) {
    areas[face] = triangleArea(positions, faces[3 * face], faces[3 * face + 1], faces[3 * face + 2]);
  }
  return areas;
}

/** The square root of the area: the length that all tolerances are shares of. */
export const sizeOf = (mesh: Mesh): number => Math.sqrt(sum(faceAreas(mesh)));

/** The least and the greatest of direction · x over all vertices. */
export function extentAlong(positions: ArrayLike<number>, [x, y, z]: Vec3): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (let k = 0; k < positions.length; k += 3) {
    const height = x * positions[k] + y * positions[k + 1] + z * positions[k + 2];
    low = Math.min(low, height);
    high = Math.max(high, height);
  }
  return [low, high];
}

/** The length of the edge that leaves each vertex of a closed loop. */
const loopEdges = (positions: Float64Array, loop: readonly number[]): number[] =>
  loop.map((vertex, k) => gap(positions, vertex, loop[(k + 1) % loop.length]));

export const loopLength = (positions: Float64Array, loop: readonly number[]): number =>
  sum(loopEdges(positions, loop));

/** The centre of a loop as a wire, whatever the spacing of its vertices. */
export function loopCentre(positions: Float64Array, loop: readonly number[]): Vec3 {
  const edges = loopEdges(positions, loop);
  const weights = edges.map((length, k) => length + edges[(k || loop.length) - 1]);
  return centroid(gather(positions, 3, loop), sum(edges) > 0 ? weights : undefined);
}

/** The direction of a loop's largest shadow, as long as that shadow's area. */
export function loopNormal(positions: Float64Array, loop: readonly number[]): Vec3 {
  const spokes = loop.map((vertex) => subtract(vec3At(positions, vertex), vec3At(positions, loop[0])));
  return scale(spokes.map((spoke, k) => cross(spoke, spokes[(k + 1) % loop.length])).reduce(add), 1 / 2);
}

export const loopArea = (positions: Float64Array, loop: readonly number[]): number =>
  norm(loopNormal(positions, loop));

/** The signed volume between the surface and a cone from its boundary to `apex`. */
export function volumeFrom({ positions, faces }: Mesh, [x, y, z]: Vec3): number {
  let volume = 0;
  for (let corner = 0; corner < faces.length; corner += 3) {
    const a = 3 * faces[corner], b = 3 * faces[corner + 1], c = 3 * faces[corner + 2]; // prettier-ignore
    const bx = positions[b] - x, by = positions[b + 1] - y, bz = positions[b + 2] - z; // prettier-ignore
    const cx = positions[c] - x, cy = positions[c + 1] - y, cz = positions[c + 2] - z; // prettier-ignore
    volume +=
      (positions[a] - x) * (by * cz - bz * cy) +
      (positions[a + 1] - y) * (bz * cx - bx * cz) +
      (positions[a + 2] - z) * (bx * cy - by * cx);
  }
  return volume / 6;
}
