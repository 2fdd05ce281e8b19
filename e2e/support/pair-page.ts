import AxeBuilder from '@axe-core/playwright';
import { expect, test as base, type Locator, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { syntheticMolar } from '../../src/examples/molars.ts';
import { writePly } from '../../src/formats/write-mesh.ts';

export const VIEWS = ['Surface A view', 'Surface B view', 'Disk A view', 'Disk B view'];

/** Fails any test in which the page throws. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await use(page);
    expect(errors).toEqual([]);
  },
});

export const upload = (name: string, content: Uint8Array | string) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});

export const smallMolar = (index: number) => syntheticMolar(index, { faces: 2500 });
export const molarFile = (index: number) => upload(`molar-${index}.ply`, writePly(smallMolar(index).mesh));

export const named = (page: Page, name: string) => page.getByLabel(name, { exact: true });
export const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
export const choose = (page: Page, name: string) => page.getByRole('radio', { name, exact: true }).click();

export async function drop(page: Page, target: Locator, files: ReturnType<typeof upload>[]) {
  const dataTransfer = await page.evaluateHandle(
    (list) => {
      const transfer = new DataTransfer();
      for (const { name, base64 } of list)
        transfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
      return transfer;
    },
    files.map(({ name, buffer }) => ({ name, base64: buffer.toString('base64') })),
  );
  await target.dispatchEvent('drop', { dataTransfer });
}

/** For work that changes nothing on screen. Its progress bar comes only once the files are sorted, and may last one frame. */
export async function untilCompared(page: Page, start: () => Promise<void>) {
  const watch = await page.evaluateHandle(() => ({
    begun: new Promise((resolve) =>
      new MutationObserver(() => document.querySelector('[role="progressbar"]') && resolve(null)).observe(
        document.body,
        { childList: true, subtree: true },
      ),
    ),
  }));
  await start();
  await watch.evaluate(({ begun }) => begun);
  await expect(page.getByRole('progressbar')).toBeHidden();
}

export async function openPair(page: Page, files = [molarFile(0), molarFile(1)]) {
  await page.goto('./');
  await drop(page, page.getByRole('main'), files);
  await expect(named(page, 'Procrustes distance')).toBeVisible();
}

/** The share of a view's WebGL canvas that is drawn on, and a checksum of its pixels. */
export function drawn(page: Page, view: string) {
  return named(page, view).evaluate((element) => {
    const context = new OffscreenCanvas(64, 64).getContext('2d');
    const [scene, marks] = element.querySelectorAll('canvas');
    if (marks) context.drawImage(scene, 0, 0, 64, 64);
    const { data } = context.getImageData(0, 0, 64, 64);
    return {
      share: data.filter((value, k) => k % 4 === 3 && value > 0).length / 64 ** 2,
      checksum: data.reduce((total, value) => (31 * total + value) | 0, 0),
    };
  });
}

export async function expectDrawn(page: Page, views = VIEWS, leastShare = 0.1) {
  for (const view of views)
    await expect.poll(async () => (await drawn(page, view)).share).toBeGreaterThan(leastShare);
}

export async function expectAccessible(page: Page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(
    violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(' | ')}`),
  ).toEqual([]);
}

/** Opens the Export dialog, and unfolds its single files. */
export async function openExport(page: Page) {
  await button(page, 'Export').click();
  const groups = page.getByRole('region', { name: 'Single files' }).locator('details');
  await groups.first().waitFor();
  await groups.evaluateAll((all) => all.forEach((group) => (group.open = true)));
}

/** The bytes of the file that a button of the Export dialog saves. */
export async function exported(page: Page, name: RegExp) {
  await openExport(page);
  const { buffer } = await downloaded(page, button(page, name));
  await page.keyboard.press('Escape');
  return buffer;
}

/** The file that a click saves, ready to be dropped again. */
export async function downloaded(page: Page, control: Locator) {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return upload(download.suggestedFilename(), readFileSync(await download.path()));
}

export async function menuItem(page: Page, menu: string, name: RegExp) {
  await button(page, menu).click();
  return page.getByRole('menuitem', { name });
}
