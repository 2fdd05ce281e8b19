// Takes the pictures of the manual from the built app, using only synthetic specimens.
import { chromium, type Page } from '@playwright/test';
import { mkdirSync, writeFileSync } from 'node:fs';
import { serveSite } from '../bench/site.ts';
import { button, choose, expectDrawn, menuItem, named, upload } from '../e2e/support/pair-page.ts';
import config from '../playwright.config.ts';
import { syntheticBone } from '../src/examples/bones.ts';
import { syntheticMolar } from '../src/examples/molars.ts';
import { writePly, writeStl } from '../src/formats/write-mesh.ts';
import { withBase } from '../test/support/damage.ts';
import { fragmentOf } from '../test/support/fragments.ts';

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
  async 'landmarks.webp'(page) {
    await choose(page, 'Landmarks');
    await button(page, 'Delete all landmarks of B').click();
    await button(page, 'Next landmark').click();
    for (let count = 0; count < 3; count++) await button(page, 'Accept').click();
    await button(page, 'Reset the views').click();
  },
  async 'bones.webp'(page) {
    await (await menuItem(page, 'Examples', /^Whole bones/)).click();
    await named(page, 'Disk A view').waitFor({ state: 'hidden' });
    await choose(page, 'Signed distance');
    await page
      .getByRole('img', { name: /^A inside/ })
      .first()
      .waitFor();
  },
  async 'fragment.webp'(page) {
    const { mesh } = fragmentOf(syntheticBone(1));
    await named(page, 'Surface B').setInputFiles(upload('synthetic-broken-femur.ply', writePly(mesh)));
    await page.getByText('B is a fragment').waitFor();
    await choose(page, 'Overlay');
    await page.locator('.views[aria-busy="false"]').waitFor();
  },
  async 'change.webp'(page) {
    await (await menuItem(page, 'Examples', /^Wear/)).click();
    await named(page, 'Volume lost').waitFor();
    await expectDrawn(page, ['Surface A view', 'Surface B view']);
  },
  async 'cut.webp'(page) {
    const closed = writeStl(withBase(syntheticMolar(4).mesh));
    await named(page, 'Surface A').setInputFiles(upload('synthetic-closed-tooth.stl', closed));
    await page.getByRole('heading', { name: 'synthetic-closed-tooth.stl' }).waitFor();
    await button(page, 'Cut A').click();
    await expectDrawn(page, ['Cutting view', 'Kept part view']);
  },
  async 'collection.webp'(page) {
    await page.keyboard.press('Escape');
    await choose(page, 'Collection');
    await button(page, /^Eight molars/).click();
    await button(page, /lie nearest to their own species/).waitFor();
  },
  async 'model.webp'(page) {
    await choose(page, 'Shape');
    await page.getByRole('slider', { name: 'Shape along PC 1', exact: true }).fill('-1');
    await expectDrawn(page, ['Mean shape view']);
  },
  async 'review.webp'(page) {
    await (await menuItem(page, 'Examples', /^Eight femora/)).click();
    await page
      .getByRole('option', { name: /^synthetic-femur/ })
      .first()
      .waitFor();
    await choose(page, 'Landmarks');
    await page.getByRole('row', { name: /^top of head/ }).click();
    for (let count = 0; count < 3; count++) await button(page, 'Accept').click();
    await page.getByText('Updating the others').waitFor({ state: 'hidden' });
  },
  async 'groups.webp'(page) {
    await choose(page, 'Groups');
    await page.getByRole('combobox', { name: 'By', exact: true }).selectOption({ label: 'build' });
    await page
      .getByRole('row', { name: /^build/ })
      .first()
      .waitFor();
    await page.getByRole('combobox', { name: 'Colour', exact: true }).selectOption({ label: 'All' });
    await button(page, 'Clear the selection').click();
    await expectDrawn(page, ['Difference view'], 0.03);
  },
  async 'restored.webp'(page) {
    await choose(page, 'Identify');
    await named(page, 'Whole length').waitFor();
    await expectDrawn(page, ['Restored view'], 0.02);
  },
  async 'export.webp'(page) {
    await choose(page, 'Landmarks');
    await button(page, 'Export').click();
    await button(page, /^For R/).waitFor();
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
