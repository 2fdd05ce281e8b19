// The parts of `npm run bench:accuracy` on whole bones, fragments and unrelated surfaces. No setting is given.
import { median } from 'd3-array';
import type { MappedPoint } from '../src/align/candidate.ts';
import { Original } from '../src/align/map/original.ts';
import { centroid } from '../src/numeric/rigid.ts';
import { distance, norm, vec3At, type Vec3 } from '../src/numeric/vec3.ts';
import { align } from '../src/pair/align.ts';
import { compare } from '../src/pair/compare.ts';
import { denseMap } from '../src/pair/dense-map.ts';
import { prepare } from '../src/pair/prepare.ts';
import { defaultSettings } from '../src/pair/settings.ts';
import {
  facePair,
  FAILS_ABOVE,
  landmarkedMolars,
  landmarksIn,
  loadMesh,
  mean,
  meanError,
  realMolar,
  trulyMirrored,
  type Marked,
} from '../test/support/accuracy.ts';
import { boneFiles, boneNames, boneSets, brokenCases, pairsOf, realBone } from '../test/support/bones.ts';
import { dataPath } from '../test/support/data.ts';
import { count, heading, percent, row } from './support.ts';

const middle = (values: number[]) => (median(values) ?? NaN).toFixed(4);

async function loadSet(set: string, most = Infinity) {
  const specimens: Marked[] = [];
  for (const [k, name] of boneNames(set).slice(0, most).entries())
    specimens.push(await realBone(set, name, k));
  return specimens;
}

export async function bones() {
  heading('Whole bones', 'Mean error', 'Median', 'Failures', 'Side right', 'Good');
  for (const set of boneSets) {
    const results = pairsOf(await loadSet(set)).map(([a, b]) => {
      const alignment = align(a.surface, b.surface, defaultSettings);
      const error = meanError(a, b, denseMap(a.surface, b.surface, alignment, defaultSettings).forward);
      return { ...alignment, error, right: alignment.mirrored === trulyMirrored(a, b) };
    });
    const errors = results.map(({ error }) => error);
    row(
      set,
      mean(errors).toFixed(4),
      middle(errors),
      count(errors, (error) => error > FAILS_ABOVE),
      count(results, ({ right }) => right),
      count(results, ({ fit, part }) => fit.verdict === 'good' && !part),
    );
  }
}

function centroidSize(points: Vec3[]) {
  const centre = centroid(points.flat());
  return Math.sqrt(mean(points.map((point) => distance(point, centre) ** 2)));
}

const isTrusted = ({ lost, uncertain }: MappedPoint) => !lost && !uncertain;

export async function broken(folder: string) {
  const results = [];
  for (const { group, name, unbroken, load } of brokenCases(folder)) {
    const [a, b] = await load();
    const comparison = await compare(a.surface, b.surface);
    const { forward, backward } = denseMap(a.surface, b.surface, comparison, defaultSettings);
    const whole = new Original(b.surface);
    // A fragment keeps its specimen's units, so the true scale is the ratio of the two wholes' landmarks' sizes.
    const trueScale =
      centroidSize(b.points as Vec3[]) /
      centroidSize(landmarksIn(unbroken).map(({ position }) => position as Vec3));
    results.push({
      ...comparison,
      group,
      name,
      error: meanError(a, b, forward),
      scaleError: Math.abs(norm(vec3At(comparison.pose, 0)) / trueScale - 1),
      landmarks: b.points.map((point, k) => ({
        present: a.points[k] !== null,
        ...backward(whole.locate(point as Vec3)),
      })),
    });
  }
  heading(
    'Fragments',
    'Median error',
    'Failures',
    'Found to be a part',
    'Good',
    'Scale off by',
    'Lost, but placed with no doubt',
  );
  for (const group of new Set(results.map(({ group }) => group))) {
    const own = results.filter((result) => result.group === group);
    row(
      group,
      middle(own.map(({ error }) => error)),
      count(own, ({ error }) => error > FAILS_ABOVE),
      count(own, ({ partial }) => partial === 'a'),
      count(own, ({ fit }) => fit.verdict === 'good'),
      percent(median(own, ({ scaleError }) => scaleError) ?? NaN),
      count(
        own.flatMap(({ landmarks }) => landmarks.filter(({ present }) => !present)),
        isTrusted,
      ),
    );
  }
  const landmarks = results.flatMap((result) => result.landmarks);
  const [kept, gone] = [true, false].map((present) => landmarks.filter((one) => one.present === present));
  console.log(`\nLost landmarks that are placed with no doubt: ${count(gone, isTrusted)}.`);
  console.log(
    `Present ones that are dropped: ${count(kept, ({ lost }) => lost)}; called uncertain: ${count(kept, ({ uncertain }) => uncertain)}.`,
  );
  for (const { name, error, fit } of results)
    if (error > FAILS_ABOVE) console.log(`Failed: ${name}, ${error.toFixed(3)}, ${fit.verdict}`);
}

