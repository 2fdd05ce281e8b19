import type { Landmark, Mesh } from '../mesh/mesh.ts';
import { seededRandom } from '../numeric/random.ts';
import { applyRigid } from '../numeric/rigid.ts';
import { chartLandmarks, crownOf, type Crown } from './crown.ts';
import { randomPose, specimenAt, varied, type SpecimenSpec } from './individual.ts';
import { speciesForms, type Species } from './species.ts';
import { lift, triangulate } from './triangulate.ts';

export type MolarSpec = SpecimenSpec<Species>;

export interface Molar extends MolarSpec {
  /** In millimetres, in a pose of its own. */
  mesh: Mesh;
  landmarks: Landmark[];
  /** u, v of each vertex. Equal values are the same anatomical point on every molar. */
  chart: Float64Array;
}

/** The specimen at any index of an endless collection, which goes through the species two at a time. */
export const molarSpec = (index: number): MolarSpec => specimenAt(index, speciesForms, 'synthetic');

/** The examples: four species of two specimens. */
export const syntheticMolars: MolarSpec[] = Array.from({ length: 8 }, (_, index) => molarSpec(index));

/** An invented lower molar with about `faces` triangles. Its shape and pose do not depend on that number. */
export function syntheticMolar(which: MolarSpec | number, { faces = 10_000 } = {}): Molar {
  const spec = typeof which === 'number' ? molarSpec(which) : which;
  const crown = posedCrown(spec);
  const { chart, ...mesh } = triangulate(crown, faces, seededRandom(~spec.seed));
  // A reflection turns the winding, so it is turned back.
  if (spec.mirrored) mesh.faces.reverse();
  const landmarks = chartLandmarks.map(({ label, u, v }) => ({ label, position: crown(u, v) }));
  return { ...spec, mesh, landmarks, chart };
}

/** x, y, z on `to` of the point that is homologous to each vertex of `from`. */
export function trueMap(from: Molar, to: MolarSpec): Float64Array {
  return lift(posedCrown(to), from.chart);
}

function posedCrown({ species, mirrored, seed }: MolarSpec): Crown {
  const random = seededRandom(seed);
  const crown = crownOf(varied(speciesForms[species], random));
  const pose = randomPose(random, mirrored);
  return (u, v) => applyRigid(pose, crown(u, v));
}
