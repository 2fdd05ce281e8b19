import { locatorOf } from '../../mesh/locator.ts';
import { positionOf, type Mesh } from '../../mesh/mesh.ts';
import { applyRigid, type Similarity } from '../../numeric/rigid.ts';
import { scale, vec3At, type Vec3 } from '../../numeric/vec3.ts';

export const moved = (motion: Similarity, point: Vec3): Vec3 =>
  applyRigid(motion, scale(point, motion.scale));

/** The points of a mesh that are closest to these, once they are moved. Unlike a map's images, they have not slid. */
export function closestOn(mesh: Mesh, points: Float64Array, motion: Similarity): Float64Array {
  const closest = new Float64Array(points.length);
  for (let k = 0; 3 * k < points.length; k++)
    closest.set(positionOf(mesh, locatorOf(mesh).nearest(moved(motion, vec3At(points, k)))), 3 * k);
  return closest;
}
