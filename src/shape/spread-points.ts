import { extent } from 'd3-array';
import { argMax, indices } from '../numeric/arrays.ts';
import { openEdges } from '../mesh/half-edges.ts';
import {
  faceCount,
  faceNormal,
  positionOf,
  vertexCount,
  vertexNormals,
  type DiskMesh,
  type Mesh,
  type SurfacePoint,
} from '../mesh/mesh.ts';
import { seededRandom } from '../numeric/random.ts';
import { norm, normalize, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { rmsRadius } from './pose.ts';

/** How far apart opposite normals set two points, as a share of the RMS radius, if there are so many points. */
const OPPOSITE = { apart: 0.12, points: 256 };
/** The most candidates in a box that is not split. */
const LEAF = 32;

/** A k-d tree's node: a leaf's candidates, the bounds, and the one that is farthest from all chosen points. */
interface Box {
  members: number[];
  low: Vec3;
  high: Vec3;
  halves: Box[];
  farthest: number;
}

/**
 * `count` evenly spread points, however few vertices the mesh has. Each is the farthest from those
 * before it, so every prefix is even too. They keep half a step from any rim, where scans are cut differently.
 * On a surface that is no disk, normals count too, so that each face of a thin sheet gets its share.
 */
export function spreadPoints(mesh: Mesh | DiskMesh, count: number): SurfacePoint[] {
  const candidates = scatter(mesh, Math.max(10_000, 4 * count));
  const positions = Float64Array.from(candidates.flatMap((point) => positionOf(mesh, point)));
  const normals = Float64Array.from(candidates.flatMap(({ face }) => normalize(faceNormal(mesh, face))));
  return farthestFirst(mesh, positions, normals, count).map((k) => candidates[k]);
}

/** All of a mesh's vertices, in such an order. Those of the rim come last. */
export const evenOrder = (mesh: Mesh): number[] =>
  farthestFirst(mesh, mesh.positions, vertexNormals(mesh), vertexCount(mesh));

function farthestFirst(
  mesh: Mesh | DiskMesh,
  positions: Float64Array,
  facing: Float64Array,
  count: number,
): number[] {
  const weight =
    'rim' in mesh ? 0 : (OPPOSITE.apart / 2) * rmsRadius(positions) * Math.sqrt(OPPOSITE.points / count);
  const normals = facing.map((x) => x * weight);
  const clearance = new Float64Array(positions.length / 3).fill(Infinity);
  const root = boxOf(positions, indices(clearance.length));
  // Only the boxes that a point can come near are visited, so the time grows as n log n.
  const keepAway = (box: Box, from: Vec3, normal: Vec3 | null, factor: number, taken = -1): void => {
    let gap = 0;
    for (let axis = 0; axis < 3; axis++)
      gap += Math.max(0, box.low[axis] - from[axis], from[axis] - box.high[axis]) ** 2;
    if (gap > 0 && factor * gap >= clearance[box.farthest]) return;
    for (const half of box.halves) keepAway(half, from, normal, factor, taken);
    for (const k of box.members) {
      let squared = 0;
      for (let axis = 0; axis < 3; axis++) {
        squared += (positions[3 * k + axis] - from[axis]) ** 2;
        if (normal) squared += (normals[3 * k + axis] - normal[axis]) ** 2;
      }
      clearance[k] = k === taken ? -1 : Math.min(clearance[k], factor * squared);
    }
    for (const k of box.halves.length > 0 ? box.halves.map(({ farthest }) => farthest) : box.members)
      if (clearance[k] > clearance[box.farthest]) box.farthest = k;
  };
  const rim = 'rim' in mesh ? mesh.rim : openEdges(mesh.faces).map((edge) => mesh.faces[edge]);
  for (const vertex of rim) keepAway(root, vec3At(mesh.positions, vertex), null, 4);
  return Array.from({ length: count }, () => {
    const chosen = root.farthest;
    keepAway(root, vec3At(positions, chosen), vec3At(normals, chosen), 1, chosen);
    return chosen;
  });
}

function boxOf(positions: Float64Array, members: number[]): Box {
  const bounds = [0, 1, 2].map((axis) => extent(members, (k) => positions[3 * k + axis]) as [number, number]);
  const [low, high] = [0, 1].map((end) => bounds.map((own) => own[end]) as Vec3);
  const box = { low, high, farthest: members[0] };
  if (members.length <= LEAF) return { ...box, members, halves: [] };
  const [axis, middle] = [argMax(bounds.map(([from, to]) => to - from)), members.length >> 1];
  members.sort((p, q) => positions[3 * p + axis] - positions[3 * q + axis]);
  const halves = [members.slice(0, middle), members.slice(middle)].map((half) => boxOf(positions, half));
  return { ...box, members: [], halves };
}

/** Random points, as many in each face as its area earns. */
function scatter(mesh: Mesh, count: number): SurfacePoint[] {
  const random = seededRandom(1);
  const areas = Array.from({ length: faceCount(mesh) }, (_, face) => norm(faceNormal(mesh, face)));
  const total = areas.reduce((sum, area) => sum + area);
  const points: SurfacePoint[] = [];
  let earned = 0;
  areas.forEach((area, face) => {
    for (earned += (count * area) / total; points.length + 0.5 < earned;) {
      const [s, t] = [Math.sqrt(random()), random()];
      points.push({ face, weights: [1 - s, s * (1 - t), s * t] });
    }
  });
  return points;
}
