import type { Landmark, Mesh } from '../mesh/mesh.ts';
import { seededRandom } from '../numeric/random.ts';
import { applyRigid } from '../numeric/rigid.ts';
import { vec3At, type Vec3 } from '../numeric/vec3.ts';
import { deformed, femurForms, type FemurSpecies } from './femur-forms.ts';
import { femur, femurLandmarks, MIDSHAFT } from './femur.ts';
import { randomPose, specimenAt, varied, type SpecimenSpec } from './individual.ts';
import { isosurface, ontoSurface } from './isosurface.ts';

/** A mirrored bone is a right one. */
export type BoneSpec = SpecimenSpec<FemurSpecies>;

export interface Bone extends BoneSpec {
  /** Closed, in millimetres, in a pose of its own. */
  mesh: Mesh;
  landmarks: Landmark[];
  /** x, y, z of each vertex on the undeformed femur. Equal values are the same anatomical point on every bone. */
  chart: Float64Array;
}

/** The specimen at any index of an endless collection, which goes through the species two at a time. */
export const boneSpec = (index: number): BoneSpec => specimenAt(index, femurForms, 'synthetic-femur');

/** The examples: four species of two specimens. */
export const syntheticBones: BoneSpec[] = Array.from({ length: 8 }, (_, index) => boneSpec(index));

/** An invented femur with about `faces` triangles, 500 or more. Its shape and pose do not depend on that number. */
export function syntheticBone(which: BoneSpec | number, { faces = 10_000 } = {}): Bone {
  const spec = typeof which === 'number' ? boneSpec(which) : which;
  const undeformed = isosurface(femur, MIDSHAFT, faces, seededRandom(~spec.seed));
  const chart = undeformed.positions;
  const mesh = { positions: trueBoneMap({ chart }, spec), faces: undeformed.faces };
  // A reflection turns the winding, so it is turned back.
  if (spec.mirrored) mesh.faces.reverse();
  const place = placing(spec);
  const landmarks = Object.entries(femurLandmarks).map(([label, near]) => ({
    label,
    position: place(ontoSurface(femur, near)),
  }));
  return { ...spec, mesh, landmarks, chart };
}

/** x, y, z on `to` of the point that is homologous to each vertex of `from`. */
export function trueBoneMap({ chart }: Pick<Bone, 'chart'>, to: BoneSpec): Float64Array {
  const place = placing(to);
  const images = new Float64Array(chart.length);
  for (let vertex = 0; 3 * vertex < chart.length; vertex++)
    images.set(place(vec3At(chart, vertex)), 3 * vertex);
  return images;
}

function placing({ species, mirrored, seed }: BoneSpec): (undeformed: Vec3) => Vec3 {
  const random = seededRandom(seed);
  const form = varied(femurForms[species], random);
  const pose = randomPose(random, mirrored);
  return (point) => applyRigid(pose, deformed(form, point));
}
