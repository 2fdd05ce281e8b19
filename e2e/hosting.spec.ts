import { expect, type Page } from '@playwright/test';
import { writeStl } from '../src/formats/write-mesh.ts';
import { closedSurface } from '../test/support/example-files.ts';
import {
  button,
  drop,
  expectAccessible,
  expectDrawn,
  exported,
  molarFile,
  named,
  test as base,
  upload,
} from './support/pair-page.ts';
import { laterRelease, startHost } from './support/static-host.ts';

const test = base.extend({
  host: async ({ context }, use) => {
    const host = await startHost('/lab/tools%20v2/conformatch/');
    const strayed = [];
    context.on(
      'request',
      (request) =>
        request
          .url()
          .replace(/^blob:/, '')
          .startsWith(new URL(host.address).origin) || strayed.push(request.url()),
    );
    await use(host);
    host.stop();
    expect(strayed, 'requests to another origin').toEqual([]);
    expect(host.missed, 'requests for files that the host lacks').toEqual([]);
  },
});

const isStored = (page: Page) => page.waitForFunction(() => navigator.serviceWorker.controller !== null);

async function compare(page: Page) {
  await drop(page, page.getByRole('main'), [molarFile(0), molarFile(1)]);
  await expect(named(page, 'Procrustes distance')).toHaveText(/^0\.\d+/);
  await expectDrawn(page, ['Surface A view']);
}

/** Parts of the page and of its workers that load only when they are wanted. */
async function useLateParts(page: Page) {
  expect(JSON.parse(String(await exported(page, /result/i))).procrustesDistance).toBeGreaterThan(0);
  await named(page, 'Surface B').setInputFiles(upload('tooth.stl', writeStl(closedSurface())));
  await page.getByRole('heading', { name: 'tooth.stl' }).waitFor();
  await button(page, 'Cut B').click();
  await expect(page.getByText('The kept part is a disk')).toBeVisible();
  await button(page, 'Close').click();
}

test('from a sub-path, neither the page nor its workers ask another origin for anything', async ({
  page,
  host,
}) => {
  const asked = [];
  page.context().on('request', (request) => asked.push(request.url()));
  await page.goto(host.address);
  await compare(page);
  await useLateParts(page);
  // Only a worker loads the simplifier, so their requests are among those that are heard.
  expect(asked.filter((url) => url.includes('simplifier'))).not.toEqual([]);
});

test.describe('with the service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  test('after one look at the first screen, everything works offline', async ({ page, context, host }) => {
    await page.goto(host.address);
    await isStored(page);
    host.stop();
    await context.setOffline(true);
    await compare(page);

    await page.goto(`${host.address}?from=bookmark`);
    await compare(page);
    await useLateParts(page);
    const fonts = await page.evaluate(() =>
      document.fonts.load('1em "Inter Variable"', 'aσж').then((faces) => faces.length),
    );
    expect(fonts).toBe(3);

    await button(page, 'Help').click();
    await page.getByRole('link', { name: 'Compare two' }).first().click();
    const picture = page.getByRole('article').getByRole('img').first();
    await picture.scrollIntoViewIfNeeded();
    await expect.poll(() => picture.evaluate((image) => image.naturalWidth)).toBe(1280);
    await expectAccessible(page);
  });

  test('a new release leaves an open page alone, and the next page has it', async ({
    page,
    context,
    host,
  }) => {
    await page.goto(host.address);
    await isStored(page);
    await page.evaluate(() => (window.isSamePage = true));

    host.release = laterRelease('Later');
    const later = await context.newPage();
    await later.goto(host.address);
    await expect(later).toHaveTitle('Later');
    await later.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await expect
      .poll(() => later.evaluate(async () => (await navigator.serviceWorker.ready).waiting !== null))
      .toBe(true);

    host.stop();
    await compare(later);
    await later.close();
    await compare(page);
    await useLateParts(page);
    expect(await page.evaluate(() => window.isSamePage)).toBe(true);

    await page.close();
    await expect(async () => {
      const next = await context.newPage();
      await next.goto(host.address);
      const title = await next.title();
      await next.close();
      expect(title).toBe('Later');
    }).toPass({ timeout: 30_000 });
  });
});
