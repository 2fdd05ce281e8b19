import { expect } from '@playwright/test';
import { landmarkInputOf } from '../src/study/collection.ts';
import { landmarksInPair, recipeOf, sidesOf } from '../src/study/pair.ts';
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
import { openRegionTool } from './support/collection-page.ts';

const heading = (page, name) => page.getByRole('heading', { name });
const startPage = (page) => heading(page, /Compare two surfaces/);
const firstLandmark = (page) => named(page, 'Name of landmark 1 of A');

async function dropPair(page, a, b) {
  await drop(page, page.getByRole('main'), [molarFile(a), molarFile(b)]);
  await expect(heading(page, `molar-${a}.ply`)).toBeVisible();
  await expect
    .poll(async () => (await kept(page, 'pair'))?.study.specimens[0].scan.name)
    .toBe(`molar-${a}.ply`);
}

async function nameLandmark(page, label) {
  await firstLandmark(page).fill(label);
  await page.keyboard.press('Enter');
  await expect.poll(async () => (await kept(page, 'pair'))?.study.scheme[0]?.label).toBe(label);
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
  const offer = button(second, /^molar-0 and molar-1.*1 landmark, 1 checked$/);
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

/** The document of the saved study, with each file in place of its pointer. */
async function saved(page) {
  const { buffer } = await downloaded(page, await menuItem(page, 'Study', /Save study/));
  return JSON.parse(JSON.stringify(documentOf(buffer)), (_, value) =>
    value?.path ? { hash: value.hash, file: new File([], value.name) } : value,
  );
}

for (const sample of ['1', '2', '2-reviewed']) {
  test(`the autosave ${sample} opens whole, and again after a reload`, async ({ page }) => {
    const { collection, pair } = await loadAutosave(page, sample);
    await page.goto('./');
    await expect(page.getByLabel('Autosave')).toHaveText('Saved');
    await choose(page, 'Collection');
    await expect(page.getByRole('listbox', { name: 'Specimens' })).toBeVisible();
    await page.reload();
    await expect(page.getByRole('listbox', { name: 'Specimens' })).toBeVisible();
    const { study, results } = await saved(page);
    const [whole, patches] = results.collections;
    const { landmarks, mirrored, warnings } = collection.result;
    expect(whole.result).toMatchObject({ landmarks, mirrored, warnings });
    expect(landmarkInputOf(study, false).edits).toEqual(
      expect.arrayContaining((collection.edits ?? []).map((edit) => ({ nth: 0, ...edit }))),
    );
    if (sample === '2-reviewed') {
      const { edits, result } = collection.region.compared;
      expect(landmarkInputOf(study, true).edits).toMatchObject(edits);
      expect(patches.result.landmarks).toEqual(result.landmarks);
      await openRegionTool(page);
      await expect(heading(page, 'Found on 3 of 3')).toBeVisible();
    }

    await choose(page, 'Pair');
    await expect(named(page, 'Procrustes distance')).toBeVisible();
    const ofPair = await saved(page);
    const members = sidesOf(ofPair.study);
    const { sets } = landmarksInPair(ofPair.study, members);
    expect([sets.a, sets.b.points]).toEqual([pair.sides.a.landmarks, pair.sides.b.landmarks.points]);
    expect(recipeOf(ofPair.study, members).posePins).toEqual(pair.posePins ?? []);
    // Today's result stands in for the saved one only if it is the same.
    const { procrustesDistance, carried } = pair.results[0];
    const same = ofPair.results.pairs.find(
      (own) => Math.abs(own.procrustesDistance - procrustesDistance) < 5e-6,
    );
    expect(same.carried.a).toHaveLength(carried.a.length);
    if (sample === '1') {
      await dropPair(page, 4, 5);
      expect((await kept(page, 'pair')).study.options.settings.detail).toBe('fine');
    }
  });
}

test('the autosave 3 opens whole', async ({ page }) => {
  const documents = await loadAutosave(page, '3');
  await page.goto('./');
  await expect(heading(page, 'molar-5-cut.ply')).toBeVisible();
  for (const [tab, { study }] of [
    ['Pair', documents.pair],
    ['Collection', documents.collection],
  ]) {
    await choose(page, tab);
    const { buffer } = await downloaded(page, await menuItem(page, 'Study', /Save study/));
    expect(documentOf(buffer).study).toMatchObject(study);
  }
});
