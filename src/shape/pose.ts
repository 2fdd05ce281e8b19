import type { Mesh } from '../mesh/mesh.ts';
import { centroid, type Rigid } from '../numeric/rigid.ts';
import { vec3At } from '../numeric/vec3.ts';

/** 4 × 4, row-major. */
export function poseMatrix({ rotation, shift }: Rigid): number[] {
  return [...shift.flatMap((offset, row) => [...vec3At(rotation, row), offset]), 0, 0, 0, 1];
}

export function posePoints(m: number[], xyz: Float64Array): Float64Array {
  const posed = new Float64Array(xyz.length);
  for (let k = 0; k < xyz.length; k += 3) {
    for (let row = 0; row < 3; row++)
      posed[k + row] =
        m[4 * row] * xyz[k] + m[4 * row + 1] * xyz[k + 1] + m[4 * row + 2] * xyz[k + 2] + m[4 * row + 3];
  }
  return posed;
}

export function centred(xyz: Float64Array): Float64Array {
  const [x, y, z] = centroid(xyz);
  return posePoints([1, 0, 0, -x, 0, 1, 0, -y, 0, 0, 1, -z], xyz);
}

export const reversedFaces = (faces: Uint32Array): Uint32Array =>
  faces.map((_, k) => faces[k + 2 - 2 * (k % 3)]);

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
    faces: mirrored ? reversedFaces(faces) : faces,
  };
}
