import { centroid } from '../numeric/rigid.ts';
import { add, cross, norm, scale, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { gather, sum } from '../numeric/arrays.ts';
import { faceCount, type Mesh } from './mesh.ts';
import { compiled } from '../numeric/compiled.ts';
import { coneVolume, measureFaces, plumpness, squaredGap, triangleArea } from './measures.loops.ts';

export { plumpness, squaredGap, triangleArea };

export const gap = (positions: ArrayLike<number>, a: number, b: number): number =>
  Math.sqrt(squaredGap(positions, a, b));

export function faceAreas(mesh: Mesh): Float64Array {
  const areas = new Float64Array(faceCount(mesh));
  compiled({ measureFaces })(mesh.positions, mesh.faces, areas);
  return areas;
}

/** The square root of the area: the length that all tolerances are shares of. */
export const sizeOf = (mesh: Mesh): number =>
  Math.sqrt(compiled({ measureFaces })(mesh.positions, mesh.faces, new Float64Array(faceCount(mesh))));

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
export const volumeFrom = ({ positions, faces }: Mesh, apex: Vec3): number =>
  compiled({ coneVolume })(positions, faces, ...apex);
