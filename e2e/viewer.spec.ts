import { expect, type Page } from '@playwright/test';
import { zipSync } from 'fflate';
import { writePly } from '../src/formats/write-mesh.ts';
import { quartered } from '../test/support/damage.ts';
import { ringMesh } from '../test/support/shapes.ts';
import {
  button,
  choose,
  downloaded,
  drop,
  expectAccessible,
  expectDrawn,
  menuItem,
  molarFile,
  named,
  openPair,
  test,
  upload,
} from './support/pair-page.ts';

const A = 'Surface A view';

/** 14 long, 10 wide and 3 high. */
const dome = ringMesh(12, (x, y) => [7 * x, 5 * y, 3 * (1 - x * x - y * y)]);

/** Of what a view has drawn: its size and area in pixels, its mean opacity, its mean colour, and the opacity in the middle. */
function measured(page: Page, view = A) {
  return named(page, view)
    .locator('canvas')
    .first()
    .evaluate((canvas) => {
      const { width, height } = canvas;
      const pen = new OffscreenCanvas(width, height).getContext('2d');
      pen.drawImage(canvas, 0, 0);
      const { data } = pen.getImageData(0, 0, width, height);
      const [columns, rows, sums] = [new Set(), new Set(), [0, 0, 0, 0]];
      let area = 0;
      for (let pixel = 0; pixel < width * height; pixel++) {
        if (data[4 * pixel + 3] === 0) continue;
        area++;
        columns.add(pixel % width);
        rows.add(Math.floor(pixel / width));
        for (let channel = 0; channel < 4; channel++) sums[channel] += data[4 * pixel + channel];
      }
      const [red, green, , opacity] = sums.map((sum) => sum / area / 255);
      const middle = data[4 * ((height >> 1) * width + (width >> 1)) + 3] / 255;
      return { width: columns.size, height: rows.size, area, red, green, opacity, middle };
    });
}

const eventually = (page: Page, read: (drawing: Awaited<ReturnType<typeof measured>>) => unknown) =>
  expect.poll(async () => read(await measured(page)));

async function openAlone(page: Page, content: Uint8Array) {
  await page.goto('./');
  await named(page, 'Surface A').setInputFiles(upload('dome.ply', content));
  await expectDrawn(page, [A]);
}

test('the scale bar, the ruler and each display option are true to a dome of known size', async ({
  page,
}) => {
  const red = dome.positions.map((value, k) => (k % 3 === 0 ? 220 + value : 20));
  await openAlone(page, writePly(dome, { colours: red }));
  await eventually(page, ({ red, green }) => red / green).toBeGreaterThan(3);
  const whole = await measured(page);
  const pixelsPerMm = whole.width / 14;

  await button(page, 'Display').click();
  await expectAccessible(page);
  await page.getByRole('checkbox', { name: 'The scan’s own colours' }).uncheck();
  await eventually(page, ({ red, green }) => red / green).toBeLessThan(1.3);

  await page.getByRole('combobox', { name: 'Unit of A' }).selectOption('mm');
  const bar = named(page, A).locator('.scale-bar');
  await expect(bar).toHaveAttribute('data-length', '2 mm');
  expect((await bar.boundingBox()).width / pixelsPerMm).toBeCloseTo(2, 1);

  await button(page, 'Left').click();
  await eventually(page, ({ width }) => width / pixelsPerMm).toBeCloseTo(3, 0);
  await button(page, 'Top').click();
  await eventually(page, ({ height }) => height / pixelsPerMm).toBeCloseTo(3, 0);
  await button(page, 'Front').click();

  await choose(page, 'Wireframe');
  await eventually(page, ({ area, opacity }) => (area * opacity) / whole.area).toBeLessThan(0.5);
  await expectDrawn(page, [A], 0.02);
  await choose(page, 'Solid');
  await named(page, 'Opacity').fill('0.5');
  await eventually(page, ({ middle }) => 0.25 < middle && middle < 0.6).toBe(true);
  await named(page, 'Opacity').fill('1');
  // The upper half of a paraboloid covers half of its base.
  await named(page, 'Clip').fill('0.5');
  await eventually(page, ({ area }) => area / whole.area).toBeCloseTo(0.5, 1);
  expect((await measured(page)).middle).toBe(0);
  await named(page, 'Clip').fill('0');

  await button(page, 'Ruler').click();
  const { width, height } = await named(page, A).boundingBox();
  for (const mm of [-4, 4])
    await named(page, A).click({ position: { x: width / 2 + mm * pixelsPerMm, y: height / 2 } });
  const ruler = named(page, `Ruler of ${A}`);
  await expect(ruler).toHaveText(/^[\d.]+ mm$/);
  expect(parseFloat(await ruler.textContent()) / 8).toBeCloseTo(1, 1);
});

