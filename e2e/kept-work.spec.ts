// Ordinary actions that must lose no work, in the real app.
import { expect } from '@playwright/test';
import { syntheticMolar } from '../src/examples/molars.ts';
import { writeLandmarks } from '../src/formats/write-landmarks.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import { talonidOf } from '../test/support/regions.ts';
import { expectSaved, kept } from './support/autosave.ts';
import {
  add,
  coarseMolars,
  finished,
  list,
  openWithPairs,
  rowsOf,
  specimen,
  openRegionTool,
} from './support/collection-page.ts';
import {
  button,
  choose,
  downloaded,
  drop,
  exported,
  menuItem,
  named,
  openPair,
  test,
  untilCompared,
  upload,
} from './support/pair-page.ts';

const scans = coarseMolars(5);
const molar = (index) => syntheticMolar(index, { faces: 1000 });
const table = (index) => upload(`molar-${index}.csv`, writeLandmarks('csv', [molar(index)], 'LPS'));
const count = molar(0).landmarks.length;
const [first, second] = molar(0).landmarks.map(({ label }) => label);

const heading = (page, name) => page.getByRole('heading', { name, exact: true });
const row = (page, label) => page.getByRole('row', { name: new RegExp(`^${label} `) });
const checked = (page, done) => expect(named(page, 'Checked')).toHaveText(`${done} of ${count} checked`);
const main = (page) => page.getByRole('main');

async function recentWork(page) {
  await (await menuItem(page, 'Study', /Recent work/)).click();
  return page.getByRole('dialog').getByRole('listitem');
}

async function openCorrectedPair(page) {
  await openPair(page, [scans[0], scans[1], table(0)]);
  await button(page, `${first} on B: carried`).waitFor();
  await expect(async () => {
    await button(page, 'Accept all').click();
    await expect(named(page, 'Checked')).toHaveText(`${count} of ${count} checked`, { timeout: 2000 });
  }).toPass();
}

async function openReview(page, name = 'molar-1') {
  await openWithPairs(page, 'All', [...scans.slice(0, 3), table(0)]);
  await finished(page, /^3 pairs/);
  await choose(page, 'Landmarks');
  await specimen(page, name).click();
  await expect(heading(page, name)).toBeVisible();
}

test('a corrected pair outlives a reload and Undo, the same files again, and an older study', async ({
  page,
}) => {
  await openPair(page, [scans[0], scans[1], table(0)]);
  await checked(page, 0);
  const older = await downloaded(page, await menuItem(page, 'Study', /Save study/));
  // A click on the name chooses the landmark, and the keys then review it.
  await named(page, 'Name of landmark 2 of A').click();
  for (const key of ['a', 'n', 'm']) await page.keyboard.press(key);
  await expect(named(page, 'Name of landmark 2 of A')).toHaveValue(second);
  await checked(page, 2);
  await page.reload();
  await checked(page, 2);
  await page.keyboard.press('Control+z');
  await expect(button(page, 'Undo')).toBeDisabled();

  await untilCompared(page, () => drop(page, main(page), [scans[0], scans[1], table(0)]));
  await checked(page, 2);
  await named(page, 'Name of landmark 1 of A').fill(second);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText(`Another landmark is named ${second}`);

  await drop(page, main(page), [older]);
  await checked(page, 0);
  const entries = await recentWork(page);
  await expect(entries).toHaveText([/Open now · \d+ landmarks$/, /landmarks, 2 checked$/]);
  await entries.last().getByRole('button').first().click();
  await checked(page, 2);
});

test('landmarks beyond a cut are missing, and come back when it is widened after a reload', async ({
  page,
}) => {
  const onB = async () => rowsOf(await exported(page, /^landmarks-on-b\.csv/));
  const cutAt = async (height) => {
    await button(page, 'Cut B').click();
    await page.getByRole('slider', { name: 'Height' }).fill(height);
    await button(page, 'Compare').click();
    await expect(page.getByRole('dialog')).toBeHidden();
  };
  await openCorrectedPair(page);
  await button(page, 'Display').click();
  await page.getByRole('combobox', { name: 'Unit of B' }).selectOption('mm');
  await expect(page.getByRole('combobox', { name: 'Unit of A' })).not.toHaveValue('mm');
  await page.keyboard.press('Escape');
  const before = await onB();
  await cutAt('70');
  await expect(page.getByText(/molar-1 was cut\. That takes away \d+ checked/)).toBeVisible();
  await expect(heading(page, 'molar-1-cut.ply')).toBeVisible();
  const after = await onB();
  const lost = after.filter((cells, k) => cells.join() !== before[k].join());
  expect(lost.length).toBeGreaterThan(0);
  for (const [, x] of lost) expect(Number(x || NaN)).toBeNaN();

  await page.reload();
  await cutAt('1');
  await expect.poll(onB).toEqual(before);
  await expect(page.getByText('in mm')).toBeVisible();
  await button(page, 'Cut B').click();
  await button(page, 'No cut').click();
  await expect(heading(page, 'molar-1.ply')).toBeVisible();
  await named(page, 'Surface B').setInputFiles(scans[2]);
  await expect(page.getByText('in B’s units')).toBeVisible();
  await button(page, 'Undo').click();
  await checked(page, count);
});

