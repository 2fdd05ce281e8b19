// npm run bench:change [shared] [made] [individuals] [large]: two scans of one specimen. Times are CPU times.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from 'd3-array';
import { bestFit } from '../src/change/descent.ts';
import { changeBetween } from '../src/change/deviation.ts';
import { changeFigures } from '../src/change/figures.ts';
import { Gaps } from '../src/change/gaps.ts';
import { evenVertices, scanOf } from '../src/change/scan.ts';
import { wornMolar } from '../src/examples/worn-molar.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import { indices, sum } from '../src/numeric/arrays.ts';
import { seededRandom } from '../src/numeric/random.ts';
import { vec3At } from '../src/numeric/vec3.ts';
import { compare, type Comparison } from '../src/pair/compare.ts';
import { prepare } from '../src/pair/prepare.ts';
import { atTrueSize } from '../src/pair/true-size.ts';
import { poseMatrix } from '../src/shape/pose.ts';
import { loadMesh } from '../test/support/accuracy.ts';
import { boneFiles, boneNames } from '../test/support/bones.ts';
import {
  changeOf,
  poseError,
  rescanned,
  sharedCases,
  unchangedPatch,
  type ChangedCase,
  type Rescanning,
} from '../test/support/changed.ts';
import { dataPath, molarPath } from '../test/support/data.ts';
import { quartered } from '../test/support/shapes.ts';
import { count, heading, percent, rounded, row, runParts } from './support.ts';

type Outcome = { pose: number; volume: number; verdict: string };

function outcome(
  known: ChangedCase,
  pose: number[],
  { lost, gained }: ReturnType<typeof changeFigures>,
  verdict = '',
): Outcome {
  const miss = Math.abs(lost.volume - known.lost) + Math.abs(gained.volume - known.gained);
  // Of an unchanged specimen, any volume at all is counted as wholly wrong.
  const volume = known.share > 0 ? miss / (known.lost + known.gained) : Number(miss > 0);
  return { pose: poseError(known, pose), volume, verdict };
}

const outcomeOf = (known: ChangedCase, { pose, kept, fit }: Comparison): Outcome | null =>
  kept ? outcome(known, pose, kept.figures, fit.verdict) : null;

/** Least squares over all points, started where our fit ends, and measured as ours is. */
function plainOutcome(known: ChangedCase, { pose, kept }: Comparison): Outcome | null {
  if (!kept) return null;
  const [a, b] = [scanOf(kept.change.a.mesh), scanOf(kept.change.b.mesh)];
  const rotation = [0, 4, 8].flatMap((start) => pose.slice(start, start + 3));
  const start = { rotation, shift: vec3At([pose[3], pose[7], pose[11]], 0), factor: 1, layer: 0 };
  const samples = { a, b, ofA: evenVertices(a.areas, 2000), ofB: new Uint32Array() };
  const { placement } = bestFit(new Gaps(samples, start), 10);
  return outcome(
    known,
    poseMatrix(placement),
    changeFigures(changeBetween(a, b, placement, kept.change.noise)),
  );
}

function printOutcomes(groups: Map<string, (Outcome | null)[]>): void {
  heading(
    'Cases',
    'Taken for one specimen',
    'Doubtful',
    'Good, but off by over 0.002',
    'Pose error, median (worst)',
    'Volume error, median (worst)',
  );
  for (const [name, all] of groups) {
    const found = all.filter((own) => own !== null);
    const spread = (values: number[], words: (value: number) => string) =>
      `${words(median(values) ?? NaN)} (${words(Math.max(...values))})`;
    row(
      name,
      count(all, Boolean),
      found.filter(({ verdict }) => verdict === 'doubtful').length,
      found.filter(({ verdict, pose }) => verdict === 'good' && pose > 0.002).length,
      spread(
        found.map(({ pose }) => pose),
        (value) => value.toFixed(5),
      ),
      spread(
        found.map(({ volume }) => volume),
        percent,
      ),
    );
  }
}

async function shared(): Promise<void> {
  const groups = new Map<string, (Outcome | null)[]>();
  const note = (name: string, found: Outcome | null) =>
    groups.set(name, [...(groups.get(name) ?? []), found]);
  for (const { share, load } of sharedCases()) {
    const known = await load();
    const name = share === 0 ? 'Unchanged' : share <= 0.4 ? 'Up to 40% changed' : '55% worn';
    const comparison = await changeOf(known.before, known.after);
    note(name, outcomeOf(known, comparison));
    if (share > 0) note(`${name}, plain least squares`, plainOutcome(known, comparison));
    if (share > 0.4)
      note(
        `${name}, with a reference`,
        outcomeOf(known, await changeOf(known.before, known.after, {}, unchangedPatch(known))),
      );
  }
  printOutcomes(groups);
  const whole = await loadMesh(boneFiles('calcanei', 'Canis_lupus')[0]);
  const { kept } = await changeOf(whole, await loadMesh(dataPath('faults', 'eroded', 'eroded.ply')));
  console.log(
    `\nEroded by 0.3: mean ${kept?.figures.mean.toFixed(3)}, volume gained ${kept?.figures.gained.volume}`,
  );
}

const molars = () =>
  readdirSync(dataPath('molars', 'meshes'))
    .sort()
    .map((file) => file.replace('.off', ''));

