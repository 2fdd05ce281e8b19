// Pairs with a known answer, made from the real specimens: whole, broken in many ways, and unrelated. The breaks are synthetic.
import { syntheticBone } from '../../src/examples/bones.ts';
import { syntheticMolar } from '../../src/examples/molars.ts';
import { InputError } from '../../src/mesh/input-error.ts';
import type { Mesh } from '../../src/mesh/mesh.ts';
import { leastBy } from '../../src/numeric/arrays.ts';
import { seededRandom } from '../../src/numeric/random.ts';
import { applyRigid, fitSimilarity } from '../../src/numeric/rigid.ts';
import { add, distance, normalize, scale, vec3At, type Vec3 } from '../../src/numeric/vec3.ts';
import { prepare } from '../../src/pair/prepare.ts';
import { meanNormal, ownAxes } from '../../src/surface/axes.ts';
import { rootArea, type Surface } from '../../src/surface/surface.ts';
import { landmarkedMolars, landmarksIn, loadMesh, mean } from '../../test/support/accuracy.ts';
import { boneFiles, boneNames } from '../../test/support/bones.ts';
import { dataPath, molarPath } from '../../test/support/data.ts';
import { fragmentOf } from '../../test/support/fragments.ts';

/** The weights are fitted on one half of the individuals, and tried on the other. */
export type Half = 'fitted' | 'held-out';

export interface Case {
  set: string;
  kind: 'whole' | 'chipped' | 'half' | 'small' | 'shaft' | 'unrelated';
  /** The fragment, if there is one. */
  a: Surface;
  b: Surface;
  /** Points of A, each with its place on B. Unrelated surfaces have none. */
  partners: [Vec3, Vec3][];
  mirrored: boolean;
}

interface Specimen {
  mesh: Mesh;
  landmarks: Vec3[];
  surface: Surface;
}

/** How often each set is drawn. Synthetic specimens are smoother than real ones, and are only fitted on. */
const SETS = {
  molars: 18,
  femora: 8,
  hips: 6,
  calcanei: 5,
  skulls: 1,
  'synthetic bones': 1,
  'synthetic molars': 1,
};
/** How often each kind of case is drawn, and the least and most of the area that it keeps. */
const KINDS = {
  whole: { often: 10, keep: [1, 1] },
  chipped: { often: 5, keep: [0.8, 0.92] },
  half: { often: 5, keep: [0.45, 0.8] },
  small: { often: 6, keep: [0.2, 0.45] },
  shaft: { often: 1, keep: [0.4, 0.6] },
  unrelated: { often: 3, keep: [0.2, 1.4] },
};
/** Each first specimen, broken or not, meets so many others. */
const PARTNERS = 2;

function namesIn(set: string, half: Half): string[] {
  if (set.startsWith('synthetic')) return half === 'fitted' ? [...'01234567'] : [];
  const names = set === 'molars' ? landmarkedMolars() : boneNames(set);
  const individual = (name: string) => name.replace(/_[LR]$/, '');
  const all = [...new Set(names.map(individual))];
  return names.filter((name) => all.indexOf(individual(name)) % 2 === Number(half === 'held-out'));
}

const specimens = new Map<string, Promise<Specimen>>();

function specimen(set: string, name: string): Promise<Specimen> {
  const read = async () => {
    if (set === 'synthetic bones') return syntheticBone(Number(name), { faces: 8000 });
    if (set === 'synthetic molars') return syntheticMolar(Number(name));
    const [mesh, landmarks] =
      set === 'molars'
        ? [molarPath(name), dataPath('molars', 'landmarks', `${name}.csv`)]
        : boneFiles(set, name);
    return { mesh: await loadMesh(mesh), landmarks: landmarksIn(landmarks) };
  };
  const load = async () => {
    const { mesh, landmarks } = await read();
    const surface = await prepare(mesh);
    return { mesh: surface.mesh, surface, landmarks: landmarks.map(({ position }) => position as Vec3) };
  };
  const key = `${set}/${name}`;
  if (!specimens.has(key)) specimens.set(key, load());
  return specimens.get(key) as Promise<Specimen>;
}

/** The similarity between two specimens' landmarks, and what it leaves. */
function superposed(a: Specimen, b: Specimen) {
  const fits = [false, true].map((mirrored) => {
    const motion = fitSimilarity(a.landmarks.flat(), b.landmarks.flat(), { mirrored });
    const move = (point: Vec3) => applyRigid(motion, scale(point, motion.scale));
    const misses = a.landmarks.map((point, k) => distance(move(point), b.landmarks[k]));
    return { mirrored, move, miss: mean(misses) / rootArea(b.surface) };
  });
  return leastBy(fits, ({ miss }) => miss);
}

