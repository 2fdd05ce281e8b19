import { expect, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { readMesh } from '../src/formats/read-mesh.ts';
import { writeLandmarks } from '../src/formats/write-landmarks.ts';
import { writePly, writeStl } from '../src/formats/write-mesh.ts';
import { extentAlong } from '../src/mesh/measures.ts';
import { faceCount, surfaceArea } from '../src/mesh/mesh.ts';
import { diagnose } from '../src/mesh/repair.ts';
import { centroid } from '../src/numeric/rigid.ts';
import { quartered, transformed, withBase } from '../test/support/damage.ts';
import { closedSurface, together } from '../test/support/example-files.ts';
import { gridMesh } from '../test/support/shapes.ts';
import {
  button,
  choose,
  drop,
  expectAccessible,
  expectDrawn,
  molarFile,
  named,
  openPair,
  smallMolar,
  test,
  upload,
} from './support/pair-page.ts';

const wholeTooth = (index: number) =>
  upload(`tooth-${index}.stl`, writeStl(withBase(smallMolar(index).mesh)));
const slider = (page: Page, name: string) => page.getByRole('slider', { name });
const valueOf = async (page: Page, name: string) => Number(await slider(page, name).inputValue());
const expectVerdict = (page: Page, words: string) => expect(page.locator('.verdict')).toContainText(words);
const expectTitle = (page: Page, name: string) => expect(page.getByRole('dialog', { name })).toBeVisible();

function centred({ positions, faces }) {
  const centre = centroid(positions);
  return { positions: positions.map((value, k) => value - centre[k % 3]), faces };
}

/** With disks demanded, a file that is none leads straight to the cutting view. */
async function open(page: Page, ...files) {
  await page.goto('./');
  await button(page, 'Settings').click();
  await page
    .getByRole('radiogroup', { name: 'Flatten to disks' })
    .getByRole('radio', { name: 'Always' })
    .click();
  await button(page, 'Apply').click();
  await drop(page, page.getByRole('main'), files);
}

async function saved(page: Page) {
  const saving = page.waitForEvent('download');
  await button(page, /^Save (the cut mesh|this piece)/).click();
  const download = await saving;
  const name = download.suggestedFilename();
  return { name, ...(await readMesh(readFileSync(await download.path()), name)) };
}

async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

async function dragUp(page: Page, { x, y }, pixels: number) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, y - pixels, { steps: 3 });
  await page.mouse.up();
}

test('two whole teeth are cut one after the other and compared, and a cut can be adjusted', async ({
  page,
}) => {
  await open(page, wholeTooth(0), wholeTooth(1));
  await expectTitle(page, 'Cut A: tooth-0.stl');
  await expectVerdict(page, 'The kept part is a disk');
  await expectDrawn(page, ['Cutting view', 'Kept part view']);
  await expectAccessible(page);
  await slider(page, 'Height').fill('35');
  await button(page, 'Next').click();
  await expectTitle(page, 'Cut B: tooth-1.stl');
  await button(page, 'Compare').click();
  await expect(page.getByRole('heading', { name: 'tooth-1-cut.ply' })).toBeVisible();
  await expect(named(page, 'Procrustes distance')).toHaveText(/^0\.0/);
  const distance = await named(page, 'Procrustes distance').textContent();

  await button(page, 'Cut A').click();
  await expectTitle(page, 'Cut A: tooth-0.stl');
  await expect(slider(page, 'Height')).toHaveValue('35');
  await slider(page, 'Height').fill('25');
  await button(page, 'Compare').click();
  await expect(named(page, 'Procrustes distance')).not.toHaveText(distance);
});

test('whole teeth are compared as they are, and cutting both to crowns adds the transport distance', async ({
  page,
}) => {
  await openPair(page, [wholeTooth(0), wholeTooth(1)]);
  await expect(named(page, 'Transport distance')).toBeHidden();
  for (const [letter, name] of [
    ['A', 'tooth-0-cut.ply'],
    ['B', 'tooth-1-cut.ply'],
  ]) {
    await button(page, `Cut ${letter}`).click();
    await expectVerdict(page, 'The kept part is a disk');
    await button(page, 'Compare').click();
    await expect(page.getByRole('heading', { name })).toBeVisible();
  }
  await expect(named(page, 'Transport distance')).toHaveText(/^0\./);
});

