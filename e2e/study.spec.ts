import { expect } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { documentOf, edited, sampleStudy } from '../test/support/study-samples.ts';
import { kept, keptResults } from './support/autosave.ts';
import {
  button,
  choose,
  downloaded,
  drop,
  expectAccessible,
  exported,
  menuItem,
  molarFile,
  named,
  openPair,
  test,
  upload,
} from './support/pair-page.ts';

const heading = (page, name) => page.getByRole('heading', { name });
const dropAnywhere = (page, file) => drop(page, page.getByRole('banner'), [file]);
const saveStudy = async (page) => downloaded(page, await menuItem(page, 'Study', /Save study/));

const withEmptyMesh = () =>
  edited(sampleStudy('pair'), ({ sides }, entries) => (entries[sides.b.mesh.path] = new Uint8Array()));

async function openKeptPair(page) {
  await openPair(page);
  await expect.poll(() => kept(page, 'pair')).toBeTruthy();
}

test('a pair comes back whole after a reload, and from its file after starting afresh', async ({ page }) => {
  await openPair(page);
  await button(page, 'Settings').click();
  await named(page, 'Sample points, N').fill('60');
  await button(page, 'Apply').click();
  await expect(named(page, 'Matches shown')).toHaveText('best 60 of 60');
  await choose(page, 'Landmarks');
  await named(page, 'Surface A view').click();
  await named(page, 'Name of landmark 1 of A').fill('=<b>cusp');
  await page.keyboard.press('Enter');
  const result = await exported(page, /^result\.json/);
  expect(JSON.parse(`${result}`).landmarks).toMatchObject([{ label: '=<b>cusp' }]);

  const study = await saveStudy(page);
  expect(study.name).toBe('molar-0-molar-1-1-checked.conformatch');
  const {
    study: { specimens, points },
    results,
  } = documentOf(study.buffer);
  const entries = unzipSync(study.buffer);
  expect(Buffer.from(entries[specimens[1].scan.path])).toEqual(molarFile(1).buffer);
  expect(entries[results.pairs[0].maps.a].length).toBeGreaterThan(24_000);

  await expect.poll(async () => (await kept(page, 'pair')).study.points).toEqual(points);
  await page.reload();
  expect(await exported(page, /^result\.json/)).toEqual(result);

  await (await menuItem(page, 'Study', /Start afresh/)).click();
  await button(page, 'Start afresh').click();
  await expect(heading(page, /Compare two surfaces/)).toBeVisible();
  expect(await kept(page, 'pair')).toBeUndefined();

  await dropAnywhere(page, { ...study, name: 'renamed.zip' });
  expect(await exported(page, /^result\.json/)).toEqual(result);
  await expect(page.getByText('differs from the saved one')).toBeHidden();
});

test('a saved result that is not reproduced is pointed out, and stays in the study', async ({ page }) => {
  const older = edited(sampleStudy('pair'), ({ results }) => (results[0].procrustesDistance = 0.4321));
  await page.goto('./');
  await named(page, 'Study file').setInputFiles(upload('older.conformatch', older));
  await expect(page.getByText(/differs from the saved one.*0\.4321/)).toBeVisible();
  await expect(named(page, 'Procrustes distance')).not.toHaveText('0.4321');
  const files = unzipSync((await downloaded(page, button(page, 'Download the saved result'))).buffer);
  expect(JSON.parse(strFromU8(files['result.json'])).procrustesDistance).toBe(0.4321);

  const { results } = documentOf((await saveStudy(page)).buffer);
  expect(results.pairs).toMatchObject([{}, { procrustesDistance: 0.4321, maps: { a: expect.any(String) } }]);
});

test('a study that cannot be used leaves the work and its settings in place', async ({ page }) => {
  await openPair(page);
  const sample = sampleStudy('pair');
  for (const [content, message] of [
    [edited(sample, (study) => (study.version = 99)), 'bad.conformatch: The study was saved by a newer'],
    [sample.subarray(0, 20_000), 'bad.conformatch: The file is cut off'],
    [withEmptyMesh(), 'synthetic-insectivore-2.ply: The file is empty'],
  ]) {
    await dropAnywhere(page, upload('bad.conformatch', content));
    await expect(page.getByRole('alert').filter({ hasText: message })).toBeVisible();
  }
  await expect(button(page, 'Download the saved result')).toBeVisible();
  await expect(heading(page, 'molar-0.ply')).toBeVisible();
  await button(page, 'Settings').click();
  await expect(named(page, 'Sample points, N')).toHaveValue('300');
});

