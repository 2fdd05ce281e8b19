import { vertexCount, type Mesh } from '../mesh/mesh.ts';
import { seededRandom } from '../numeric/random.ts';
import { applyRigid } from '../numeric/rigid.ts';
import { add, vec3At } from '../numeric/vec3.ts';
import { crownOf, type Crown } from './crown.ts';
import { randomPose, varied } from './individual.ts';
import { molarSpec, syntheticMolar } from './molars.ts';
import { speciesForms } from './species.ts';
import { triangulate } from './triangulate.ts';

/** In millimetres: how far the highest cusp is worn down, and how far a scanner's point may be off. */
const [WEAR, NOISE] = [0.9, 0.006];
/** The facets slope to the cheek by so much, and keep this share of the relief. */
const [SLOPE, RELIEF] = [0.1, 0.12];

/** An invented molar, and a second scan of it, in another pose, after its cusps have worn to facets. */
export function wornMolar({ faces = 20_000 } = {}): Record<'before' | 'after', { name: string; mesh: Mesh }> {
  const spec = molarSpec(0);
  const whole = crownOf(varied(speciesForms[spec.species], seededRandom(spec.seed)));
  const random = seededRandom(2);
  const aboveFacet = ([, y, z]: number[]): number => z - SLOPE * y;
  const { positions: some } = triangulate(whole, 2000, random);
  const top = Math.max(...Array.from({ length: some.length / 3 }, (_, k) => aboveFacet(vec3At(some, k))));
  const worn: Crown = (u, v) => {
    const point = whole(u, v);
    return add(point, [0, 0, -(1 - RELIEF) * Math.max(0, aboveFacet(point) - top + WEAR / (1 - RELIEF))]);
  };
  const { positions, faces: triangles } = triangulate(worn, faces, random);
  const after = { positions, faces: triangles };
  const pose = randomPose(random, false);
  const error = (): number => NOISE * (random() - random());
  for (let k = 0; k < vertexCount(after); k++)
    positions.set(applyRigid(pose, add(vec3At(positions, k), [error(), error(), error()])), 3 * k);
  return {
    before: { name: 'synthetic-molar-unworn', mesh: syntheticMolar(spec, { faces }).mesh },
    after: { name: 'synthetic-molar-worn', mesh: after },
  };
}
