// npm run bench:app: what a user of the built Pair view waits for, with two real molars, femora or skulls.
import { chromium, type Page } from '@playwright/test';
import { median } from 'd3-array';
import { memoryHeld, workerConnections } from '../e2e/support/memory.ts';
import { expectDrawn, named } from '../e2e/support/pair-page.ts';
import config from '../playwright.config.ts';
import { sum } from '../src/numeric/arrays.ts';
import { dataPath, molarPath } from '../test/support/data.ts';
import { serveSite } from './site.ts';
import { duration, heading, row } from './support.ts';

const bones = (set: string, ...names: string[]) =>
  names.map((name) => dataPath('bones', set, 'meshes', `${name}.ply`));

const cases = [
  { title: 'Two molars', files: ['a10', 'a13'].map(molarPath) },
  { title: 'Two femora', files: bones('femora', 'z001_L', 'z019_R') },
  { title: 'Two skulls', files: bones('skulls', '129S1_SVIMJ', 'BALB_CBYJ') },
];

const RUNS = Number(process.argv[2] ?? 5);
/** About as long as it takes to find two files. */
const CHOOSING_MS = 3000;

/** Seconds, by the page's own clock, from an `event` that `act` causes until the content of `selector` changes. */
async function wait(
  page: Page,
  event: string,
  selector: string,
  act: () => Promise<unknown>,
): Promise<number> {
  const clock = await page.evaluateHandle(`({ seconds: new Promise((resolve) => {
    const read = () => document.querySelector(${JSON.stringify(selector)})?.innerHTML;
    const before = read();
    let start;
    addEventListener('${event}', () => (start ??= performance.now()), true);
    new MutationObserver(() => read() && read() !== before && resolve((performance.now() - start) / 1000))
      .observe(document.body, { subtree: true, childList: true, characterData: true });
  }) })`);
  await act();
  return clock.evaluate(({ seconds }) => seconds);
}

/** The CPU seconds that the page and its workers have used, which other work on the machine hardly changes. */
async function cpuSeconds(): Promise<number> {
  const { processInfo } = await system.send('SystemInfo.getProcessInfo');
  return sum(processInfo.filter(({ type }) => type === 'renderer').map(({ cpuTime }) => cpuTime));
}

async function visit(page: Page, address: string, files: string[]) {
  await page.goto(address);
  await page.mouse.move(9, 9);
  await page.waitForTimeout(CHOOSING_MS);
  const cpuBefore = await cpuSeconds();
  const drop = await wait(page, 'change', '[aria-label="Procrustes distance"]', () =>
    named(page, 'Surface A').setInputFiles(files),
  );
  const [cpu, shown] = [(await cpuSeconds()) - cpuBefore, performance.now()];
  await page.locator('.views[aria-busy="false"]').waitFor();
  const fine = drop + (performance.now() - shown) / 1000;
  await expectDrawn(page, ['Surface A view', 'Surface B view'], 0.03);
  const { x, y, width, height } = await named(page, 'Surface A view').boundingBox();
  const clicks: number[] = [];
  for (const rise of [0, 10, 20, 30]) {
    await page.mouse.move(x + width / 2, y + height / 2 - 40 - rise);
    await page.waitForTimeout(1000);
    const click = () => page.mouse.click(x + width / 2, y + height / 2 - 40 - rise);
    clicks.push(await wait(page, 'pointerup', '[aria-label="Least error"]', click));
  }
  const session = await page.context().newCDPSession(page);
  const threads = [session.send.bind(session), ...(await workerConnections(session))];
  return {
    drop,
    cpu,
    fine,
    first: clicks[0],
    later: median(clicks.slice(1)),
    bytes: sum(await Promise.all(threads.map(memoryHeld))),
  };
}

const site = await serveSite();
const browser = await chromium.launch(config.use?.launchOptions);
const system = await browser.newBrowserCDPSession();
try {
  for (const { title, files } of cases) {
    const runs: Awaited<ReturnType<typeof visit>>[] = [];
    while (runs.length < RUNS) {
      const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' });
      runs.push(await visit(page, site.address, files));
      await page.close();
    }
    const typical = (name: keyof (typeof runs)[0]) => median(runs, (run) => run[name]) ?? NaN;
    heading(title, `Median of ${RUNS} first visits`);
    row('From the drop to the fit and the distances', duration(typical('drop')));
    row('The CPU time of that, over all threads', duration(typical('cpu')));
    row('From the drop to the fine map of every vertex', duration(typical('fine')));
    row('From the first click to its curve', duration(typical('first')));
    row('From a later click to its curve', duration(typical('later')));
    row('Memory held by the page and its workers', `${Math.round(typical('bytes') / 2 ** 20)} MB`);
  }
} finally {
  await browser.close();
  await site.close();
}