test.describe(() => {
  test.use({ hasTouch: true, colorScheme: 'dark', viewport: { width: 820, height: 1180 } });

  test('the plane follows mouse, touch and keys, and the verdict follows the plane', async ({ page }) => {
    await open(page, upload('egg.stl', writeStl(closedSurface())));
    await expectVerdict(page, 'is a disk');
    const grip = (word: string) => middleOf(page.locator('.grip', { hasText: word }).first());
    const height = await valueOf(page, 'Height');
    const { x, y } = await grip('Move');
    await dragUp(page, { x: x + 48, y }, 50);
    expect(await valueOf(page, 'Height')).toBeGreaterThan(height + 5);

    const touch = await page.context().newCDPSession(page);
    const from = await grip('Tilt');
    await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [from] });
    await touch.send('Input.dispatchTouchEvent', {
      type: 'touchMove',
      touchPoints: [{ ...from, y: from.y + 80 }],
    });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect.poll(() => valueOf(page, 'Tilt sideways')).toBeGreaterThan(10);
    expect((await grip('Tilt')).y).toBeGreaterThan(from.y + 40);

    await slider(page, 'Height').press('End');
    await expectVerdict(page, 'nothing is kept');
    await expect(button(page, 'Use it')).toBeDisabled();
    await choose(page, 'Below');
    await expectVerdict(page, 'it is closed');
    await expectAccessible(page);

    await page.keyboard.press('Escape');
    await expect(page.getByRole('alert')).toContainText('egg.stl: The surface is closed');
    await button(page, 'Cut it').click();
    await expectVerdict(page, 'is a disk');
  });
});

test('the saved mesh is cut from the full scan, in its coordinates', async ({ page }) => {
  const scan = transformed(quartered(quartered(closedSurface())), 1, 1000);
  await open(page, upload('scan.ply', writePly(scan, { space: 'RAS' })));
  await slider(page, 'Height').fill('75');
  const cap = await saved(page);
  await choose(page, 'Below');
  const rest = await saved(page);
  expect(cap).toMatchObject({ name: 'scan-cut.ply', space: 'RAS' });
  expect(diagnose(cap.mesh)).toMatchObject({ shape: 'disk', repairs: [] });
  expect(faceCount(cap.mesh) + faceCount(rest.mesh)).toBeGreaterThanOrEqual(faceCount(scan));
  expect((surfaceArea(cap.mesh) + surfaceArea(rest.mesh)) / surfaceArea(scan)).toBeCloseTo(1, 4);
  expect(surfaceArea(cap.mesh) / surfaceArea(scan)).toBeCloseTo(0.25, 1);
  expect(Math.min(...extentAlong(cap.mesh.positions, [0, 0, 1]))).toBeGreaterThan(995.9);
});

test('a piece is picked by a click or from the list, and a closed one is cut next', async ({ page }) => {
  const crown = smallMolar(0).mesh;
  const [small, large] = [0.5, 1].map((factor) => transformed(closedSurface(), factor, 0));
  const size = Math.sqrt(surfaceArea(large) / surfaceArea(crown));
  const jaw = [transformed(small, 1, 8), large, transformed(centred(crown), 0.7 * size, -8)].reduce(together);
  await open(page, upload('jaw.ply', writePly(jaw)), molarFile(1));
  await expectTitle(page, 'Pick a piece of A: jaw.ply');
  await page.getByRole('radio', { name: /Piece 3/ }).check();
  await expectVerdict(page, 'it is closed');
  await expectAccessible(page);
  await named(page, 'Pieces view').click();
  await expect(page.getByRole('radio', { name: /Piece 1/ })).toBeChecked();
  await button(page, 'Cut this piece').click();
  await expectVerdict(page, 'The kept part is a disk');
  expect((await saved(page)).name).toBe('jaw-piece-1-cut.ply');

  await button(page, 'Other pieces').click();
  await page.getByRole('radio', { name: /Piece 1/ }).press('ArrowDown');
  await expectVerdict(page, 'This piece is a disk');
  expect(faceCount((await saved(page)).mesh)).toBe(faceCount(crown));
  await button(page, 'Compare').click();
  await expect(page.getByRole('heading', { name: 'jaw-piece-2.ply' })).toBeVisible();
  await expect(named(page, 'Procrustes distance')).toHaveText(/^0\.0/);
});

test('a loaded surface is cut down to one of the parts that the plane leaves, and keeps its landmarks', async ({
  page,
}) => {
  const hill = (u, v, centre, height) => height * Math.exp(-((u - centre) ** 2 + (v - 0.5) ** 2) / 0.02);
  const hills = gridMesh(40, 40, 1, (u, v) => [u, v, hill(u, v, 0.27, 0.4) + hill(u, v, 0.73, 0.33)]);
  const landmarks = [
    { label: 'summit', position: [0.73, 0.5, 0.33] },
    { label: 'foot', position: [0.5, 0.05, 0] },
  ];
  const table = writeLandmarks('csv', [{ name: 'hills', landmarks }], 'LPS');
  await openPair(page, [upload('hills.ply', writePly(hills)), molarFile(1), upload('hills.csv', table)]);
  await button(page, 'Cut A').click();
  await slider(page, 'Height').fill('50');
  await page.getByRole('radio', { name: /Part 2/ }).click();
  await slider(page, 'Height').fill('40');
  await expect(page.getByRole('radio', { name: /Part 2/ })).toBeChecked();
  await expectAccessible(page);
  const { mesh } = await saved(page);
  expect(extentAlong(mesh.positions, [1, 0, 0])[0]).toBeGreaterThan(0.5);

  await button(page, 'Compare').click();
  await expect(page.getByText('The part that was cut away had 1 landmark: foot.')).toBeVisible();
});
