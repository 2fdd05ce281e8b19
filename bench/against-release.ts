// npm run bench:release [-- app visit commands collection]: this build beside another, turn about in one run.
// CONFORMATCH_OTHER is the folder of a built checkout, such as that of the last release. CONFORMATCH_RUNS is 3.
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { chromium, type Browser } from '@playwright/test';
import { median } from 'd3-array';
import config from '../playwright.config.ts';
import { faunaMolar } from '../src/examples/fauna.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import { boneFiles } from '../test/support/bones.ts';
import { dataPath, molarPath } from '../test/support/data.ts';
import { measureBuild, scratch } from './collection-support.ts';
import { CHOOSING_MS, clicks, drop, SHOWN } from './pair-clock.ts';
import { serveSite } from './site.ts';
import { duration, heading, rounded, row, runParts } from './support.ts';

if (!process.env.CONFORMATCH_OTHER)
  throw new Error('Set CONFORMATCH_OTHER to the folder of a built checkout.');
const builds = ['.', process.env.CONFORMATCH_OTHER].map((folder) => resolve(folder, 'dist'));
const RUNS = Number(process.env.CONFORMATCH_RUNS ?? 3);
const SPECIMENS = 48;

const molars = ['a10', 'a13'].map(molarPath);
const unlikeMolars = ['x17', 'b19'].map(molarPath);
const [[femur, landmarks], [otherFemur]] = ['z001_L', 'z019_R'].map((name) => boneFiles('femora', name));
const fragment = dataPath('broken', '41-z001_L.ply');

/** `measure` gives seconds for each title. */
async function sideBySide(
  titles: string[],
  measure: (build: number) => Promise<number[]> | number[],
  runs = RUNS,
) {
  const measured: number[][][] = [[], []];
  for (let run = 0; run < 2 * runs; run++) measured[run % 2].push(await measure(run % 2));
  titles.forEach((title, k) => {
    const [ours, other] = measured.map((own) => median(own, (times) => times[k]) ?? NaN);
    row(title, duration(ours), duration(other), rounded(other / ours));
  });
}

/** Each in a browser of its own, which has nothing cached or compiled. */
async function visits(titles: string[], visit: (browser: Browser, address: string) => Promise<number[]>) {
  const sites = await Promise.all(builds.map((dist) => serveSite(join(dist, 'app'))));
  await sideBySide(titles, async (build) => {
    const browser = await chromium.launch(config.use?.launchOptions);
    return visit(browser, sites[build].address).finally(() => browser.close());
  }).finally(() => Promise.all(sites.map((site) => site.close())));
}

async function app() {
  for (const [name, files] of Object.entries({ molars, femora: [femur, otherFemur] })) {
    const titles = [
      'to the Procrustes distance',
      'to the fine map of every vertex',
      'the CPU time of that',
      'the first click',
    ];
    await visits(
      titles.map((title) => `In the app, two ${name}: ${title}`),
      async (browser, address) => {
        const { page, seconds, cpu } = await drop(browser, address, files, CHOOSING_MS, [
          SHOWN.procrustes,
          SHOWN.fineMap,
        ]);
        return [...seconds, cpu, ...(await clicks(page, 1))];
      },
    );
  }
}

const visit = () =>
  visits(
    ['Two unlike molars dropped at once: to both distances', 'The CPU time of that'],
    async (browser, address) => {
      const { seconds, cpu } = await drop(browser, address, unlikeMolars, 0, [SHOWN.transport]);
      return [...seconds, cpu];
    },
  );

const cpuOf = (build: number, ...args: string[]) =>
  measureBuild(join(builds[build], 'node/conformatch.js'), args).cpu;
const freshFolder = () => mkdtempSync(join(scratch, 'out-'));

async function commands() {
  const cases = {
    'molars with `--out`': () => [...molars, '--out', freshFolder()],
    'femora with landmarks': () => [femur, otherFemur, '--landmarks', landmarks],
    'a femur and a fragment': () => [otherFemur, fragment],
  };
  for (const [title, args] of Object.entries(cases))
    await sideBySide([`Cold \`compare\` of ${title} (CPU)`], (build) => [cpuOf(build, 'compare', ...args())]);
}

async function collection() {
  const folder = join(scratch, 'molars');
  mkdirSync(folder);
  for (let index = 0; index < SPECIMENS; index++)
    writeFileSync(join(folder, `${index}.ply`), writePly(faunaMolar(index).mesh));
  await sideBySide(
    [`\`collection --pairs nearest\`, for each of ${SPECIMENS} synthetic molars (CPU)`],
    (build) => [
      cpuOf(build, 'collection', folder, '--pairs', 'nearest', '--jobs', '1', '--out', freshFolder()) /
        SPECIMENS,
    ],
    1,
  );
}

heading(`Median of ${RUNS}`, 'This build', 'The other', 'Times as fast');
await runParts({ app, visit, commands, collection });
