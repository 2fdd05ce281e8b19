// npm run bench:release [-- preparing command visit]: this build beside another, turn about in one run.
// CONFORMATCH_OTHER is the folder of a built checkout, such as that of the first release.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { median } from 'd3-array';
import { expectDrawn, named } from '../e2e/support/pair-page.ts';
import config from '../playwright.config.ts';
import { loadMesh } from '../test/support/accuracy.ts';
import { dataPath, molarPath } from '../test/support/data.ts';
import { serveSite } from './site.ts';
import { duration, heading, rounded, row, runParts, timed } from './support.ts';

if (!process.env.CONFORMATCH_OTHER)
  throw new Error('Set CONFORMATCH_OTHER to the folder of a built checkout.');
const builds = ['.', process.env.CONFORMATCH_OTHER].map((folder) => resolve(folder, 'dist'));
const pair = ['a10', 'a13'].map(molarPath);
const RUNS = 7;

/** `measure` gives a time for each title. */
async function sideBySide(titles: string[], measure: (build: number) => Promise<number[]>) {
  const runs: number[][][] = [[], []];
  for (let run = 0; run < 2 * RUNS; run++) runs[run % 2].push(await measure(run % 2));
  titles.forEach((title, k) => {
    const [ours, other] = runs.map((own) => median(own, (times) => times[k]) ?? NaN);
    row(title, duration(ours), duration(other), `${rounded(other / ours)} ×`);
  });
}

async function preparing() {
  const files = readdirSync(dataPath('molars', 'meshes')).sort().slice(0, 8);
  const meshes = await Promise.all(files.map((file) => loadMesh(dataPath('molars', 'meshes', file))));
  const libraries = await Promise.all(
    builds.map((dist) => import(pathToFileURL(join(dist, 'node/index.js')).href)),
  );
  await sideBySide(['Preparing a molar'], async (build) => {
    const all = () => Promise.all(meshes.map((mesh) => libraries[build].prepare(mesh)));
    return [(await timed(all, 1)) / meshes.length];
  });
}

const command = () =>
  sideBySide(['A cold `compare`'], async (build) => [
    await timed(
      () => execFileSync(process.execPath, [join(builds[build], 'node/conformatch.js'), 'compare', ...pair]),
      1,
    ),
  ]);

/** By the page's own clock, from the drop until each selector first matches. */
const clockOf = (selectors: string[]) => `
  addEventListener('change', () => (window.dropped ??= performance.now()), true);
  window.times = Promise.all(${JSON.stringify(selectors)}.map((selector) => new Promise((resolve) =>
    new MutationObserver(() => document.querySelector(selector) && resolve((performance.now() - dropped) / 1000))
      .observe(document, { subtree: true, childList: true }))))`;

/** Each in a browser of its own, which has nothing cached or compiled. */
async function visit() {
  const sites = await Promise.all(builds.map((dist) => serveSite(join(dist, 'app'))));
  for (const [when, choosing] of [
    ['at once', 0],
    ['after 4 s', 4000],
  ] as const) {
    const titles = ['a first picture', 'the Procrustes distance', 'both distances', 'the 3D views'];
    await sideBySide(
      titles.map((title) => `First visit, dropped ${when}: ${title}`),
      async (build) => {
        const browser = await chromium.launch(config.use?.launchOptions);
        try {
          const page = await browser.newPage({
            viewport: { width: 1280, height: 720 },
            serviceWorkers: 'block',
          });
          await page.addInitScript(
            clockOf(['canvas', '[aria-label="Procrustes distance"]', '[aria-label="Transport distance"]']),
          );
          await page.goto(sites[build].address);
          if (choosing) await page.mouse.move(9, 9).then(() => page.waitForTimeout(choosing));
          await named(page, 'Surface A').setInputFiles(pair);
          const times: number[] = await page.evaluate('times');
          await expectDrawn(page, ['Surface A view', 'Surface B view'], 0.03);
          return [...times, await page.evaluate<number>('(performance.now() - dropped) / 1000')];
        } finally {
          await browser.close();
        }
      },
    );
  }
  await Promise.all(sites.map((site) => site.close()));
}

heading(`Median of ${RUNS}`, 'This build', 'The other', 'Ratio');
await runParts({ preparing, command, visit });
