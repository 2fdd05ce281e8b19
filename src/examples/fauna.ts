// Synthetic molars with the variety of a real collection: families, species within them, and individuals.
import type { Landmark, Mesh } from '../mesh/mesh.ts';
import { seededRandom } from '../numeric/random.ts';
import { applyRigid } from '../numeric/rigid.ts';
import { add, dot, normalize, scale, type Vec3 } from '../numeric/vec3.ts';
import { chartLandmarks, crownOf, type Crown } from './crown.ts';
import { randomPose } from './individual.ts';
import { speciesForms, type Form } from './species.ts';
import { triangulate } from './triangulate.ts';

const FAMILIES = 12;
const OF_A_SPECIES = 8;

/**
 * How far each rank departs from the one above: in each proportion, as a share, and by bending, in half-widths.
 * Set so that the usual distance of a pair, and to the nearest, are those of 116 real molars of primates.
 */
const DEPARTURES = {
  family: { traits: 0.15, bending: 0.13 },
  species: { traits: 0.09, bending: 0.1 },
  individual: { traits: 0.06, bending: 0.085 },
};
/** The wave numbers of a rank's bendings, from the whole crown down to one cusp. The shorter waves are lower. */
const WAVES = [1, 1, 1.5, 1.5, 2, 2, 3, 3, 4, 5, 7, 9];

export interface FaunaMolar {
  name: string;
  family: string;
  species: string;
  mirrored: boolean;
  mesh: Mesh;
  landmarks: Landmark[];
}

export const speciesAt = (index: number): number => Math.floor(index / OF_A_SPECIES);

/** The specimen at any index of an endless collection, in which every eighth begins a new species. */
export function faunaMolar(index: number, { faces = 10_000 } = {}): FaunaMolar {
  const species = speciesAt(index);
  const family = species % FAMILIES;
  const ranks = [
    { ...DEPARTURES.family, random: seededRandom(3 * family) },
    { ...DEPARTURES.species, random: seededRandom(3 * species + 1) },
    { ...DEPARTURES.individual, random: seededRandom(3 * index + 2) },
  ];
  const ancestors = Object.values(speciesForms);
  const form = ranks.reduce(
    (above: Form, { traits, random }) => departed(above, traits, random),
    ancestors[family % ancestors.length],
  );
  const waves = ranks.flatMap(({ bending, random }) => WAVES.map((number) => wave(number, bending, random)));
  const { random } = ranks[2];
  const mirrored = random() < 0.4;
  const pose = randomPose(random, mirrored);
  const plain = crownOf({ ...form, size: 1 });
  const crown: Crown = (u, v) => {
    const point = plain(u, v);
    const bent = waves.reduce((sum, offsetAt) => add(sum, offsetAt(point)), point);
    return applyRigid(pose, scale(bent, form.size));
  };
  const { positions, faces: corners } = triangulate(crown, faces, random);
  return {
    name: `synthetic-${String(index).padStart(5, '0')}`,
    family: `family ${family + 1}`,
    species: `species ${species + 1}`,
    mirrored,
    // A reflection turns the winding, so it is turned back.
    mesh: { positions, faces: mirrored ? corners.reverse() : corners },
    landmarks: chartLandmarks.map(({ label, u, v }) => ({ label, position: crown(u, v) })),
  };
}

function departed(form: Form, share: number, random: () => number): Form {
  const own = { ...form };
  for (const trait of Object.keys(own) as (keyof Form)[]) own[trait] *= 1 + share * (2 * random() - 1);
  return own;
}

function wave(number: number, height: number, random: () => number): (point: Vec3) => Vec3 {
  const direction = (): Vec3 => normalize([random() - 0.5, random() - 0.5, random() - 0.5]);
  const [across, along, phase] = [scale(direction(), number), direction(), 2 * Math.PI * random()];
  return (point) => scale(along, (height / number) * Math.sin(dot(point, across) + phase));
}