test('a decimated surface is drawn from its full scan once it is zoomed in', async ({ page }) => {
  await page.addInitScript(() => {
    const { drawElements } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.drawElements = function (mode, corners, ...rest) {
      window.mostFaces = Math.max(window.mostFaces ?? 0, corners / 3);
      return drawElements.call(this, mode, corners, ...rest);
    };
  });
  const scan = quartered(quartered(quartered(dome)));
  const mostFaces = () => page.evaluate(() => window.mostFaces);
  await openAlone(page, writePly(scan));
  expect(await mostFaces()).toBeLessThan(scan.faces.length / 3);
  for (let step = 0; step < 3; step++) await named(page, A).press('+');
  await expect.poll(mostFaces).toBe(scan.faces.length / 3);
});

test('views are maximized and folded, a figure follows its options, and a study keeps the view', async ({
  page,
}) => {
  await openPair(page);
  await expectDrawn(page);
  const first = await measured(page);
  await button(page, 'Maximize surface A').click();
  await expect(named(page, 'Surface B view')).toBeHidden();
  await eventually(page, ({ width }) => width / first.width).toBeGreaterThan(1.5);
  await page.keyboard.press('Escape');
  await eventually(page, ({ width }) => width).toBe(first.width);

  await button(page, 'Export').click();
  await button(page, /^Make a figure/).click();
  await page.getByRole('combobox', { name: 'Width' }).selectOption('85 mm, one column');
  const sizeOfFigure = async () => {
    const { buffer } = await downloaded(page, button(page, 'Save the figure'));
    return [16, 20].map((offset) => buffer.readUInt32BE(offset));
  };
  const [width, fourPanels] = await sizeOfFigure();
  expect((25.4 * width) / 600).toBeCloseTo(85, 1);
  for (const name of ['Disk A', 'Disk B']) await page.getByRole('checkbox', { name }).uncheck();
  const [, twoPanels] = await sizeOfFigure();
  expect(twoPanels).toBeLessThan(0.7 * fourPanels);
  await page.getByRole('combobox', { name: 'Type size' }).selectOption('12 pt');
  expect((await sizeOfFigure())[1]).toBeGreaterThan(twoPanels);
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  await button(page, 'Fold disk A away').click();
  await expect(named(page, 'Disk B view')).toBeHidden();
  await eventually(page, ({ width }) => width / first.width).toBeGreaterThan(1.05);
  const folded = await measured(page);
  for (const key of ['3', '-']) await named(page, A).press(key);
  await eventually(page, ({ height }) => height / folded.height).toBeLessThan(0.9);
  const turned = await measured(page);
  const study = await downloaded(page, await menuItem(page, 'Study', /Save study/));
  await (await menuItem(page, 'Study', /Start afresh/)).click();
  await button(page, 'Start afresh').click();
  await expect(page.getByRole('heading', { name: /Compare two surfaces/ })).toBeVisible();
  await page.reload();
  await named(page, 'Study file').setInputFiles(study);
  await eventually(page, ({ area }) => area / turned.area).toBeCloseTo(1, 2);
  await expect(named(page, 'Disk B view')).toBeHidden();
});

test('a zip that is dropped on Pair is offered as a collection', async ({ page }) => {
  const files = [0, 1].map(molarFile).map(({ name, buffer }) => [name, buffer]);
  await page.goto('./');
  await drop(page, page.getByRole('main'), [upload('molars.zip', zipSync(Object.fromEntries(files)))]);
  await button(page, 'Open as a collection').click();
  await expect(named(page, 'Pairs')).toHaveText(/1 pair/);
});
