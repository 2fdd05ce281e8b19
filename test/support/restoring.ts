import { cutAtZero } from '../../src/mesh/cut.ts';
import { boundaryLoops, openEdges } from '../../src/mesh/half-edges.ts';
import { Locator } from '../../src/mesh/locator.ts';
import { sizeOf } from '../../src/mesh/measures.ts';
import { positionOf, vertexAreas, type Mesh } from '../../src/mesh/mesh.ts';
import { fillHoles } from '../../src/mesh/repair/holes.ts';
import { gather, indices, sum } from '../../src/numeric/arrays.ts';
import { add, distance, dot, scale, vec3At, type Vec3 } from '../../src/numeric/vec3.ts';
import { sampleSurface } from '../../src/restore/cloud.ts';
import { oneRings } from '../../src/mesh/adjacency.ts';
import { centroid } from '../../src/numeric/rigid.ts';

export interface Broken {
  fragment: Mesh;
  /** The true lost surface. */
  lost: Mesh;
  /** xyz along the break. */
  rim: Float64Array;
  /** Negative where a point is lost. */
  depthAt(point: Vec3): number;
}

/** Takes off the share `lost` of a clean mesh's area, where `height` is least. */
export function brokenBy(mesh: Mesh, height: (point: Vec3) => number, lost: number): Broken {
  const areas = vertexAreas(mesh);
  const heights = areas.map((_, vertex) => height(vec3At(mesh.positions, vertex)));
  let wanted = lost * sum(areas);
  const order = indices(areas.length).sort((i, j) => heights[i] - heights[j]);
  const level = heights[order.find((vertex) => (wanted -= areas[vertex]) <= 0)!];
  const size = sizeOf(mesh);
  const [fragment, rest] = [1, -1].map((sign) => cutAtZero(mesh, heights.map((h) => sign * (h - level)), size)); // prettier-ignore
  const depthAt = (point: Vec3) => height(point) - level;
  const rim = Array.from(openEdges(fragment.faces), (edge) => fragment.faces[edge]).filter(
    (vertex) => depthAt(vec3At(fragment.positions, vertex)) < 1e-3 * size,
  );
  return { fragment, lost: rest, rim: gather(fragment.positions, 3, rim), depthAt };
}

/** The end against `normal` goes. With `closed`, a flat face closes the break. */
export function endOff(mesh: Mesh, normal: Vec3, lost: number, closed = false): Broken {
  const broken = brokenBy(mesh, (point) => dot(point, normal), lost);
  if (!closed) return broken;
  const { fragment: open, depthAt } = broken;
  const onPlane = (vertex: number) => depthAt(vec3At(open.positions, vertex)) < 1e-3 * sizeOf(mesh);
  const fragment = fillHoles(open, boundaryLoops(open).filter((loop) => loop.every(onPlane))); // prettier-ignore
  for (let vertex = open.positions.length / 3; 3 * vertex < fragment.positions.length; vertex++) {
    const point = vec3At(fragment.positions, vertex);
    fragment.positions.set(add(point, scale(normal, -depthAt(point))), 3 * vertex);
  }
  return { ...broken, fragment };
}

/** The same with a rough face, whose edge is as round as wear or a coarse scan leaves it. */
export function endWornOff(mesh: Mesh, normal: Vec3, lost: number): Broken {
  const broken = endOff(mesh, normal, lost, true);
  const [{ positions, faces }, size] = [broken.fragment, sizeOf(mesh)];
  const all = indices(positions.length / 3);
  const depths = all.map((vertex) => broken.depthAt(vec3At(positions, vertex)) / size);
  for (const vertex of all.filter((k) => depths[k] < 1e-9)) {
    const point = vec3At(positions, vertex);
    const wave = sum(point.map((x, axis) => Math.sin(([60, 47, 71][axis] * x) / size)));
    positions.set(add(point, scale(normal, 0.003 * size * wave)), 3 * vertex);
  }
  const { rowStart, columns } = oneRings(faces, all.length);
  for (let round = 0; round < 4; round++) {
    const before = positions.slice();
    for (const vertex of all.filter((k) => depths[k] < 0.02))
      positions.set(
        centroid(gather(before, 3, columns.subarray(rowStart[vertex], rowStart[vertex + 1]))),
        3 * vertex,
      );
  }
  return broken;
}

export const holeAt = (mesh: Mesh, centre: Vec3, lost: number) =>
  brokenBy(mesh, (point) => distance(point, centre), lost);

export const middleOut = (mesh: Mesh, centre: Vec3, normal: Vec3, lost: number) =>
  brokenBy(mesh, (point) => Math.abs(dot(point, normal) - dot(centre, normal)), lost);

/** From each xyz triple to a surface. */
export function distancesTo(mesh: Mesh, points: Float64Array): number[] {
  const locator = new Locator(mesh);
  return indices(points.length / 3).map((k) =>
    distance(vec3At(points, k), positionOf(mesh, locator.nearest(vec3At(points, k)))),
  );
}

/** The mean distance from one surface to another. */
export const meanDistance = (from: Mesh, to: Mesh) =>
  sum(distancesTo(to, sampleSurface(from, 600).points)) / 600;
