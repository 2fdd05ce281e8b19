import { BASE_SAMPLES, type Surface } from '../disk/surface.ts';
import { interpolate, vertexPoint } from '../mesh/mesh.ts';
import { memoize } from '../numeric/memo.ts';
import { applyRigid, fitRigid, type Rigid } from '../numeric/rigid.ts';
import { distance, vec3At } from '../numeric/vec3.ts';
import { samplePoints } from './descriptors.ts';
import type { PointMap } from './fit.ts';

/** A corner of some face at each vertex. */
export const vertexCorners = memoize(({ mesh }: Surface): Uint32Array => {
  const corners = new Uint32Array(mesh.positions.length / 3);
  for (let corner = 0; corner < mesh.faces.length; corner++) corners[mesh.faces[corner]] = corner;
  return corners;
});

/** The rigid motion that comes closest to a map, and the area-weighted RMS of what it leaves, at unit area. */
export function procrustes(
  from: Surface,
  to: Surface,
  map: PointMap,
  mirrored: boolean,
): { motion: Rigid; residual: number } {
  const sources = samplePoints(from);
  const images = new Float64Array(sources.length);
  const corners = vertexCorners(from);
  for (let k = 0; k < BASE_SAMPLES; k++) {
    images.set(interpolate(to.mesh.faces, to.points, 3, map(vertexPoint(corners[from.samples[k]]))), 3 * k);
  }
  const motion = fitRigid(sources, images, { weights: from.baseMasses, mirrored });
  const squared = from.baseMasses.reduce(
    (total, mass, k) =>
      total + mass * distance(applyRigid(motion, vec3At(sources, k)), vec3At(images, k)) ** 2,
    0,
  );
  return { motion, residual: Math.sqrt(squared) };
}
