// npm run bench:collection [-- speed workers accuracy consensus hips scale review]
// The parts that use the 116 molars share one run of them. CONFORMATCH_STORES names a folder in which
// the parts that time nothing keep their stores, to be quick the next time.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { landmarksIn, meshesIn } from '../src/cli/collection/folders.ts';
import { nodeHost } from '../src/cli/collection/node-host.ts';
import { indices, pairCount } from '../src/collection/distance-matrix.ts';
import { applyLabels } from '../src/collection/labelling.ts';
import type { PackedMarks } from '../src/collection/marks.ts';
import { routesThroughNeighbours } from '../src/collection/routes.ts';
import { wholeRun } from '../src/collection/schedule.ts';
import { syntheticMolar } from '../src/examples/molars.ts';
import { nameKey } from '../src/formats/file-name.ts';
import { readLabels } from '../src/formats/labels.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import { surfaceArea } from '../src/mesh/mesh.ts';
import { sum } from '../src/numeric/arrays.ts';
import { lazy } from '../src/numeric/memo.ts';
import { distance, type Vec3 } from '../src/numeric/vec3.ts';
import { carry } from '../src/collection/run/carry.ts';
import { compareAll } from '../src/collection/run/compare-all.ts';
import { prepareAll } from '../src/collection/run/prepare-all.ts';
import { readTemplates } from '../src/collection/run/read-templates.ts';
import { defaultCollectionOptions, startCollection } from '../src/collection/run/run.ts';
import { Session } from '../src/collection/run/session.ts';
import { surveyCollection } from '../src/collection/run/survey.ts';
import type { CollectionOptions } from '../src/collection/run/types.ts';
import { FAILS_ABOVE, loadMesh, mean } from '../test/support/accuracy.ts';
import { commandPath } from '../test/support/command.ts';
import { dataPath, molarPath } from '../test/support/data.ts';
import { measureReview } from './collection-review.ts';
import { heading, referenceTimes, row, runParts } from './support.ts';

const scratch = mkdtempSync(join(tmpdir(), 'conformatch-bench-'));
const molars = dataPath('molars', 'meshes');
const options: CollectionOptions = {
  ...defaultCollectionOptions,
  distances: ['procrustes'],
  pseudolandmarks: 0,
};
const coarse: CollectionOptions = { ...options, settings: { ...options.settings, detail: 'coarse' } };

