// npm run bench:app: what a user of the built Pair view waits for, with two real molars.
import { chromium, type Page } from '@playwright/test';
import { median } from 'd3-array';
import { memoryHeld, workerConnections } from '../e2e/support/memory.ts';
import { expectDrawn, named } from '../e2e/support/pair-page.ts';
import config from '../playwright.config.ts';
import { sum } from '../src/numeric/arrays.ts';
import { molarPath } from '../test/support/data.ts';
import { serveSite } from './site.ts';
import { duration, heading, row } from './support.ts';

const RUNS = 5;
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

async function visit(page: Page, address: string) {
  await page.goto(address);
  await page.mouse.move(9, 9);
  await page.waitForTimeout(CHOOSING_MS);
  const drop = await wait(page, 'change', '[aria-label="Transport distance"]', () =>
    named(page, 'Surface A').setInputFiles(['a10', 'a13'].map(molarPath)),
  );
  await expectDrawn(page);
  const clicks: number[] = [];
  for (const x of [150, 190, 230, 270]) {
    await page.waitForTimeout(1000);
    const click = () => named(page, 'Surface A view').click({ position: { x, y: 150 } });
    clicks.push(await wait(page, 'pointerup', '[aria-label="Least error"]', click));
  }
  const session = await page.context().newCDPSession(page);
  const threads = [session.send.bind(session), ...(await workerConnections(session))];
  return {
    drop,
    first: clicks[0],
    later: median(clicks.slice(1)),
    bytes: sum(await Promise.all(threads.map(memoryHeld))),
  };
}

const site = await serveSite();
const browser = await chromium.launch(config.use?.launchOptions);
try {
  const runs: Awaited<ReturnType<typeof visit>>[] = [];
  while (runs.length < RUNS) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' });
    runs.push(await visit(page, site.address));
    await page.close();
  }
  const typical = (name: keyof (typeof runs)[0]) => median(runs, (run) => run[name]) ?? NaN;
  heading('Pair view', `Median of ${RUNS} first visits`, 'Guide');
  row('From the drop to the full result', duration(typical('drop')), '2 s');
  row('From the first click to its curve', duration(typical('first')), '50 ms');
  row('From a later click to its curve', duration(typical('later')), '50 ms');
  row('Memory held by the page and its workers', `${Math.round(typical('bytes') / 2 ** 20)} MB`, '400 MB');
} finally {
  await browser.close();
  await site.close();
}