test('a review is stored at once, keeps its place, and is one with its pairs', async ({ page }) => {
  await openReview(page);
  await row(page, second).click();
  await page.keyboard.press('m');
  await row(page, first).click();
  await page.keyboard.press('a');
  await page.reload();
  await expect(heading(page, 'molar-1')).toBeVisible();
  await expect(row(page, first)).toContainText('Checked');
  const places = async () =>
    Object.fromEntries(
      rowsOf(await exported(page, /^landmark-status\.csv/))
        .filter(([name]) => name === 'molar-1')
        .map(([, label, ...cells]) => [label, cells.slice(0, 4)]),
    );
  const before = await places();

  await button(page, 'Open both as a pair').click();
  await choose(page, 'Landmarks');
  await checked(page, 2);
  await page.reload();
  await button(page, `${first} on B: checked`).click();
  await expect(async () => {
    await named(page, 'Surface B view').press('Shift+ArrowLeft');
    await named(page, 'Surface B view').press('Enter');
    await expect(button(page, 'Undo')).toBeEnabled({ timeout: 2000 });
  }).toPass();
  await expect(async () => {
    await named(page, 'Surface B view').press('Shift+A');
    await expect(named(page, 'Checked')).toHaveText(`${count} of ${count} checked`, { timeout: 2000 });
  }).toPass();
  await choose(page, 'Collection');
  const after = await places();
  expect(after[first]).not.toEqual(before[first]);
  expect(Object.values(after).map(([status]) => status)).toEqual(
    Object.keys(after).map((label) => (label === second ? 'missing' : 'checked')),
  );
});

test('checks wait for their own scan, and every removal can be undone', async ({ page }) => {
  await openReview(page);
  await button(page, 'Accept all').click();
  const reviewed = button(page, `${count} landmarks reviewed`);
  await button(page, 'Remove all edits').click();
  await expect(reviewed).toBeHidden();
  await page.keyboard.press('Control+z');
  await expect(reviewed).toBeVisible();

  await add(page, [{ ...scans[3], name: 'molar-1.ply' }]);
  await button(page, 'Replace').click();
  await expect(page.getByText(`That takes away ${count} checked landmarks`)).toBeVisible();
  await expect(row(page, first)).toContainText('Carried');
  await expect(heading(page, 'molar-1')).toBeVisible();
  await button(page, 'Undo this').click();
  await expect(row(page, first)).toContainText('Checked');

  await specimen(page, 'molar-0').click();
  await list(page, 'Specimens').press('Delete');
  await finished(page, /^1 pair/);
  await specimen(page, 'molar-2').click();
  await expect(row(page, first)).toContainText('Carried');
});

test('a region and the answers on Identify outlive additions, all in one entry', async ({ page }) => {
  await openWithPairs(page, 'All', scans.slice(0, 3));
  await finished(page, /^3 pairs/);
  await drop(page, main(page), [scans[4]]);
  await expect(named(page, 'Identification')).toContainText('like');
  await openRegionTool(page);
  await named(page, 'Patch file').setInputFiles(upload('talonid.ply', writePly(talonidOf(molar(1)))));
  await button(page, 'Find it on all').click();
  await button(page, 'Compare by it').click();
  const notice = page.getByText('Compared by the region that was outlined on molar-1.');
  await expect(notice).toBeVisible();
  await add(page, [table(0), scans[3]]);
  await expect(async () => {
    await expect(notice).toBeVisible({ timeout: 1000 });
    await expect(named(page, 'Pairs')).toHaveText(/^6 pairs/, { timeout: 1000 });
  }).toPass();
  await choose(page, 'Identify');
  await expect(heading(page, 'molar-4')).toBeVisible();
  await expect(await recentWork(page)).toHaveCount(1);
});

test('two tabs of one collection both come back from a reload, and Start afresh forgets the surfaces', async ({
  page,
  context,
}) => {
  await openWithPairs(page, 'All', scans.slice(0, 2));
  await finished(page, /^1 pair/);
  await expectSaved(page);
  const other = await context.newPage();
  await other.goto('./');
  await button(other, /^2 specimens/).click();
  await finished(other, /^1 pair/);
  await expectSaved(other);
  await Promise.all([page.reload(), other.reload()]);
  for (const tab of [page, other]) {
    await finished(tab, /^1 pair/);
    expect((await kept(tab, 'collection')).study.specimens).toHaveLength(2);
  }
  await other.close();
  await (await menuItem(page, 'Study', /Start afresh/)).click();
  await button(page, 'Start afresh').click();
  await expect(page.getByRole('heading', { name: /Compare two surfaces/ })).toBeVisible();
  await choose(page, 'Collection');
  await add(page, scans.slice(0, 2));
  await finished(page, '1 pair');
});

test('a file that is chosen while the page changes is opened', async ({ page }) => {
  await page.goto('./');
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Choose file B').click(),
  ]);
  await named(page, 'Surface A').setInputFiles(scans[0]);
  await expect(named(page, 'Surface A view')).toBeVisible();
  await chooser.element().evaluate(
    (input, bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], 'late.ply'));
      if (input.isConnected) throw new Error('The page has not changed.');
      Object.assign(input, { files: transfer.files }).dispatchEvent(new Event('change', { bubbles: true }));
    },
    [...scans[1].buffer],
  );
  await expect(heading(page, 'late.ply')).toBeVisible();
});

test('the browser asks before it leaves a change that is not stored', async ({ page }) => {
  await openPair(page, scans.slice(0, 2));
  await expectSaved(page);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  });
  await choose(page, 'Landmarks');
  await named(page, 'Landmark file of A').setInputFiles(table(0));
  await expect(named(page, 'Autosave')).toHaveText('Not saved: disk full');
  const asked = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  expect((await asked).type()).toBe('beforeunload');
  await (await asked).dismiss();
});
