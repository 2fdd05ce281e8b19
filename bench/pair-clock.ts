// Waits in the built Pair view, by the page's own clock.
import { expect, type Browser, type Page } from '@playwright/test';
import { expectDrawn, named } from '../e2e/support/pair-page.ts';
import { sum } from '../src/numeric/arrays.ts';

export const SHOWN = {
  procrustes: '[aria-label="Procrustes distance"]',
  transport: '[aria-label="Transport distance"]',
  // Only a comparison has the fit, and it is busy until every vertex is mapped.
  fineMap: 'body:has([aria-label="Fit"]) .views[aria-busy="false"]',
  curve: '[aria-label="Least error"]',
};

/** About as long as it takes to find two files. */
export const CHOOSING_MS = 3000;

/** Seconds from an `event` that `act` causes until each selector's content first changes. */
async function waits(
  page: Page,
  event: string,
  selectors: string[],
  act: () => Promise<unknown>,
): Promise<number[]> {
  const clock =
    await page.evaluateHandle(`({ seconds: Promise.all(${JSON.stringify(selectors)}.map((selector) => new Promise((resolve) => {
    const read = () => document.querySelector(selector)?.textContent;
    const before = read();
    let start;
    addEventListener('${event}', () => (start ??= performance.now()), true);
    const observer = new MutationObserver(() => {
      if (read() === undefined || read() === before) return;
      resolve((performance.now() - start) / 1000);
      observer.disconnect();
    });
    observer.observe(document.body, { subtree: true, childList: true, characterData: true, attributeFilter: ['aria-busy'] });
  }))) })`);
  await act();
  return clock.evaluate(({ seconds }) => seconds);
}

/** The CPU seconds that the pages and their workers have used, which other work on the machine changes less. */
async function cpuSeconds(browser: Browser): Promise<number> {
  const system = await browser.newBrowserCDPSession();
  const { processInfo } = await system.send('SystemInfo.getProcessInfo');
  await system.detach();
  return sum(processInfo.filter(({ type }) => type === 'renderer').map(({ cpuTime }) => cpuTime));
}

/** Opens the app, drops two files after `choosing` milliseconds, and waits for each selector. The CPU time is to the last. */
export async function drop(
  browser: Browser,
  address: string,
  files: string[],
  choosing: number,
  selectors: string[],
) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' });
  await page.goto(address);
  if (choosing) await page.mouse.move(9, 9).then(() => page.waitForTimeout(choosing));
  const before = await cpuSeconds(browser);
  const seconds = await waits(page, 'change', selectors, () => named(page, 'Surface A').setInputFiles(files));
  return { page, seconds, cpu: (await cpuSeconds(browser)) - before };
}

/** Seconds from each of some clicks on A to its curve. The pointer rests for a second before each. */
export async function clicks(page: Page, count: number): Promise<number[]> {
  // Software WebGL on a busy machine may take longer than a test would wait.
  await expect(() => expectDrawn(page, ['Surface A view', 'Surface B view'], 0.03)).toPass({
    timeout: 90_000,
  });
  const { x, y, width, height } = await named(page, 'Surface A view').boundingBox();
  const seconds: number[] = [];
  while (seconds.length < count) {
    const place = [x + width / 2, y + height / 2 - 40 - 10 * seconds.length] as const;
    await page.mouse.move(...place);
    await page.waitForTimeout(1000);
    seconds.push(...(await waits(page, 'pointerup', [SHOWN.curve], () => page.mouse.click(...place))));
  }
  return seconds;
}
