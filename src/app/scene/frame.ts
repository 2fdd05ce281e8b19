import { Box3, Vector3 } from 'three';
import { faceCount, faceNormal, type Mesh } from '../../mesh/mesh.ts';
import { longAxis } from '../../numeric/long-axis.ts';
import { centroid, invertRigid, rotate } from '../../numeric/rigid.ts';
import { add, cross, norm, normalize, scale, subtract, vec3At, type Vec3 } from '../../numeric/vec3.ts';

/** From a file's coordinates to a model's, which run from about −1 to 1 and are seen from +z. */
export interface Frame {
  centre: Vec3;
  radius: number;
  /** 3 × 3, row-major. */
  rotation: number[];
}

/** The mean of the unit normals over the area. It is 1 long for a flat surface, and 0 for a closed one. */
export function meanNormal(mesh: Mesh): Vec3 {
  let [total, area]: [Vec3, number] = [[0, 0, 0], 0];
  for (let face = 0; face < faceCount(mesh); face++) {
    const normal = faceNormal(mesh, face);
    total = add(total, normal);
    area += norm(normal);
  }
  return scale(total, 1 / area);
}

/** Shows a mesh along its mean normal, with its long axis level. */
export function faceOnFrame(mesh: Mesh, normal = meanNormal(mesh)): Frame {
  const towards: Vec3 = norm(normal) > 1e-3 ? normalize(normal) : [0, 0, 1];
  const across = longAxis(mesh.positions, towards);
  return frameAround(mesh.positions, [...across, ...cross(towards, across), ...towards]);
}

/** Fills the view as first seen, and leaves the model nearly inside it however it is turned. */
export function frameAround(positions: Float64Array, rotation: number[]): Frame {
  const origin = centroid(positions);
  const box = new Box3().setFromArray(allInFrame({ centre: origin, radius: 1, rotation }, positions));
  const { x, y, z } = box.getSize(new Vector3());
  const back = invertRigid({ rotation, shift: origin }).rotation;
  const centre = add(origin, rotate(back, box.getCenter(new Vector3()).toArray()));
  return { centre, radius: 0.5 * Math.max(x, 1.15 * y, z) || 1, rotation };
}

export const inFrame = ({ centre, radius, rotation }: Frame, position: Vec3): Vec3 =>
  scale(rotate(rotation, subtract(position, centre)), 1 / radius);

export const inFile = ({ centre, radius, rotation }: Frame, position: Vec3): Vec3 =>
  add(centre, rotate(invertRigid({ rotation, shift: centre }).rotation, scale(position, radius)));

/** `inFrame` as a 4 × 4 matrix, row-major. */
export function frameMatrix(frame: Frame): number[] {
  const rows = inFrame(frame, [0, 0, 0]).map((shift, row) => [
    ...scale(vec3At(frame.rotation, row), 1 / frame.radius),
    shift,
  ]);
  return [...rows.flat(), 0, 0, 0, 1];
}

/** The offset goes before the rounding to single precision, so a mesh far from the origin keeps its detail. */
export function allInFrame({ centre, radius, rotation }: Frame, positions: Float64Array): Float32Array {
  const framed = new Float32Array(positions.length);
  for (let at = 0; at < positions.length; at += 3) {
    const x = positions[at] - centre[0];
    const y = positions[at + 1] - centre[1];
    const z = positions[at + 2] - centre[2];
    for (let row = 0; row < 3; row++)
      framed[at + row] =
        (rotation[3 * row] * x + rotation[3 * row + 1] * y + rotation[3 * row + 2] * z) / radius;
  }
  return framed;
}
