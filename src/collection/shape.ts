import { faceCount, faceNormal, type Mesh } from '../mesh/mesh.ts';
import { centroid, fitRigid, rotate, type Rigid } from '../numeric/rigid.ts';
import { add, cross, dot, normalize, scale, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { indices } from './distance-matrix.ts';
import { addScaled, innerProduct } from './eigen.ts';
import { principalComponents } from './ordination.ts';
import { posePoints, poseMatrix } from './pose.ts';
import type { ShapeAnalysis } from './result.ts';
import { interpolateFields } from './spline-fields.ts';

const MAX_ROUNDS = 50;

/** Generalized Procrustes analysis of the pseudolandmarks, then their mean and principal components. */
export function analyseShape(
  pseudolandmarks: Float64Array[],
  mirrored: boolean[],
  reference: number,
  referenceMesh: Mesh,
): ShapeAnalysis {
  const standard = pseudolandmarks.map(standardize);
  const start = posePoints(
    poseMatrix(upright(referenceMesh, standard[reference].points)),
    standard[reference].points,
  );
  const { fits, shapes, mean } = superimpose(
    standard.map(({ points }) => points),
    mirrored,
    start,
  );
  const components = principalComponents(tangentResiduals(shapes, mean));
  const poses = fits.map(({ rotation }, i) =>
    poseMatrix({ rotation, shift: scale(rotate(rotation, standard[i].centre), -1) }),
  );

  // The reference's mesh, bent from its own pseudolandmarks to the mean's, and along each component.
  const vertices = posePoints(poses[reference], referenceMesh.positions).map(
    (x) => x / standard[reference].size,
  );
  const [toMean, ...displacements] = interpolateFields(
    shapes[reference],
    [mean.map((x, k) => x - shapes[reference][k]), ...components.map(({ direction }) => direction)],
    vertices,
  );
  return {
    reference,
    pseudolandmarks,
    poses,
    sizes: standard.map(({ size }) => size),
    mean,
    meanMesh: { positions: vertices.map((x, k) => x + toMean[k]), faces: referenceMesh.faces },
    components: components.map((component, k) => ({ ...component, displacement: displacements[k] })),
  };
}

/** Centred, and at unit centroid size. */
function standardize(xyz: Float64Array): { points: Float64Array; centre: Vec3; size: number } {
  const centre = centroid(xyz);
  const centred = xyz.map((x, k) => x - centre[k % 3]);
  const size = Math.sqrt(innerProduct(centred, centred));
  return { points: centred.map((x) => x / size), centre, size };
}

/** The rotation that turns a surface's mean normal to +z, and the long axis of its centred points to x. */
function upright(mesh: Mesh, centred: Float64Array): Rigid {
  const z = normalize(
    indices(faceCount(mesh))
      .map((face) => faceNormal(mesh, face))
      .reduce(add),
  );
  const u = normalize(cross(z, Math.abs(z[0]) < 0.5 ? [1, 0, 0] : [0, 1, 0]));
  const v = cross(z, u);
  const points = indices(centred.length / 3).map((k) => vec3At(centred, k));
  const sum = (term: (point: Vec3) => number): number =>
    points.reduce((total, point) => total + term(point), 0);
  const angle =
    Math.atan2(
      sum((p) => 2 * dot(p, u) * dot(p, v)),
      sum((p) => dot(p, u) ** 2 - dot(p, v) ** 2),
    ) / 2;
  const axis = add(scale(u, Math.cos(angle)), scale(v, Math.sin(angle)));
  const x = scale(axis, sum((p) => dot(p, axis) ** 3) < 0 ? -1 : 1);
  return { rotation: [...x, ...cross(z, x), ...z], shift: [0, 0, 0] };
}

/** Fits every configuration to the mean, and renews the mean, until it stands still (Gower). */
function superimpose(
  configurations: Float64Array[],
  mirrored: boolean[],
  start: Float64Array,
): { fits: Rigid[]; shapes: Float64Array[]; mean: Float64Array } {
  for (let round = 1, target = start; ; round++) {
    const fits = configurations.map((points, i) => fitRigid(points, target, { mirrored: mirrored[i] }));
    const shapes = configurations.map((points, i) => posePoints(poseMatrix(fits[i]), points));
    const mean = standardize(average(shapes)).points;
    if (round === MAX_ROUNDS || mean.every((x, k) => Math.abs(x - target[k]) < 1e-10))
      return { fits, shapes, mean };
    target = mean;
  }
}

/** Each shape's offset from the mean, in the plane that touches shape space there. They sum to zero. */
function tangentResiduals(shapes: Float64Array[], mean: Float64Array): Float64Array[] {
  return shapes.map((shape) => {
    const along = innerProduct(shape, mean);
    return shape.map((x, k) => x - along * mean[k]);
  });
}

function average(rows: Float64Array[]): Float64Array {
  const sum = new Float64Array(rows[0].length);
  for (const row of rows) addScaled(sum, 1 / rows.length, row);
  return sum;
}
