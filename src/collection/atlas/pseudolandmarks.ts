import { openEdges } from '../../mesh/half-edges.ts';
import {
  faceCount,
  faceNormal,
  positionOf,
  type DiskMesh,
  type Mesh,
  type SurfacePoint,
} from '../../mesh/mesh.ts';
import { seededRandom } from '../../numeric/random.ts';
import { norm, normalize, scale, vec3At, type Vec3 } from '../../numeric/vec3.ts';
import { rmsRadius } from '../../shape/pose.ts';

export const pseudolandmarkCounts = { min: 4, usual: 256, max: 50_000 } as const;

/** How far apart opposite normals set two points, as a share of the RMS radius, if there are the usual number. */
const WALL = 0.12;

/**
 * `count` evenly spread points, however few vertices the mesh has. Each is the farthest from those
 * before it, so every prefix is even too. They keep half a step from any rim, where scans are cut differently.
 * On a surface that is no disk, normals count too, so that each face of a thin wall gets its share.
 */
export function spreadPoints(mesh: Mesh | DiskMesh, count: number): SurfacePoint[] {
  const candidates = scatter(mesh, Math.max(10_000, 4 * count));
  const positions = Float64Array.from(candidates.flatMap((point) => positionOf(mesh, point)));
  const weight =
    'rim' in mesh ? 0 : (WALL / 2) * rmsRadius(positions) * Math.sqrt(pseudolandmarkCounts.usual / count);
  const normals = Float64Array.from(
    candidates.flatMap(({ face }) => scale(normalize(faceNormal(mesh, face)), weight)),
  );
  const clearance = new Float64Array(candidates.length).fill(Infinity);
  let farthest = 0;
  const keepAwayFrom = ([x, y, z]: Vec3, normal: Vec3 | null, factor: number): void => {
    let most = -1;
    for (let k = 0; k < clearance.length; k++) {
      let squared =
        (positions[3 * k] - x) ** 2 + (positions[3 * k + 1] - y) ** 2 + (positions[3 * k + 2] - z) ** 2;
      if (normal && squared < clearance[k]) {
        for (let axis = 0; axis < 3; axis++) squared += (normals[3 * k + axis] - normal[axis]) ** 2;
      }
      if (factor * squared < clearance[k]) clearance[k] = factor * squared;
      if (clearance[k] > most) [most, farthest] = [clearance[k], k];
    }
  };
  const rim = 'rim' in mesh ? mesh.rim : openEdges(mesh.faces).map((edge) => mesh.faces[edge]);
  for (const vertex of rim) keepAwayFrom(vec3At(mesh.positions, vertex), null, 4);
  return Array.from({ length: count }, () => {
    const chosen = farthest;
    keepAwayFrom(vec3At(positions, chosen), vec3At(normals, chosen), 1);
    return candidates[chosen];
  });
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