test('files that are still being compared outlive a study that cannot be used', async ({ page }) => {
  let letSolverLoad;
  const solverMayLoad = new Promise((resolve) => (letSolverLoad = resolve));
  await page.context().route(/glpk/, (route) => solverMayLoad.then(() => route.continue()));
  await openPair(page);
  await dropAnywhere(page, upload('bad.conformatch', withEmptyMesh()));
  await expect(button(page, 'Download the saved result')).toBeVisible();
  letSolverLoad();
  await expect(named(page, 'Transport distance')).toBeVisible();
  await expect(heading(page, 'molar-0.ply')).toBeVisible();
  await expect(page.getByRole('alert').filter({ hasText: 'The file is empty' })).toBeVisible();
});

test('a collection shows its stored result, from its file and after a reload', async ({ page }) => {
  const distances = Float64Array.of(0.11, 0.22, 0.33, 0.44, 0.55, 0.66);
  const study = edited(sampleStudy('collection'), ({ result }, entries) => {
    entries[result.analyses[0].matrix.values] = new Uint8Array(distances.buffer);
  });
  await page.goto('./');
  await dropAnywhere(page, upload('molars.conformatch', study));
  await expect(page.getByRole('radio', { name: 'Collection' })).toBeChecked();
  await expect.poll(() => kept(page, 'collection')).toBeTruthy();
  await expect.poll(() => keptResults(page)).toBe(1);
  await page.reload();
  await expect(page.getByRole('radio', { name: 'Collection' })).toBeChecked();
  expect(`${await exported(page, /^procrustes\.csv/)}`).toContain('0.44,0.55,0.66,0');

  const saved = await saveStudy(page);
  expect(documentOf(saved.buffer).results.collections[0].result).toMatchObject(documentOf(study).result);
  await dropAnywhere(page, upload('pair.conformatch', sampleStudy('pair')));
  await expect(heading(page, 'synthetic-insectivore-1.ply')).toBeVisible();
});

test('work whose restoring crashed the page, or that a newer version kept, waits and is not lost', async ({
  page,
}) => {
  await openKeptPair(page);
  // A page that crashes leaves this flag up.
  const flag = await page.evaluate(
    () => `conformatch-restoring-${JSON.parse(sessionStorage.getItem('conformatch-place-3')).pair}`,
  );
  await page.evaluate((flag) => localStorage.setItem(flag, 'yes'), flag);
  await page.reload();
  await expect(page.getByText('it was left closed')).toBeVisible();
  await expect(heading(page, /Compare two surfaces/)).toBeVisible();
  await expectAccessible(page);
  const rescued = await downloaded(page, button(page, 'Save it as a study'));
  expect(documentOf(rescued.buffer).study.specimens[0].scan.name).toBe('molar-0.ply');
  await button(page, 'Try again').click();
  await page.waitForFunction((flag) => localStorage.getItem(flag) === 'yes', flag);
  await expect(heading(page, 'molar-0.ply')).toBeVisible();
  await expect.poll(() => page.evaluate((flag) => localStorage.getItem(flag), flag)).toBeNull();

  await kept(page, 'pair', { version: 99 });
  await page.reload();
  await expect(page.getByText(/could not be brought back.*newer Conformatch/)).toBeVisible();
  expect(await kept(page, 'pair')).toMatchObject({ version: 99 });
});

test('a file that is opened before the kept work has come back is not overwritten', async ({ page }) => {
  await openKeptPair(page);
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/autosave-*.js', (route) => released.then(() => route.continue()));
  await page.reload({ waitUntil: 'commit' });
  await named(page, 'Surface A').setInputFiles(molarFile(4));
  await expect(heading(page, 'molar-4.ply')).toBeVisible();
  release();
  await expect
    .poll(async () => (await kept(page, 'pair'))?.study.specimens)
    .toMatchObject([{ side: 'a', scan: { name: 'molar-4.ply' } }]);
  await expect(page.getByRole('progressbar')).toBeHidden();
  await expect(heading(page, 'molar-4.ply')).toBeVisible();
});

test('a full disk is said, with the way to keep the work', async ({ page }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  });
  await openPair(page);
  await expect(page.getByText(/will not come back after a reload.*no room left/)).toBeVisible();
  await expect(named(page, 'Autosave')).toHaveText('Not saved: disk full');
  expect(documentOf((await downloaded(page, button(page, 'Save study'))).buffer).study.kind).toBe('pair');
});
