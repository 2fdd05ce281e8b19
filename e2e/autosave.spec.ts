import { expect } from '@playwright/test';
import { documentOf, sampleStudy } from '../test/support/study-samples.ts';
import { kept, loadAutosave } from './support/autosave.ts';
import {
  button,
  choose,
  downloaded,
  drop,
  expectAccessible,
  menuItem,
  molarFile,
  named,
  openPair,
  test,
  upload,
} from './support/pair-page.ts';

const heading = (page, name) => page.getByRole('heading', { name });
const startPage = (page) => heading(page, /Compare two surfaces/);
const firstLandmark = (page) => named(page, 'Name of landmark 1 of A');

async function dropPair(page, a, b) {
  await drop(page, page.getByRole('main'), [molarFile(a), molarFile(b)]);
  await expect(heading(page, `molar-${a}.ply`)).toBeVisible();
  await expect.poll(async () => (await kept(page, 'pair'))?.sides.a.mesh.name).toBe(`molar-${a}.ply`);
}

async function nameLandmark(page, label) {
  await firstLandmark(page).fill(label);
  await page.keyboard.press('Enter');
  await expect.poll(async () => (await kept(page, 'pair'))?.sides.a.landmarks.points[0]?.label).toBe(label);
}

async function openLandmarkedPair(page) {
  await openPair(page);
  await choose(page, 'Landmarks');
  await named(page, 'Surface A view').click();
  await nameLandmark(page, 'my cusp');
}

async function expectLandmark(page, label) {
  await expect(heading(page, 'molar-0.ply')).toBeVisible();
  await choose(page, 'Landmarks');
  await expect(firstLandmark(page)).toHaveValue(label);
}

test('a mesh gets its landmarks back after another pair and a reload, and its checks with its partner', async ({
  page,
}) => {
  await page.addInitScript(() => {
    navigator.storage.persist = async () => (window.askedToPersist = true);
  });
  await openLandmarkedPair(page);
  await expect.poll(() => page.evaluate(() => window.askedToPersist)).toBe(true);
  await named(page, 'Surface B view').press('Shift+A');
  await expect(named(page, 'Checked')).toHaveText('1 of 1 checked');
  await dropPair(page, 4, 5);
  await page.reload();
  await expect(heading(page, 'molar-4.ply')).toBeVisible();
  await dropPair(page, 0, 5);
  await expectLandmark(page, 'my cusp');
  await expect(named(page, 'Checked')).toHaveText('0 of 1 checked');
  await named(page, 'Surface B').setInputFiles(molarFile(1));
  await expect(named(page, 'Checked')).toHaveText('1 of 1 checked');
});

test('each tab keeps its own work, and a new one offers the others’', async ({ page, context }) => {
  await openLandmarkedPair(page);
  const second = await context.newPage();
  await second.goto('./');
  const offer = button(second, /^molar-0 and molar-1.*1 landmark$/);
  await expect(offer).toBeVisible();
  await expectAccessible(second);
  await dropPair(second, 4, 5);
  await page.reload();
  await expectLandmark(page, 'my cusp');

  // What the first tab has open goes on in the second as a copy.
  await (await menuItem(second, 'Study', /Recent work/)).click();
  await offer.click();
  await expectLandmark(second, 'my cusp');
  await nameLandmark(second, 'another');
  await page.reload();
  await expectLandmark(page, 'my cusp');
});

test('Back and Forward go through the views, and recent work can be forgotten', async ({ page }) => {
  await openLandmarkedPair(page);
  await dropPair(page, 4, 5);
  await drop(page, page.getByRole('main'), [upload('c.conformatch', sampleStudy('collection'))]);
  await choose(page, 'Tree');
  await page.goBack();
  await expect(page.getByRole('radio', { name: 'Distances' })).toBeChecked();
  await page.goBack();
  await expect(heading(page, 'molar-4.ply')).toBeVisible();
  await page.goBack();
  await expectLandmark(page, 'my cusp');
  await page.goBack();
  await expect(startPage(page)).toBeVisible();

  await button(page, 'Forget molar-4 and molar-5').click();
  await button(page, 'Forget it').click();
  await expect(page.getByRole('region', { name: 'Recent work' }).getByRole('listitem')).toHaveCount(2);
  await page.goForward();
  await expectLandmark(page, 'my cusp');
});

for (const version of [1, 2]) {
  test(`the autosave of version ${version} opens whole, and again after a reload`, async ({ page }) => {
    const { collection, pair } = await loadAutosave(page, version);
    await page.goto('./');
    await expect(page.getByRole('listbox', { name: 'Specimens' })).toBeVisible();
    await page.reload();
    await expect(page.getByRole('listbox', { name: 'Specimens' })).toBeVisible();
    const saved = async () =>
      documentOf((await downloaded(page, await menuItem(page, 'Study', /Save study/))).buffer);
    expect((await saved()).result).toMatchObject(collection.result);

    await choose(page, 'Pair');
    await expect(named(page, 'Procrustes distance')).toBeVisible();
    const { sides, results } = await saved();
    expect(sides).toMatchObject(pair.sides);
    // Today's result stands in for the saved one only if it is the same.
    const { procrustesDistance, carried } = pair.results[0];
    const same = results.find((result) => Math.abs(result.procrustesDistance - procrustesDistance) < 5e-6);
    expect(same.carried.a).toHaveLength(carried.a.length);
    if (version === 1) {
      const coordinates = (landmarks) => landmarks.flatMap(({ position }) => position ?? []);
      expect(coordinates(results[0].carried.a)).toEqual(
        coordinates(carried.a).map((x) => expect.closeTo(x, 5)),
      );
      await dropPair(page, 4, 5);
      expect((await kept(page, 'pair')).settings.detail).toBe('fine');
    }
  });
}