/** Other specimens, rescanned by `rescanned`. Its volumes are net ones, so only kinds that fold nothing are used on bones. */
async function made(): Promise<void> {
  const kinds: [string, string, Rescanning][] = [
    ['40% worn', 'molars', { kind: 'worn', share: 0.4, depth: 0.05 }],
    ['55% worn', 'molars', { kind: 'worn', share: 0.55, depth: 0.05 }],
    ['70% worn', 'molars', { kind: 'worn', share: 0.7, depth: 0.05 }],
    [
      '40% worn, thrice the noise',
      'molars',
      { kind: 'worn', share: 0.4, depth: 0.05, noise: 0.001, unit: 1000 },
    ],
    [
      '30% worn, a quarter of the faces',
      'molars',
      { kind: 'worn', share: 0.3, depth: 0.05, resolution: 0.25 },
    ],
    ['Pitted and grown, 40%', 'molars', { kind: 'both', share: 0.4, depth: 0.012 }],
    ['Unchanged: coarse, cropped, with holes', 'molars', { resolution: 0.2, crop: 0.25, holes: 6 }],
    ['Calcanei, 40% grown', 'calcanei', { kind: 'grown', share: 0.4, depth: 0.015, crop: 0 }],
    ['Hips, unchanged: cropped, with holes', 'hips', { resolution: 0.5, crop: 0.3, holes: 10 }],
  ];
  const groups = new Map<string, (Outcome | null)[]>();
  for (const [k, [name, set, how]] of kinds.entries()) {
    const paths =
      set === 'molars' ? molars().map(molarPath) : boneNames(set).map((bone) => boneFiles(set, bone)[0]);
    const outcomes = [];
    for (const turn of indices(set === 'molars' ? 8 : 4)) {
      const known = await rescanned(
        await loadMesh(paths[(2 + 5 * k + 14 * turn) % paths.length]),
        100 * k + turn,
        how,
      );
      outcomes.push(outcomeOf(known, await changeOf(known.before, known.after)));
    }
    groups.set(name, outcomes);
  }
  printOutcomes(groups);
}

const cpuSeconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

/** Each molar with the next of its genus and with one at random, and each bone with the next: for hips, often the other side. */
async function individuals(): Promise<void> {
  const [, ...taxa] = readFileSync(dataPath('molars', 'taxa.csv'), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const random = seededRandom(1);
  const sets: Record<string, string[][]> = {
    'Molars of one genus': taxa.flatMap(([name, , , genus], k) => {
      const next = taxa.slice(k + 1).find((other) => genus && other[3] === genus);
      return next ? [[name, next[0]].map(molarPath)] : [];
    }),
    'Molars at random': indices(24).map((k) =>
      [k, 24 + Math.floor(92 * random())].map((at) => molarPath(taxa[at][0])),
    ),
  };
  for (const set of ['femora', 'hips', 'calcanei', 'skulls']) {
    const paths = boneNames(set).map((name) => boneFiles(set, name)[0]);
    sets[set] = paths.slice(1, set === 'skulls' ? 4 : 9).map((path, k) => [paths[k], path]);
  }
  heading('Pairs', 'Taken for one specimen', 'The question’s share of preparing and comparing');
  for (const [name, pairs] of Object.entries(sets)) {
    const results = [];
    for (const paths of pairs) {
      const [a, b] = [await loadMesh(paths[0]), await loadMesh(paths[1])];
      const start = cpuSeconds();
      const [first, second] = [await prepare(a), await prepare(b)];
      const shapes = await compare(first, second);
      const asked = cpuSeconds();
      const { kept } = await atTrueSize(first, second, shapes, { files: () => ({ a, b }) });
      results.push({ kept, before: asked - start, question: cpuSeconds() - asked });
    }
    const share = sum(results.map(({ question }) => question)) / sum(results.map(({ before }) => before));
    row(
      name,
      count(results, ({ kept }) => kept),
      percent(share),
    );
  }
}

/** The built command on the worn example, cut into a million faces a side. */
function large(): void {
  const folder = mkdtempSync(join(tmpdir(), 'conformatch-change-'));
  const paths = Object.values(wornMolar({ faces: 62_500 })).map(({ name, mesh }) => {
    const { positions, faces } = quartered(quartered(mesh));
    writeFileSync(join(folder, `${name}.ply`), writePly({ positions: positions.map(Math.fround), faces }));
    return join(folder, `${name}.ply`);
  });
  const report = 'process.on("exit", () => console.log(JSON.stringify(process.resourceUsage())))';
  heading('Two scans of a million faces', 'CPU seconds', 'Peak MB', 'Volume lost');
  for (const size of ['auto', 'ignore']) {
    const args = [
      '--import',
      `data:text/javascript,${report}`,
      'dist/node/conformatch.js',
      'compare',
      ...paths,
      '--size',
      size,
    ];
    const printed = execFileSync(process.execPath, args, { encoding: 'utf8' });
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(printed.slice(printed.lastIndexOf('{')));
    row(
      `--size ${size}`,
      rounded((userCPUTime + systemCPUTime) / 1e6),
      rounded(maxRSS / 1024),
      printed.match(/volume ([\d.]+)/)?.[1] ?? '',
    );
  }
  rmSync(folder, { recursive: true });
}

await runParts({ shared, made, individuals, large });
