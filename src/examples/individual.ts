import type { Rigid } from '../numeric/rigid.ts';
import { cross, normalize, scale, type Vec3 } from '../numeric/vec3.ts';

export interface SpecimenSpec<Species extends string> {
  name: string;
  species: Species;
  /** From the other side of the body. */
  mirrored: boolean;
  /** Decides its proportions, pose and triangulation. */
  seed: number;
}

/** Goes through the species of `forms` two at a time, without end. */
export function specimenAt<Species extends string>(
  index: number,
  forms: Record<Species, unknown>,
  prefix: string,
): SpecimenSpec<Species> {
  const allSpecies = Object.keys(forms) as Species[];
  const species = allSpecies[Math.floor(index / 2) % allSpecies.length];
  const number = 2 * Math.floor(index / (2 * allSpecies.length)) + (index % 2) + 1;
  return {
    name: `${prefix}-${species}-${number}`,
    species,
    mirrored: index % 3 === 0 && index > 0,
    seed: index,
  };
}

/** The most that an individual departs from its species, as a share of each proportion. */
const VARIATION = 0.05;

/** The proportions of one individual of a species. */
export function varied<Form extends Record<keyof Form, number>>(species: Form, random: () => number): Form {
  const traits = Object.entries<number>(species);
  return Object.fromEntries(
    traits.map(([trait, value]) => [trait, value * (1 + VARIATION * (2 * random() - 1))]),
  ) as Form;
}

export function randomPose(random: () => number, mirrored: boolean): Rigid {
  const vector = (): Vec3 => [random() - 0.5, random() - 0.5, random() - 0.5];
  const first = normalize(vector());
  const second = normalize(cross(first, vector()));
  const third = scale(cross(first, second), mirrored ? -1 : 1);
  return { rotation: [...first, ...second, ...third], shift: scale(vector(), 20) };
}