/** A femur against an exact piece of itself. */
export async function own() {
  const paths = [boneFiles('femora', 'z035_R')[0], dataPath('faults', 'own-fragment', 'knee.ply')];
  const [a, b] = await Promise.all(paths.map(async (path) => prepare(await loadMesh(path))));
  const { pose, gap } = await compare(a, b);
  console.log(
    `\nA femur's own knee: the scale is ${norm(vec3At(pose, 0)).toFixed(4)}, and the gap ${gap.toFixed(3)} mm.`,
  );
}

/** The whole bones and the larger fragments again, with one file in other units. */
export async function units() {
  const factorOf = (k: number) => (k % 2 ? 10 : 25.4);
  const tried = ([a, b]: Marked[]) => {
    const alignment = align(a.surface, b.surface, defaultSettings);
    const error = meanError(a, b, denseMap(a.surface, b.surface, alignment, defaultSettings).forward);
    return { error, isPart: alignment.part !== null, isGood: alignment.fit.verdict === 'good' };
  };
  const [wholes, fragments]: ReturnType<typeof tried>[][] = [[], []];
  for (const set of boneSets) {
    for (const [k, [first, second]] of pairsOf(boneNames(set)).entries())
      wholes.push(tried([await realBone(set, first, k, factorOf(k)), await realBone(set, second, k + 1000)]));
  }
  for (const [k, { load }] of brokenCases().entries()) fragments.push(tried(await load(factorOf(k))));
  heading('One file times 10 or 25.4', 'Median error', 'Failures', 'Found to be a part', 'Good');
  for (const [name, results] of Object.entries({ 'Whole bones': wholes, Fragments: fragments })) {
    row(
      name,
      middle(results.map(({ error }) => error)),
      count(results, ({ error }) => error > FAILS_ABOVE),
      count(results, ({ isPart }) => isPart),
      count(results, ({ isGood }) => isGood),
    );
  }
}

/** Two specimens of each kind against two of each other kind. */
export async function unrelated() {
  const kinds = [await Promise.all(landmarkedMolars().slice(3, 5).map(realMolar)), await facePair(3)];
  for (const set of boneSets) kinds.push(await loadSet(set, 2));
  const fits = kinds.flatMap((own, k) =>
    kinds
      .slice(0, k)
      .flat()
      .flatMap((a) => own.map((b) => align(a.surface, b.surface, defaultSettings).fit)),
  );
  heading('Unrelated surfaces', 'Good', 'Doubtful', 'Poor', 'Highest score');
  const verdicts = ['good', 'doubtful', 'poor'].map(
    (verdict) => fits.filter((fit) => fit.verdict === verdict).length,
  );
  row(`${fits.length} pairs`, ...verdicts, Math.max(...fits.map(({ score }) => score)).toFixed(2));
}