/** Runs the built command with `--distances procrustes`, and has it report its own use of the machine. */
function measure(folder: string, out: string, ...flags: string[]) {
  const report =
    "data:text/javascript,import { isMainThread } from 'node:worker_threads'; if (isMainThread) process.on('exit', () => console.log(JSON.stringify(process.resourceUsage())))";
  const args = ['collection', folder, '--out', join(scratch, out), '--distances', 'procrustes', ...flags];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', report, commandPath, ...args], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  const usage = JSON.parse(stdout.slice(stdout.lastIndexOf('{')));
  return {
    wall: (performance.now() - start) / 1000,
    cpu: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    megabytes: Math.round(usage.maxRSS / 1024),
    pairs: Number(/([\d,]+) pairs? computed/.exec(stdout)?.[1].replaceAll(',', '')),
  };
}

const twoWorkers = lazy(() => measure(molars, 'molars', '--jobs', '2'));

const keptStores = process.env.CONFORMATCH_STORES;
const hostOn = (name: string) =>
  nodeHost(
    join(keptStores ?? scratch, name, '.conformatch'),
    availableParallelism(),
    new URL('./worker.js', pathToFileURL(commandPath)),
  );

/** A host on the store of that run. */
function molarHost() {
  if (!keptStores) twoWorkers();
  return hostOn('molars');
}

const rootArea = async (name: string) => Math.sqrt(surfaceArea(await loadMesh(molarPath(name))));

function speed() {
  const { perSurface, perPair } = referenceTimes();
  const count = readdirSync(molars).length;
  const predicted = count * perSurface + pairCount(count) * perPair;
  const { cpu, wall, megabytes } = twoWorkers();
  row(`CPU time, ${count} molars`, `${cpu.toFixed(0)} s (${wall.toFixed(0)} s on two workers)`);
  row(
    "Share of the reference's predicted time",
    `${(cpu / predicted).toFixed(3)} of ${predicted.toFixed(0)} s`,
    '≤ 0.333',
  );
  row('Peak memory, two workers', `${megabytes} MB`, '< 1,000 MB');
  const shape = measure(molars, 'molars', '--jobs', '2', '--pseudolandmarks', '256');
  row(
    '256 pseudolandmarks, with their files',
    `${shape.cpu.toFixed(0)} s more CPU time, ${shape.megabytes} MB`,
  );
}

function workers() {
  row(
    'Two workers against one',
    `${(measure(molars, 'alone', '--jobs', '1').wall / twoWorkers().wall).toFixed(2)} ×`,
    '≥ 1.8 ×',
  );
}

async function hips() {
  const meshes = await meshesIn(dataPath('bones', 'hips', 'meshes'));
  const { specimens, analyses, mirrored } = await startCollection(
    { meshes, landmarks: [] },
    options,
    await hostOn('hips'),
  ).finished;
  const [people, sides] = [0, 1].map((part) =>
    specimens.map(({ name }) => name.split(/[-_](?=[^-_]*$)/)[part]),
  );
  const paired = analyses[0].nearest.filter((nearest, i) => people[nearest] === people[i]).length;
  const onTheirSide = sides.filter((side, i) => (side === sides[0]) === (mirrored[i] === mirrored[0])).length;
  row("Hips whose nearest is the same person's other hip", `${paired} of ${specimens.length}`);
  row('Hips whose side is right', `${onTheirSide} of ${specimens.length}`);
}

/** With the coarse map, since a review of hundreds of scattered landmarks needs most pairs' maps. */
async function review() {
  await measureReview(
    await meshesIn(molars),
    await landmarksIn(dataPath('molars', 'landmarks')),
    coarse,
    await molarHost(),
  );
}

async function accuracy() {
  const input = {
    meshes: await meshesIn(molars),
    landmarks: await landmarksIn(dataPath('molars', 'landmarks')),
  };
  const result = await startCollection(input, options, await molarHost()).finished;
  const taxa = await readLabels(readFileSync(dataPath('molars', 'taxa.csv')), 'taxa.csv');
  for (const { name, classifications } of applyLabels(result, taxa, nameKey).columns.toReversed()) {
    row(
      `Right ${name}`,
      `${classifications[0].correct}/${classifications[0].total}`,
      name === 'genus' ? '≥ 98' : '',
    );
  }
  const errors: number[] = [];
  for (const [i, { name }] of result.specimens.entries()) {
    const own = (result.landmarks?.[i] ?? []).flatMap(({ error }) => error ?? []);
    if (own.length > 0) errors.push(mean(own) / (await rootArea(name)));
  }
  row(`Landmark error, each of ${errors.length} from the others`, mean(errors).toFixed(4), '≤ 0.0225');
  row('Checks raised', result.checks.length);
  for (const { message } of result.checks) console.error(message);
}

/** Carries every landmarked molar's landmarks to every other, each in slots of its own, by the coarse map. */
async function consensus() {
  const session = new Session(await meshesIn(molars), coarse, await molarHost(), {});
  await prepareAll(session, wholeRun);
  const given = await readTemplates(session, await landmarksIn(dataPath('molars', 'landmarks')));
  const survey = surveyCollection(session, await compareAll(session, wholeRun));
  const truth = survey.specimens.map(({ name }) =>
    (given.get(name)?.landmarks ?? []).map(({ position }) => position as Vec3),
  );
  const marked = indices(truth.length).filter((i) => truth[i].length > 0);
  const slot = (from: number, k: number) => from * truth[from].length + k;
  const others = (to: number) => marked.filter((from) => from !== to);

  const origins = new Map<number, PackedMarks>();
  for (const from of marked) {
    const landmarks = new Map(truth[from].map((position, k) => [slot(from, k), position]));
    const marks = await session.pool.run((tasks) =>
      tasks.locate(survey.specimens[from].surfaceId, landmarks),
    );
    origins.set(from, marks);
  }
  const routes = new Map(
    marked.map((to) => [to, others(to).flatMap((from) => routesThroughNeighbours(survey.graph, from, to))]),
  );
  const medians = await carry(survey, 'landmarks', origins, routes);
  session.pool.close(new Error('Finished.'));

  const errors: number[] = [];
  for (const to of marked) {
    const unit = await rootArea(survey.specimens[to].name);
    const carried = (from: number, k: number) => medians.get(to)?.get(slot(from, k))?.position as Vec3;
    errors.push(
      ...others(to).map(
        (from) => mean(truth[to].map((position, k) => distance(position, carried(from, k)))) / unit,
      ),
    );
  }
  row(`Consensus map error, ${errors.length} ordered pairs`, mean(errors).toFixed(4), '≤ 0.042');
  row(
    'Consensus maps that fail',
    `${errors.filter((error) => error > FAILS_ABOVE).length} (worst ${Math.max(...errors).toFixed(3)})`,
    '0',
  );
}

/** One shard of 1,000 synthetic molars, after a shard with no pairs has prepared them. */
function scale() {
  const [count, large] = [1000, 10_000];
  const folder = join(scratch, 'synthetic');
  mkdirSync(folder);
  for (const index of indices(count))
    writeFileSync(join(folder, `${index}.ply`), writePly(syntheticMolar(index).mesh));
  const run = (shard: string) => measure(folder, 'thousand', '--jobs', '2', '--shard', shard);
  const [preparing, idle, shard] = [run('1000000/1000000'), run('1000000/1000000'), run('1/100')];
  const bytesIn = (part: string) => {
    const entries = readdirSync(join(scratch, 'thousand', '.conformatch', part), {
      recursive: true,
      withFileTypes: true,
    });
    return sum(
      entries
        .filter((entry) => entry.isFile())
        .map((entry) => statSync(join(entry.parentPath, entry.name)).size),
    );
  };
  const [perSurface, perPair] = [preparing.cpu / count, (shard.cpu - idle.cpu) / shard.pairs];
  const disk = (large * bytesIn('surfaces')) / count + (pairCount(large) * bytesIn('pairs')) / shard.pairs;
  row('1,000 synthetic molars: a surface', `${(1000 * perSurface).toFixed(0)} ms`);
  row('1,000 synthetic molars: a pair, in shard 1/100', `${(1000 * perPair).toFixed(1)} ms`);
  row(
    '1,000 synthetic molars: peak memory, two workers',
    `${Math.max(preparing.megabytes, shard.megabytes)} MB`,
  );
  row(
    '10,000, extrapolated',
    `${((large * perSurface + pairCount(large) * perPair) / 3600).toFixed(0)} CPU hours, ${(disk / 1e9).toFixed(0)} GB of store`,
  );
}

try {
  heading('Collection', 'Measured', 'Target');
  await runParts({ speed, workers, accuracy, consensus, hips, scale, review });
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
