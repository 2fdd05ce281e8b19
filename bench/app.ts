// npm run bench:app: what a user of the built Pair view waits for, with two real molars, femora or skulls.
import { chromium } from '@playwright/test';
import { median } from 'd3-array';
import { memoryHeld, workerConnections } from '../e2e/support/memory.ts';
import config from '../playwright.config.ts';
import { sum } from '../src/numeric/arrays.ts';
import { boneFiles } from '../test/support/bones.ts';
import { molarPath } from '../test/support/data.ts';
import { CHOOSING_MS, clicks, drop, SHOWN } from './pair-clock.ts';
import { serveSite } from './site.ts';
import { duration, heading, row } from './support.ts';

const bones = (set: string, ...names: string[]) => names.map((name) => boneFiles(set, name)[0]);

const cases = [
  { title: 'Two molars', files: ['a10', 'a13'].map(molarPath) },
  { title: 'Two femora', files: bones('femora', 'z001_L', 'z019_R') },
  { title: 'Two skulls', files: bones('skulls', '129S1_SVIMJ', 'BALB_CBYJ') },
];
const RUNS = Number(process.argv[2] ?? 5);

async function visit(files: string[]) {
  const { page, seconds, cpu } = await drop(browser, site.address, files, CHOOSING_MS, [
    SHOWN.procrustes,
    SHOWN.fineMap,
  ]);
  const [first, ...later] = await clicks(page, 4);
  const session = await page.context().newCDPSession(page);
  const threads = [session.send.bind(session), ...(await workerConnections(session))];
  const bytes = sum(await Promise.all(threads.map(memoryHeld)));
  await page.close();
  return { drop: seconds[0], fine: seconds[1], cpu, first, later: median(later), bytes };
}

const site = await serveSite();
const browser = await chromium.launch(config.use?.launchOptions);
try {
  for (const { title, files } of cases) {
    const runs: Awaited<ReturnType<typeof visit>>[] = [];
    while (runs.length < RUNS) runs.push(await visit(files));
    const typical = (name: keyof (typeof runs)[0]) => median(runs, (run) => run[name]) ?? NaN;
    heading(title, `Median of ${RUNS} first visits`);
    row('From the drop to the fit and the distances', duration(typical('drop')));
    row('From the drop to the fine map of every vertex', duration(typical('fine')));
    row('The CPU time of that, over all threads', duration(typical('cpu')));
    row('From the first click to its curve', duration(typical('first')));
    row('From a later click to its curve', duration(typical('later')));
    row('Memory held by the page and its workers', `${Math.round(typical('bytes') / 2 ** 20)} MB`);
  }
} finally {
  await browser.close();
  await site.close();
}
