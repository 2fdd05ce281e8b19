// npm run bench:collection-view [-- specimens]
// How smooth the Collection view is with many specimens. Their distances are made up, and so is their shape.
import { chromium } from '@playwright/test';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findChromium } from '../scripts/browsers.js';
import { analyseDistances } from '../src/collection/pairs/analyse.ts';
import { distanceAt, distanceMatrix } from '../src/shape/distance-matrix.ts';
import { indices } from '../src/numeric/arrays.ts';
import type { CollectionResult, PlacedLandmark } from '../src/collection/result.ts';
import { analysisOf } from '../test/support/atlas.ts';
import { syntheticMolar } from '../src/examples/molars.ts';
import { writeLandmarks } from '../src/formats/write-landmarks.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import { seededRandom } from '../src/numeric/random.ts';
import { defaultSettings as settings } from '../src/pair/settings.ts';
import { add } from '../src/study/addition.ts';
import { attach } from '../src/study/attach.ts';
import { landmarkInputOf, landmarkKey, runInputOf } from '../src/study/collection.ts';
import { readAddition } from '../src/study/read-addition.ts';
import { emptyStudy } from '../src/study/study.ts';
import { writeStudy } from '../src/study/stored/archive.ts';
import { serveSite } from './site.ts';
import { heading, row } from './support.ts';

const count = Number(process.argv[2] ?? 2000);
const GROUPS = 25;
const TEMPLATES = 3;
const PAIRS_EACH = 16;

const random = seededRandom(1);
const names = indices(count).map((k) => `made-up-${String(k).padStart(4, '0')}`);
const centres = indices(GROUPS).map(() => indices(5).map(random));
const places = names.map((_, k) => centres[k % GROUPS].map((x) => x + 0.3 * random()));

const { mesh, landmarks } = syntheticMolar(0, { faces: 1000 });
const meshes = names.map(
  (name, k) =>
    new File([writePly({ ...mesh, positions: mesh.positions.map((x) => x + 1e-9 * k) })], `${name}.ply`),
);
const templates = names
  .slice(0, TEMPLATES)
  .map((name) => new File([writeLandmarks('csv', [{ name, landmarks }], 'LPS')], `${name}.csv`));
const labels = new File(
  [`name,group\n${names.map((name, k) => `${name},group ${k % GROUPS}\n`).join('')}`],
  'labels.csv',
);

function madeUpLandmarks(given: boolean): PlacedLandmark[] {
  return landmarks.map((landmark) => ({
    ...landmark,
    ...{ given, state: given ? 'given' : 'carried', doubt: given ? null : 0.05 * random() },
    ...{ suggested: landmark.position, templates: TEMPLATES, spread: 0.1, error: null },
  }));
}

function madeUpResult(): CollectionResult {
  const matrix = distanceMatrix(
    count,
    (i, j) => 0.08 * Math.hypot(...places[i].map((x, k) => x - places[j][k])),
  );
  const pairs = indices(count).flatMap((a) =>
    indices(PAIRS_EACH)
      .map((k) => [a, a + GROUPS * (k + 1)])
      .filter(([, b]) => b < count),
  );
  const compared = {
    a: Uint32Array.from(pairs, ([a]) => a),
    b: Uint32Array.from(pairs, ([, b]) => b),
    procrustes: Float64Array.from(pairs, ([a, b]) => distanceAt(matrix, a, b)),
    transport: null,
  };
  const bent = places.map((place) => mesh.positions.map((x, at) => x * (1 + 0.02 * place[at % 3])));
  const mirrored = names.map(() => false);
  const common = {
    surfaceId: '',
    key: '',
    space: 'LPS' as const,
    repairs: [],
    reduced: false,
    fragment: null,
  };
  return {
    settings,
    topology: 'disk',
    specimens: names.map((name) => ({ ...common, name, fileName: `${name}.ply` })),
    leftOut: [],
    analyses: [{ kind: 'procrustes', matrix, ...analyseDistances(matrix), compared }],
    mirrored,
    landmarks: names.map((_, k) => madeUpLandmarks(k < TEMPLATES)),
    shape: analysisOf(bent, mesh.faces, { pseudolandmarks: 256 }),
    checks: [],
    warnings: [],
  };
}

