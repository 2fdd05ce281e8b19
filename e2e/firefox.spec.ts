// Playwright drives only its own build of Firefox, so Puppeteer drives the installed one, through WebDriver BiDi.
import { expect, test as base } from '@playwright/test';
import { unzipSync } from 'fflate';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import puppeteer, { type Page } from 'puppeteer-core';
import { findFirefox } from '../scripts/browsers.js';
import { compare, prepare, readMesh } from '../src/index.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import { withBase } from '../test/support/damage.ts';
import { landmarkFile, molars, rowsOf, writeFolder } from './support/collection-page.ts';
import { molarFile, smallMolar, upload } from './support/pair-page.ts';
import { startHost } from './support/static-host.ts';

const executablePath = findFirefox();

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  firefox: async ({}, use, { outputDir }) => {
    expect(executablePath, 'CI needs Firefox on PATH, or in CONFORMATCH_FIREFOX').toBeDefined();
    mkdirSync(outputDir, { recursive: true });
    const browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath,
      // On Linux, these give WebGL without a screen, through Mesa.
      env: {
        ...process.env,
        EGL_PLATFORM: 'surfaceless',
        MOZ_WEBGL_FORCE_EGL: '1',
        LIBGL_ALWAYS_SOFTWARE: '1',
      },
      defaultViewport: { width: 1280, height: 720 },
      extraPrefsFirefox: {
        'webgl.force-enabled': true,
        'browser.download.folderList': 2,
        'browser.download.dir': outputDir,
      },
    });
    const page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await use(page);
    await browser.close();
    expect(errors).toEqual([]);
  },
});

test.skip(!executablePath && !process.env.CI, 'Firefox is not on PATH. CONFORMATCH_FIREFOX names it.');

const labelled = (page: Page, label: string) => page.waitForSelector(`[aria-label="${label}"]`);
const press = (page: Page, words: string) => page.locator(`button:enabled::-p-text(${words})`).click();
const textOf = async (page: Page, label: string) =>
  (await labelled(page, label)).evaluate(({ textContent }) => textContent);

async function needWebGl(page: Page) {
  const hasWebGl = await page.evaluate(() => document.createElement('canvas').getContext('webgl2') !== null);
  test.skip(!hasWebGl && !process.env.CI, 'This Firefox has no WebGL. On Linux it needs Mesa’s EGL.');
  expect(hasWebGl, 'WebGL in Firefox').toBe(true);
}

/** The bytes of the download whose name ends so. */
async function downloadIn(folder: string, ending: string) {
  const find = () => readdirSync(folder).find((name) => name.endsWith(ending));
  await expect.poll(() => find() && readFileSync(join(folder, find())).length).toBeGreaterThan(0);
  return readFileSync(join(folder, find()));
}

test('in Firefox: open, cut, compare, pick, export, and come back offline', async ({
  firefox: page,
}, info) => {
  await needWebGl(page);
  const paths = [smallMolar(0).mesh, withBase(smallMolar(1).mesh)].map((mesh, index) => {
    writeFileSync(info.outputPath(`molar-${index}.ply`), writePly(mesh));
    return info.outputPath(`molar-${index}.ply`);
  });
  const saved = (ending: string) => downloadIn(info.outputDir, ending);
  const host = await startHost('/conformatch/');
  await page.goto(host.address);
  await (await labelled(page, 'Surface A')).uploadFile(...paths);

  await (await labelled(page, 'Cut B')).click();
  await page.waitForSelector('::-p-text(The kept part is a disk)');
  await page.screenshot({ path: info.outputPath('cut.png') });
  await press(page, 'Save the cut mesh');
  const surfaces = [readFileSync(paths[0]), await saved('-cut.ply')].map(async (bytes) =>
    prepare(await readMesh(bytes)),
  );
  const inNode = await compare(await surfaces[0], await surfaces[1]);
  await press(page, 'Compare');
  await page.waitForSelector('h2::-p-text(-cut.ply)');
  const distance = await textOf(page, 'Procrustes distance');
  expect(Number(distance)).toBeCloseTo(inNode.procrustesDistance, 3);
  expect(Number(await textOf(page, 'Transport distance'))).toBeCloseTo(inNode.transportDistance, 3);
  await page.screenshot({ path: info.outputPath('pair.png') });

  await (await labelled(page, 'Surface A view')).click();
  expect(Number(await textOf(page, 'Least error'))).toBeGreaterThan(0);
  await page.screenshot({ path: info.outputPath('pick.png') });
  await press(page, 'Export');
  await press(page, 'Everything as a zip');
  const zip = unzipSync(await saved('.zip'));
  for (const view of ['surface-a', 'surface-b', 'disk-a', 'disk-b'])
    expect(zip[`${view}.png`].length).toBeGreaterThan(10_000);

  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
  host.stop();
  await page.reload();
  expect(await textOf(page, 'Procrustes distance')).toBe(distance);
});

test('in Firefox: a collection is run, shown on every page, exported, asked and reloaded', async ({
  firefox: page,
}, info) => {
  await needWebGl(page);
  const labels = upload('labels.csv', 'name,species\nmolar-0,x\nmolar-1,x\nmolar-2,y\n');
  const files = [...molars(3), landmarkFile(0), labels];
  writeFolder(info.outputDir, [...files, molarFile(3)]);
  const show = (name: string) =>
    page.locator(`:is([role="radio"], .region-button)::-p-text(${name})`).click();
  const host = await startHost('/conformatch/');
  await page.goto(host.address);
  await show('Collection');
  await (
    await labelled(page, 'Collection files')
  ).uploadFile(...files.map(({ name }) => info.outputPath(name)));
  expect(await textOf(page, 'Pairs')).toBe('3 pairs');

  await press(page, 'Export');
  await press(page, 'Everything');
  const zip = unzipSync(await downloadIn(info.outputDir, '.zip'));
  await page.keyboard.press('Escape');
  const inNode = await compare(await prepare(smallMolar(0).mesh), await prepare(smallMolar(1).mesh));
  expect(Number(rowsOf(Buffer.from(zip['procrustes.csv']))[0][2])).toBeCloseTo(inNode.procrustesDistance, 3);

  for (const [name, shown] of [
    ['Tree', '[role="listbox"][aria-label="Tree"]'],
    ['Gallery', '[aria-label="Gallery"] img'],
    ['Shape', '[aria-label="Mean shape view"] canvas'],
    ['Groups', '[aria-label="Difference view"] canvas'],
    ['Region', '[aria-label="Outline view"] canvas'],
    ['Landmarks', '[aria-label="Template view"] canvas'],
  ]) {
    await show(name);
    await page.waitForSelector(shown);
    await page.screenshot({ path: info.outputPath(`${name}.png`) });
  }
  await show('Identify');
  await (await labelled(page, 'Scans to identify')).uploadFile(info.outputPath('molar-3.ply'));
  await page.waitForSelector('h3::-p-text(like molar-2)');
  await page.screenshot({ path: info.outputPath('Identify.png') });

  await page.reload();
  expect(await textOf(page, 'Pairs')).toBe('3 pairs');
  host.stop();
});
