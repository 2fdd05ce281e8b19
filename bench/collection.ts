// npm run bench:collection [-- speed workers accuracy transport consensus hips review nearest identify cold scale matrix skulls]
// The parts that use the 116 molars share one store.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { landmarksIn, meshesIn } from '../src/cli/collection/folders.ts';
import { pairCount } from '../src/shape/distance-matrix.ts';
import { indices } from '../src/numeric/arrays.ts';
import type { PackedMarks } from '../src/collection/landmarks/marks.ts';
import type { CollectionResult } from '../src/collection/result.ts';
import { routesThroughNeighbours } from '../src/collection/pairs/routes.ts';
import { wholeRun } from '../src/collection/pairs/schedule.ts';
import { surfaceArea } from '../src/mesh/mesh.ts';
import { lazy } from '../src/numeric/memo.ts';
import { distance, type Vec3 } from '../src/numeric/vec3.ts';
import { carry } from '../src/collection/landmarks/carry.ts';
import { compareAll } from '../src/collection/pairs/compare-all.ts';
import { prepareAll } from '../src/collection/run/prepare-all.ts';
import { readTemplates } from '../src/collection/landmarks/read-templates.ts';
import { startCollection } from '../src/collection/run/run.ts';
import { Session } from '../src/collection/run/session.ts';
import { surveyCollection } from '../src/collection/pairs/survey.ts';
import type { CollectionOptions } from '../src/collection/run/types.ts';
import { FAILS_ABOVE, loadMesh, mean } from '../test/support/accuracy.ts';
import { dataPath, molarPath } from '../test/support/data.ts';
import { cold, identify } from './collection-identify.ts';
import { nearest } from './collection-nearest.ts';
import { measureReview } from './collection-review.ts';
import { matrix, scale, skulls } from './collection-scale.ts';
import { hostOn, measure, molarInput, molars, options, scratch, taxaOf } from './collection-support.ts';
import { heading, referenceTimes, row, runParts } from './support.ts';

const coarse: CollectionOptions = { ...options, settings: { ...options.settings, detail: 'coarse' } };

const allPairs = (out: string, ...flags: string[]) =>
  measure('collection', molars, '--out', join(scratch, out), '--distances', 'procrustes', ...flags);
const twoWorkers = lazy(() => allPairs('molars', '--jobs', '2'));
const molarHost = () => hostOn('molars');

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
  );
  row('Peak memory, two workers', `${megabytes} MB`);
  const shape = allPairs('molars', '--jobs', '2', '--pseudolandmarks', '256');
  row(
    '256 pseudolandmarks, with their files',
    `${shape.cpu.toFixed(0)} s more CPU time, ${shape.megabytes} MB`,
  );
}

function workers() {
  row(
    'Two workers against one',
    `${(allPairs('alone', '--jobs', '1').wall / twoWorkers().wall).toFixed(2)} ×`,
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

async function classification(result: CollectionResult) {
  for (const { name, classifications } of await taxaOf(result)) {
    for (const { kind, correct, total } of classifications)
      row(`Right ${name}, by ${kind}`, `${correct}/${total}`);
  }
}

async function transport() {
  const input = { meshes: await meshesIn(molars), landmarks: [] };
  await classification(
    await startCollection(input, { ...options, distances: ['transport'] }, await molarHost()).finished,
  );
}

async function accuracy() {
  const result = await startCollection(await molarInput(), options, await molarHost()).finished;
  await classification(result);
  const errors: number[] = [];
  for (const [i, { name }] of result.specimens.entries()) {
    const own = (result.landmarks?.[i] ?? []).flatMap(({ error }) => error ?? []);
    if (own.length > 0) errors.push(mean(own) / (await rootArea(name)));
  }
  row(`Landmark error, each of ${errors.length} from the others`, mean(errors).toFixed(4));
  row('Checks raised', result.checks.length);
  for (const { message } of result.checks) console.error(message);
}

/** Carries every landmarked molar's landmarks to every other, each in slots of its own, by the coarse map. */
async function consensus() {
  const session = new Session(await meshesIn(molars), coarse, await molarHost(), {});
  await prepareAll(session, wholeRun);
  const { given } = await readTemplates(session, await landmarksIn(dataPath('molars', 'landmarks')));
  const survey = surveyCollection(session, await compareAll(session, wholeRun));
  const truth = survey.specimens.map(({ name }) => [...(given.get(name)?.values() ?? [])]);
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
  row(`Consensus map error, ${errors.length} ordered pairs`, mean(errors).toFixed(4));
  row(
    'Consensus maps that fail',
    `${errors.filter((error) => error > FAILS_ABOVE).length} (worst ${Math.max(...errors).toFixed(3)})`,
  );
}

heading('Collection', 'Measured');
await runParts({
  speed,
  workers,
  accuracy,
  transport,
  consensus,
  hips,
  review,
  nearest,
  identify,
  cold,
  scale,
  matrix,
  skulls,
});
