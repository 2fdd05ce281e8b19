import type { Landmark, Mesh } from '../mesh/mesh.ts';
import { seededRandom } from '../numeric/random.ts';
import { applyRigid, type Rigid } from '../numeric/rigid.ts';
import { cross, normalize, scale, type Vec3 } from '../numeric/vec3.ts';
import { chartLandmarks, crownOf, type Crown } from './crown.ts';
import { individualForm, speciesForms, type Species } from './species.ts';
import { lift, triangulate } from './triangulate.ts';

export interface MolarSpec {
  name: string;
  species: Species;
  /** From the other side of the jaw. */
  mirrored: boolean;
  /** Decides its proportions, pose and triangulation. */
  seed: number;
}

export interface Molar extends MolarSpec {
  /** In millimetres, in a pose of its own. */
  mesh: Mesh;
  landmarks: Landmark[];
  /** u, v of each vertex. Equal values are the same anatomical point on every molar. */
  chart: Float64Array;
}

const allSpecies = Object.keys(speciesForms) as Species[];

/** The specimen at any index of an endless collection, which goes through the species two at a time. */
export function molarSpec(index: number): MolarSpec {
  const species = allSpecies[Math.floor(index / 2) % allSpecies.length];
  const number = 2 * Math.floor(index / (2 * allSpecies.length)) + (index % 2) + 1;
  return {
    name: `synthetic-${species}-${number}`,
    species,
    mirrored: index % 3 === 0 && index > 0,
    seed: index,
  };
}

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
  const crown = crownOf(individualForm(species, random));
  const pose = randomPose(random, mirrored);
  return (u, v) => applyRigid(pose, crown(u, v));
}

function randomPose(random: () => number, mirrored: boolean): Rigid {
  const vector = (): Vec3 => [random() - 0.5, random() - 0.5, random() - 0.5];
  const first = normalize(vector());
  const second = normalize(cross(first, vector()));
  const third = scale(cross(first, second), mirrored ? -1 : 1);
  return { rotation: [...first, ...second, ...third], shift: scale(vector(), 20) };
}
