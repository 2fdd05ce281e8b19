// Takes the pictures of docs/tour.md from the built app, using only the synthetic molars.
import { chromium, type Page } from '@playwright/test';
import { mkdirSync, writeFileSync } from 'node:fs';
import { serveSite } from '../bench/site.ts';
import { button, choose, expectDrawn, named, upload } from '../e2e/support/pair-page.ts';
import config from '../playwright.config.ts';
import { syntheticMolar } from '../src/examples/molars.ts';
import { writeStl } from '../src/formats/write-mesh.ts';
import { withBase } from '../test/support/damage.ts';

const FOLDER = 'docs/pictures';
/** Lets the last frame be drawn, and a transition end. */
const SETTLE_MS = 1000;

/** Each goes on from where the one before it left the page. */
const scenes: Record<string, (page: Page) => Promise<unknown>> = {
  async 'matches.webp'(page) {
    await button(page, /^Left and right/).click();
    await named(page, 'Transport distance').waitFor();
    await expectDrawn(page);
  },
  async 'pair.png'(page) {
    await named(page, 'Surface A view').click({ position: { x: 150, y: 105 } });
    await named(page, 'Least error').waitFor();
  },
  async 'checkerboard.webp'(page) {
    await button(page, 'Clear the point').click();
    await choose(page, 'Checkerboard');
  },
  async 'landmarks.webp'(page) {
    await choose(page, 'Plain');
    await choose(page, 'Landmarks');
    await named(page, 'Mean error on B').waitFor();
  },
  async 'export.webp'(page) {
    await button(page, 'Export').click();
    await button(page, /^result\.json/).waitFor();
  },
  async 'cut.webp'(page) {
    await page.keyboard.press('Escape');
    const closed = writeStl(withBase(syntheticMolar(4).mesh));
    await named(page, 'Surface A').setInputFiles(upload('synthetic-closed-tooth.stl', closed));
    await expectDrawn(page, ['Cutting view', 'Kept part view']);
  },
  async 'collection.webp'(page) {
    await page.keyboard.press('Escape');
    await choose(page, 'Collection');
    await button(page, /^Eight molars/).click();
    await button(page, /lie nearest to their own species/).waitFor();
  },
};

const site = await serveSite();
const browser = await chromium.launch(config.use?.launchOptions);
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' });
  page.setDefaultTimeout(120_000);
  await page.goto(site.address);
  // Playwright's own screenshots cannot be WebP, which is a quarter of the size.
  const session = await page.context().newCDPSession(page);
  mkdirSync(FOLDER, { recursive: true });
  for (const [name, stage] of Object.entries(scenes)) {
    await stage(page);
    await page.mouse.move(0, 0);
    await page.waitForTimeout(SETTLE_MS);
    const format = name.endsWith('.png') ? 'png' : 'webp';
    const { data } = await session.send('Page.captureScreenshot', { format, quality: 92 });
    writeFileSync(`${FOLDER}/${name}`, data, 'base64');
    console.log(`${FOLDER}/${name}`);
  }
} finally {
  await browser.close();
  await site.close();
}
