import { expect, type Page } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { wornMolar } from '../src/examples/worn-molar.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import {
  button,
  choose,
  downloaded,
  drawn,
  drop,
  expectAccessible,
  expectDrawn,
  exported,
  menuItem,
  molarFile,
  named,
  openPair,
  test,
  upload,
} from './support/pair-page.ts';
import { expectSaved } from './support/autosave.ts';

const SURFACES = ['Surface A view', 'Surface B view'];
const row = (page: Page, name: string) => page.getByRole('row', { name }).getByRole('cell');
const outlines = (page: Page) => named(page, 'Section view').locator('path').first().getAttribute('d');

/** Through points that are given as shares of a view's lesser side from its middle. */
async function dragOver(page: Page, view: string, ...points: number[][]) {
  await expect(named(page, view)).toHaveAttribute('aria-busy', 'false');
  const { x, y, width, height } = await named(page, view).boundingBox();
  const side = Math.min(width, height);
  for (const [k, [right, down]] of points.entries()) {
    await page.mouse.move(x + width / 2 + right * side, y + height / 2 + down * side, { steps: 2 });
    if (k === 0) await page.mouse.down();
  }
  await page.mouse.up();
}

test('two scans of one tooth open on their change, which can be cut, painted, exported and saved', async ({
  page,
}, info) => {
  const shot = (name: string) => page.screenshot({ path: info.outputPath(`${name}.png`) });
  await page.goto('./');
  await shot('start');
  await page.getByRole('button', { name: /^Wear/ }).click();
  await expect(named(page, 'Volume gained')).toHaveText('0');
  await expect(named(page, 'Fit')).toHaveText('Good fit');
  await expect(row(page, 'Greatest loss').first()).toHaveText(/^0\.(89|90)/);
  await expectDrawn(page, SURFACES);
  const lost = await named(page, 'Volume lost').textContent();
  await page.getByRole('combobox', { name: 'Unit' }).selectOption('mm');
  await expect(row(page, 'Volume lost').last()).toHaveText('mm³');
  await expect(async () => {
    await named(page, SURFACES[0]).hover({ position: { x: 220 + Math.random(), y: 150 } });
    await expect(named(page, 'Distance under the pointer on A')).toHaveText(/\d mm/, { timeout: 2000 });
  }).toPass();
  await shot('change');
  await expectAccessible(page);

  const [before, cut] = [await drawn(page, SURFACES[0]), await outlines(page)];
  await page.getByRole('spinbutton', { name: /Scale ends/ }).fill('0.3');
  await expect.poll(() => drawn(page, SURFACES[0])).not.toEqual(before);
  await named(page, 'Place of the section').fill('0.5');
  await expect.poll(() => outlines(page)).not.toEqual(cut);
  // The dot is the first white mark, from the left, on the canvas of marks.
  const grip = await named(page, SURFACES[0]).evaluate(async (view) => {
    await new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
    const canvas = view.querySelector<HTMLCanvasElement>('canvas.marks');
    const { width, height } = canvas;
    const { data } = canvas.getContext('2d').getImageData(0, 0, width, height);
    const at = data.findIndex((value, k) => k % 4 === 0 && value === 255 && data[k + 3] === 255) / 4;
    return [(at % width) - width / 2, Math.floor(at / width) + 3 - height / 2].map(
      (x) => x / Math.min(width, height),
    );
  });
  const slid = await outlines(page);
  await dragOver(page, SURFACES[0], grip, [grip[0], grip[1] + 0.15]);
  await expect.poll(() => outlines(page)).not.toEqual(slid);

  await choose(page, 'Paint a patch');
  await dragOver(page, SURFACES[0], [-0.25, -0.15], [0.25, -0.15]);
  await expect(row(page, 'Volume lost')).toHaveCount(3);
  const inPatch = await row(page, 'Volume lost').nth(1).textContent();
  expect(Number(inPatch)).toBeGreaterThan(0);
  expect(Number(inPatch)).toBeLessThan(Number(lost));
  await shot('patch');
  expect(`${await exported(page, /^change-in-patch\.csv/)}`).toMatch(/^region,.*\nwhole,.*\npatch,.*,mm/s);
  writeFileSync(info.outputPath('figure.png'), await exported(page, /^figure\.png/));

  await button(page, 'Compare shapes').click();
  await expect(page.getByText(/A was scaled by 0\.99/)).toBeVisible();
  await expectDrawn(page);
  await page.keyboard.press('Control+z');
  await expect(named(page, 'Volume lost')).toHaveText(lost);
  await page.keyboard.press('Control+z');
  await expect(row(page, 'Volume lost')).toHaveCount(2);
  await page.keyboard.press('Control+Shift+z');

  const section = await named(page, 'Place of the section').inputValue();
  const study = await downloaded(page, await menuItem(page, 'Study', /^Save/));
  await page.goto('./');
  await drop(page, page.getByRole('main'), [study]);
  await expect(row(page, 'Volume lost').nth(1)).toHaveText(inPatch);
  await expect(page.getByRole('spinbutton', { name: /Scale ends/ })).toHaveValue('0.3');
  await expect(named(page, 'Place of the section')).toHaveValue(section);
});

test('two individuals keep their size only when asked, and a painted reference is fitted on', async ({
  page,
}, info) => {
  await openPair(page);
  await expectDrawn(page);
  await page.screenshot({ path: info.outputPath('shapes.png') });
  await button(page, 'Keep size').click();
  await expect(named(page, 'Fit')).toHaveText('Doubtful fit');
  await button(page, 'Paint what did not change').click();
  await expect(button(page, 'Fit on the reference')).toBeDisabled();
  await page.screenshot({ path: info.outputPath('doubtful.png') });

  const files = Object.values(wornMolar({ faces: 5000 })).map(({ name, mesh }) =>
    upload(`${name}.ply`, writePly(mesh)),
  );
  await drop(page, page.getByRole('main'), files);
  await expect(named(page, 'Fit')).toHaveText('Good fit');
  const lost = Number(await named(page, 'Volume lost').textContent());
  await choose(page, 'Paint the reference');
  for (const side of ['2', '3', '4']) {
    await page.keyboard.press(side);
    await dragOver(page, SURFACES[0], [0, 0], [0.15, 0], [-0.15, 0]);
  }
  await button(page, 'Fit on the reference').click();
  await expect(page.getByText('Fitted on the reference')).toBeVisible();
  await page.screenshot({ path: info.outputPath('reference.png') });
  expect(Number(await named(page, 'Volume lost').textContent()) / lost).toBeCloseTo(1, 1);
  expect((await exported(page, /^reference\.ply/)).length).toBeGreaterThan(1000);
  await expectSaved(page);
  await page.reload();
  await expect(page.getByText('Fitted on the reference')).toBeVisible();

  await drop(page, page.getByRole('main'), [molarFile(2), molarFile(2)]);
  await expect(named(page, 'Unchanged')).toHaveText('100%');
  await expect(page.getByText('Fitted on the reference')).toBeHidden();
});
