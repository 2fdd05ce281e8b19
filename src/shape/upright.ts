import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { faceCount, faceNormal, type Mesh } from '../mesh/mesh.ts';
import { indices, sum } from '../numeric/arrays.ts';
import { longAxis } from '../numeric/long-axis.ts';
import type { Rigid } from '../numeric/rigid.ts';
import { add, cross, dot, norm, normalize, scale, vec3At, type Vec3 } from '../numeric/vec3.ts';

/** The normals of a closed surface cancel. Where less than this share of them is left, their mean is noise. */
const OPEN = 0.2;

/**
 * The rotation that shows the most of a surface from +z, with the long axis of its centred points along x.
 * An open patch is seen along its mean normal, and any other surface across its thinnest extent.
 */
export function upright(mesh: Mesh, centred: Float64Array): Rigid {
  const points = indices(centred.length / 3).map((k) => vec3At(centred, k));
  const towardsTail = (axis: Vec3): Vec3 =>
    scale(axis, sum(points.map((point) => dot(point, axis) ** 3)) < 0 ? -1 : 1);
  const normals = indices(faceCount(mesh)).map((face) => faceNormal(mesh, face));
  const meanNormal = normals.reduce(add);
  const isOpen = 'rim' in mesh || norm(meanNormal) > OPEN * sum(normals.map(norm));
  const z = isOpen ? normalize(meanNormal) : towardsTail(thinnestAxis(points));
  const x = towardsTail(longAxis(centred, z));
  return { rotation: [...x, ...cross(z, x), ...z], shift: [0, 0, 0] };
}

function thinnestAxis(centred: Vec3[]): Vec3 {
  const rows = new Matrix(centred);
  const { eigenvectorMatrix } = new EigenvalueDecomposition(rows.transpose().mmul(rows), {
    assumeSymmetric: true,
  });
  return eigenvectorMatrix.getColumn(0) as Vec3;
}
