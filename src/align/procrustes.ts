import type { Surface } from '../surface/surface.ts';
import { vertexCorners } from '../mesh/adjacency.ts';
import { positionOf, vertexPoint } from '../mesh/mesh.ts';
import { gather } from '../numeric/arrays.ts';
import { applyRigid, fitRigid, type Rigid } from '../numeric/rigid.ts';
import { distance, vec3At } from '../numeric/vec3.ts';
import type { PointMap } from './candidate.ts';

/** The rigid motion that comes closest to a map, and the area-weighted RMS of what it leaves, at unit area. */
export function procrustes(
  from: Surface,
  to: Surface,
  map: PointMap,
  mirrored: boolean,
): { motion: Rigid; residual: number } {
  const { vertices, masses } = from.nodes;
  const corners = vertexCorners(from.mesh);
  const target = { positions: to.points, faces: to.mesh.faces };
  const sources = gather(from.points, 3, vertices);
  const images = new Float64Array(sources.length);
  vertices.forEach((vertex, node) =>
    images.set(positionOf(target, map(vertexPoint(corners[vertex]))), 3 * node),
  );
  const motion = fitRigid(sources, images, { weights: masses, mirrored });
  const miss = (node: number): number =>
    distance(applyRigid(motion, vec3At(sources, node)), vec3At(images, node));
  return {
    motion,
    residual: Math.sqrt(masses.reduce((total, mass, node) => total + mass * miss(node) ** 2, 0)),
  };
}