async function saved(name: string, result: CollectionResult | null) {
  const options = {
    settings,
    distances: ['procrustes' as const],
    pseudolandmarks: 256,
    pairs: 'nearest' as const,
  };
  const empty = emptyStudy('collection', options);
  const attached = (files: File[]) => Promise.all(files.map(attach));
  const addition = await readAddition(empty, await attached(meshes), await attached(templates));
  const { study } = add(empty, { ...addition, labels: await attach(labels) });
  const input = landmarkInputOf(study, false);
  const record = { of: runInputOf(study, false), landmarks: { ids: input.ids, key: landmarkKey(input) } };
  const collections = result ? [{ ...record, result }] : [];
  const bytes = await writeStudy({ study, view: {}, results: { pairs: [], collections } });
  const path = join(scratch, `${name}.conformatch`);
  writeFileSync(path, bytes);
  return path;
}

const scratch = mkdtempSync(join(tmpdir(), 'conformatch-bench-'));
const [unfinished, finished] = [await saved('unfinished', null), await saved('finished', madeUpResult())];
const site = await serveSite();
const browser = await chromium.launchPersistentContext(join(scratch, 'profile'), {
  executablePath: findChromium(),
  args: ['--disable-background-networking', '--disable-component-update'],
  viewport: { width: 1440, height: 900 },
  serviceWorkers: 'block',
});
try {
  const page = await browser.newPage();
  const open = (path: string) => page.getByLabel('Study file').setInputFiles(path);
  const session = await browser.newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busy = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
  const drawn = () =>
    page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
  const measure = async (title: string, steps: number, step: (k: number) => Promise<unknown>) => {
    const [start, before] = [performance.now(), await busy()];
    for (const k of indices(steps)) await step(k).then(drawn);
    const [cpu, wall] = [1000 * ((await busy()) - before), performance.now() - start];
    row(title, (cpu / steps).toFixed(0), (wall / steps).toFixed(0));
  };
  const choose = async (name: string) => {
    const { x, y } = await page.locator('.tools').getByText(name, { exact: true }).boundingBox();
    await page.mouse.click(x + 9, y + 9);
  };
  const sweep = async (title: string, selector: string, act: 'move' | 'click') => {
    const { x, y, width, height } = await page.locator(selector).boundingBox();
    await measure(title, 40, () =>
      page.mouse[act](x + width * (0.2 + 0.7 * random()), y + height * (0.1 + 0.7 * random())),
    );
  };
  const scroll = async (title: string, selector: string) => {
    await page.locator(selector).hover();
    await measure(title, 40, () => page.mouse.wheel(0, 200));
  };

  page.setDefaultTimeout(120_000);
  await page.goto(site.address);

  heading(`${count} specimens`, "Main thread's CPU, ms", 'Wall clock, ms');
  await open(unfinished);
  await page.locator('.sign.ready').first().waitFor();
  await measure('A second of the run', 5, () => page.waitForTimeout(1000));
  await measure('Open the finished study', 1, () =>
    open(finished).then(() => page.locator('.score').waitFor()),
  );
  await measure('Autosave it', 1, () => page.waitForTimeout(5000));
  await sweep('Point at a cell', '.cells', 'move');
  await sweep('Choose a cell', '.cells', 'click');
  await sweep('Point in the map', '.points', 'move');
  await scroll('Scroll the list', '.specimens');
  await page.getByLabel('Find a specimen or label').focus();
  await measure('Type in its search', 8, (k) => page.keyboard.press(k < 4 ? 'p-12'[k] : 'Backspace'));
  await measure('Show the tree', 1, () => choose('Tree'));
  await scroll('Scroll the tree', '.leaves');
  await measure('Show the gallery, with 8 pictures', 1, () =>
    choose('Gallery').then(() => page.locator('.tiles img').nth(7).waitFor()),
  );
  await scroll('Scroll the gallery', '.tiles');
  await measure('Show the PCA', 1, () => choose('Shape'));
  await page.getByLabel('Shape along PC 1').focus();
  await measure('Move the shape slider', 20, () => page.keyboard.press('ArrowRight'));
  await measure('Show the review', 1, () =>
    choose('Landmarks').then(() => page.getByLabel('Template view').waitFor()),
  );
  await measure('Go to the next specimen', 10, () => page.keyboard.press('Shift+N'));
  await measure('Accept a landmark', 10, () => page.keyboard.press('a'));
  await measure('Show the matrix and the map', 1, () => choose('Overview').then(() => choose('Distances')));
} finally {
  await browser.close();
  await site.close();
  rmSync(scratch, { recursive: true, force: true });
}