/** What lies towards `kept` stays. */
function cut(
  { mesh, landmarks }: { mesh: Mesh; landmarks: (Vec3 | null)[] },
  kept: Vec3,
  keep: number,
  closed: boolean,
) {
  const marks = [kept, ...landmarks, [0, 0, 0] as Vec3].map((position, k) => ({
    label: String(k),
    position,
  }));
  const piece = fragmentOf({ mesh, landmarks: marks }, { keep, closed });
  return { mesh: piece.mesh, landmarks: piece.landmarks.slice(1, -1).map(({ position }) => position) };
}

/** An endless, seeded run of cases. */
export async function* generatedCases(half: Half): AsyncGenerator<Case> {
  const random = seededRandom(half === 'fitted' ? 1 : 2);
  const any = <T>(items: T[]) => items[Math.floor(random() * items.length)];
  const anyDirection = (): Vec3 => normalize([random() - 0.5, random() - 0.5, random() - 0.5]);
  const sets = Object.entries(SETS).flatMap(([set, often]) =>
    namesIn(set, half).length > 0 ? Array<string>(often).fill(set) : [],
  );
  const kinds = Object.entries(KINDS).flatMap(([kind, { often }]) => Array<string>(often).fill(kind));

  const broken = (set: string, kind: Case['kind'], whole: Specimen, keep: number) => {
    const [long] = ownAxes(whole.surface.nodes);
    // A hole in a crown would be filled as a flaw of the scan, so a lost cusp always leaves a fracture face.
    const closed = set.includes('molars') || (set !== 'skulls' && random() < 0.4);
    // A crown loses a cusp or a side, and a long bone mostly snaps across.
    const kept = set.includes('molars')
      ? add(anyDirection(), scale(normalize(meanNormal(whole.surface.nodes)), keep > 0.8 ? -0.8 : 0))
      : /femora|bones/.test(set) && (kind === 'shaft' || random() < 0.8)
        ? add(scale(long, any([-1, 1])), scale(anyDirection(), 0.6))
        : anyDirection();
    if (kind !== 'shaft') return cut(whole, kept, keep, closed);
    return cut(cut(whole, long, 0.65, false), scale(long, -1), keep, false);
  };

  for (;;) {
    const kind = any(kinds) as Case['kind'];
    const set = kind === 'shaft' ? 'femora' : any(sets);
    const name = any(namesIn(set, half));
    const own = await specimen(set, name);
    const [least, most] = KINDS[kind].keep;
    const keep = least + random() * (most - least);
    const piece = keep < 0.92 ? broken(set, kind, own, keep) : own;
    let a: Surface;
    try {
      a = piece === own ? own.surface : await prepare(piece.mesh);
    } catch (error) {
      if (error instanceof InputError) continue;
      throw error;
    }
    for (let k = 0; k < PARTNERS; k++) {
      if (kind === 'unrelated') {
        const family = (one: string) => one.replace('synthetic bones', 'femora').replace('synthetic ', '');
        const otherSet = any(sets.filter((one) => family(one) !== family(set)));
        const other = await specimen(otherSet, any(namesIn(otherSet, half)));
        // Of about one size, or they would be easy to tell apart.
        const b = resized(other.surface, ((0.7 + 0.6 * random()) * own.surface.scale) / other.surface.scale);
        yield { set, kind, a, b, partners: [], mirrored: false };
        continue;
      }
      const others = namesIn(set, half).filter(
        (one) => one.replace(/_[LR]$/, '') !== name.replace(/_[LR]$/, ''),
      );
      // A fragment's first partner is the most like it of a few, as a user would choose.
      const drawn = Array.from({ length: set === 'molars' && k === 0 ? 8 : 1 }, () => any(others));
      const other = leastBy(
        await Promise.all(drawn.map((one) => specimen(set, one))),
        (one) => superposed(own, one).miss,
      );
      const { mirrored, move } = superposed(own, other);
      const marked = piece.landmarks.flatMap((point, at): Case['partners'] =>
        point ? [[point, other.landmarks[at]]] : [],
      );
      // A piece with hardly any landmarks is checked against where its specimen's would lay it.
      const sites = Array.from(a.nodes.vertices.subarray(0, 12), (vertex) =>
        vec3At(a.mesh.positions, vertex),
      );
      const partners = marked.length >= 3 ? marked : sites.map((site): [Vec3, Vec3] => [site, move(site)]);
      yield { set, kind, a, b: other.surface, partners, mirrored };
    }
  }
}

const resized = (surface: Surface, factor: number): Surface => ({
  ...surface,
  mesh: { ...surface.mesh, positions: surface.mesh.positions.map((x) => factor * x) },
  centre: scale(surface.centre, factor),
  scale: factor * surface.scale,
});
