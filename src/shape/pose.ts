import type { Mesh } from '../mesh/mesh.ts';
import { applyMatrix4, centroid, type Rigid } from '../numeric/rigid.ts';
import { vec3At } from '../numeric/vec3.ts';

/** 4 × 4, row-major. */
export function poseMatrix({ rotation, shift }: Rigid): number[] {
  return [...shift.flatMap((offset, row) => [...vec3At(rotation, row), offset]), 0, 0, 0, 1];
}

export function posePoints(pose: number[], xyz: Float64Array): Float64Array {
  const posed = new Float64Array(xyz.length);
  for (let k = 0; 3 * k < xyz.length; k++) posed.set(applyMatrix4(pose, vec3At(xyz, k)), 3 * k);
  return posed;
}

/** The RMS distance of xyz triples from their centroid. */
export function rmsRadius(xyz: ArrayLike<number>): number {
  const centre = centroid(xyz);
  let total = 0;
  for (let k = 0; k < xyz.length; k++) total += (xyz[k] - centre[k % 3]) ** 2;
  return Math.sqrt((3 * total) / xyz.length);
}

/** A reflected mesh has its faces reversed, so that its outside stays outside. */
export function poseMesh(pose: number[], mirrored: boolean, { positions, faces }: Mesh): Mesh {
  return {
    positions: posePoints(pose, positions),
    faces: mirrored ? faces.map((_, k) => faces[k + 2 - 2 * (k % 3)]) : faces,
  };
}
