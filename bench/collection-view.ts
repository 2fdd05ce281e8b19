// npm run bench:collection-view [-- specimens]
// How smooth the Collection view is with many specimens. Their distances are made up, and so is their shape.
import { chromium, type Page } from '@playwright/test';
import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findChromium } from '../scripts/browsers.js';
import { align } from '../src/pipeline/align.ts';
import { analyseDistances } from '../src/collection/analyse.ts';
import { distanceAt, distanceMatrix, indices } from '../src/collection/distance-matrix.ts';
import { spreadPoints } from '../src/collection/pseudolandmarks.ts';
import { analyseShape } from '../src/collection/shape.ts';
import { prepareDisk } from '../src/pipeline/prepare.ts';
import { defaultSettings as settings } from '../src/pipeline/settings.ts';
import { syntheticMolar } from '../src/examples/molars.ts';
import { writeStudy } from '../src/study/archive.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import { positionOf } from '../src/mesh/mesh.ts';
import { seededRandom } from '../src/numeric/random.ts';
import { pairShelf, STORE_VERSION, surfaceId, transportTag } from '../src/collection/run/store.ts';
import { serveSite } from './site.ts';
import { heading, row } from './support.ts';

const count = Number(process.argv[2] ?? 500);
const GROUPS = 25;
const STORED_SHARE = 0.8;

const random = seededRandom(1);
const names = indices(count).map((k) => `made-up-${String(k).padStart(4, '0')}`);
const centres = indices(GROUPS).map(() => indices(5).map(random));
const places = names.map((_, k) => centres[k % GROUPS].map((x) => x + 0.3 * random()));
const matrix = distanceMatrix(
  count,
  (i, j) => 0.08 * Math.hypot(...places[i].map((x, k) => x - places[j][k])),
);

const { mesh } = syntheticMolar(0, { faces: 4000 });
const surface = await prepareDisk(mesh, settings);
const contents = names.map((_, k) =>
  writePly({ ...mesh, positions: mesh.positions.map((x) => x + 1e-9 * k) }),
);
const meshes = names.map((name, k) => new File([contents[k]], `${name}.ply`));
const ids = contents.map((bytes) =>
  surfaceId(createHash('sha256').update(bytes).digest('hex').slice(0, 32), settings),
);
const labels = new File(
  [`name,group\n${names.map((name, k) => `${name},group ${k % GROUPS}\n`).join('')}`],
  'labels.csv',
);

function madeUpResult() {
  const points = Float64Array.from(
    spreadPoints(surface.mesh, 256).flatMap((point) => positionOf(surface.mesh, point)),
  );
  const bent = places.map((place) => points.map((x, at) => x * (1 + 0.02 * place[at % 3])));
  const mirrored = names.map(() => false);
  const common = { surfaceId: '', key: '', space: 'LPS' as const, repairs: [], reduced: false };
  return {
    settings,
    specimens: names.map((name) => ({ ...common, name, fileName: `${name}.ply` })),
    leftOut: [],
    analyses: [{ kind: 'procrustes' as const, matrix, ...analyseDistances(matrix) }],
    mirrored,
    landmarks: null,
    shape: analyseShape(bent, mirrored, 0, surface.mesh),
    warnings: [],
  };
}

async function openStudy(page: Page, result: ReturnType<typeof madeUpResult> | null) {
  const options = { settings, distances: ['procrustes' as const], pseudolandmarks: 256 };
  const shown = { example: false, distance: 'procrustes' as const, labelColumn: null };
  const bytes = await writeStudy(
    { kind: 'collection', meshes, landmarks: [], labels, options, result, ...shown },
    async (file) => new Uint8Array(await file.arrayBuffer()),
  );
  const path = join(scratch, `${result ? 'finished' : 'unfinished'}.conformatch`);
  writeFileSync(path, bytes);
  return () => page.getByLabel('Study file').setInputFiles(path);
}

/** Copies one prepared surface for every specimen, and stores made-up distances for most of their pairs. */
async function feedStore(page: Page) {
  const rows = indices(Math.round(count * Math.sqrt(STORED_SHARE))).map((i) =>
    indices(i).map((j) => distanceAt(matrix, i, j)),
  );
  const given = {
    ids,
    rows,
    alignment: align(surface, surface, settings),
    shelf: pairShelf(settings),
    tag: transportTag(settings),
  };
  await page.evaluate(
    async ([version, { ids, rows, alignment, shelf, tag }]) => {
      const opening = indexedDB.open(`conformatch-collections-${version}`);
      await new Promise((resolve) => (opening.onsuccess = resolve));
      const store = opening.result.transaction('records', 'readwrite').objectStore('records');
      const reading = store.get(['surface', ids[0]]);
      await new Promise((resolve) => (reading.onsuccess = resolve));
      ids.forEach((id, k) => store.put({ ...reading.result, key: `key-${k}` }, ['surface', id]));
      rows.forEach((distances, i) => {
        const pairs = distances.map((procrustesDistance, j) => ({
          b: `key-${j}`,
          alignment: { ...alignment, procrustesDistance },
          transport: null,
        }));
        store.put({ a: `key-${i}`, transportTag: tag, pairs }, ['pairs', shelf, `row-${i}`]);
      });
      await new Promise((resolve) => (store.transaction.oncomplete = resolve));
    },
    [STORE_VERSION, given] as const,
  );
}

const scratch = mkdtempSync(join(tmpdir(), 'conformatch-bench-'));
const site = await serveSite();
const browser = await chromium.launchPersistentContext(join(scratch, 'profile'), {
  executablePath: findChromium(),
  args: ['--disable-background-networking', '--disable-component-update'],
  viewport: { width: 1440, height: 900 },
  serviceWorkers: 'block',
});
try {
  const page = await browser.newPage();
  const [unfinished, finished] = [await openStudy(page, null), await openStudy(page, madeUpResult())];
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
  await page.getByRole('radio', { name: 'Collection' }).click();
  await page
    .getByLabel('Collection files')
    .setInputFiles(
      [0, 1].map((k) => ({ name: meshes[k].name, mimeType: '', buffer: Buffer.from(contents[k]) })),
    );
  await page.locator('[aria-label="Pairs"]').waitFor();
  await feedStore(page);

  heading(`${count} specimens`, "Main thread's CPU, ms", 'Wall clock, ms');
  await measure(`Resume with ${100 * STORED_SHARE}% of the pairs stored`, 1, async () => {
    await unfinished();
    await page.locator('.run .figures', { hasText: /,\d+ pairs/ }).waitFor();
  });
  await measure('A second of comparing', 8, () => page.waitForTimeout(1000));
  await measure('Open the finished study', 1, () => finished().then(() => page.locator('.score').waitFor()));
  await sweep('Point at a cell', '.cells', 'move');
  await sweep('Choose a cell', '.cells', 'click');
  await sweep('Point in the map', '.points', 'move');
  await scroll('Scroll the list', '.specimens');
  await measure('Show the tree', 1, () => choose('Tree'));
  await scroll('Scroll the tree', '.leaves');
  await measure('Show the gallery, with 12 pictures', 1, () =>
    choose('Gallery').then(() => page.locator('.tiles img').nth(11).waitFor()),
  );
  await scroll('Scroll the gallery', '.tiles');
  await measure('Show the PCA', 1, () => choose('Shape'));
  await page.locator('.slider').focus();
  await measure('Move the shape slider', 20, () => page.keyboard.press('ArrowRight'));
  await measure('Show the matrix and the map', 1, () => choose('Distances'));
} finally {
  await browser.close();
  await site.close();
  rmSync(scratch, { recursive: true, force: true });
}
