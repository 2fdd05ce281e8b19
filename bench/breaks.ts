// The part of `npm run bench:accuracy` that breaks real specimens afresh, by more and by less. No setting is given.
import { Original } from '../src/align/map/original.ts';
import { seededRandom } from '../src/numeric/random.ts';
import { distance, type Vec3 } from '../src/numeric/vec3.ts';
import { align } from '../src/pair/align.ts';
import { denseMap } from '../src/pair/dense-map.ts';
import { defaultSettings } from '../src/pair/settings.ts';
import {
  FAILS_ABOVE,
  landmarkedMolars,
  landmarksIn,
  loadMesh,
  mean,
  meanError,
} from '../test/support/accuracy.ts';
import { boneFiles, boneNames, posedSpecimen } from '../test/support/bones.ts';
import { dataPath, molarPath } from '../test/support/data.ts';
import { fragmentOf } from '../test/support/fragments.ts';
import { count, heading, percent, row } from './support.ts';

const CASES = 30;
const BONES = ['femora', 'hips', 'calcanei'];

async function load(set: string, name: string) {
  const [mesh, landmarks] =
    set === 'molars'
      ? [molarPath(name), dataPath('molars', 'landmarks', `${name}.csv`)]
      : boneFiles(set, name);
  return { mesh: await loadMesh(mesh), landmarks: landmarksIn(landmarks) };
}

/** Any specimen, broken round any landmark, against any other. */
async function trial(set: string, keep: number, closed: boolean, random: () => number) {
  const any = <T>(items: T[]) => items[Math.floor(random() * items.length)];
  const names = set === 'molars' ? landmarkedMolars() : boneNames(set);
  const name = any(names);
  const [specimen, other] = [
    await load(set, name),
    await load(set, any(names.filter((one) => one !== name))),
  ];
  const lost = any(specimen.landmarks);
  const away = ({ position }: typeof lost) => distance(position as Vec3, lost.position as Vec3);
  const far = specimen.landmarks.toSorted((p, q) => away(q) - away(p));
  const kept = any(far.slice(0, far.length / 3));
  const a = await posedSpecimen(
    fragmentOf(specimen, { keep, closed, lost: lost.label, kept: kept.label }),
    1,
  );
  const b = await posedSpecimen(other, 2);

  const alignment = align(a.surface, b.surface, defaultSettings);
  const { forward, backward } = denseMap(a.surface, b.surface, alignment, defaultSettings);
  const whole = new Original(b.surface);
  return {
    isPart: alignment.part?.key === a.surface.key,
    isGood: alignment.fit.verdict === 'good',
    fails: meanError(a, b, forward) > FAILS_ABOVE,
    reported: b.points.flatMap((point, k) =>
      a.points[k] ? [] : Number(backward(whole.locate(point as Vec3)).lost ?? false),
    ),
  };
}

export async function breaks() {
  const random = seededRandom(1);
  heading(
    'Fresh breaks',
    'Area left',
    'Found to be a part',
    'Lost landmarks reported',
    'Failures',
    'Of those, good',
  );
  for (const kind of ['molars', 'bones']) {
    for (const keep of [0.55, 0.8, 0.9]) {
      const results = [];
      // Every other bone is closed by a fracture face.
      for (let k = 0; k < CASES; k++)
        results.push(
          await (kind === 'molars'
            ? trial(kind, keep, false, random)
            : trial(BONES[k % 3], keep, k % 2 === 1, random)),
        );
      const failures = results.filter(({ fails }) => fails);
      row(
        kind,
        percent(keep, 0),
        count(results, ({ isPart }) => isPart),
        percent(mean(results.flatMap(({ reported }) => reported)), 0),
        failures.length,
        failures.filter(({ isGood }) => isGood).length,
      );
    }
  }
}
