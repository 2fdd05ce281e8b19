import { expect } from '@playwright/test';
import {
  add,
  addAndPause,
  everything,
  finished,
  landmarkFile,
  list,
  molars,
  namesIn,
  openCollection,
  openCollectionView,
  specimen,
  storedPairs,
} from './support/collection-page.ts';
import { button, choose, molarFile, named, test } from './support/pair-page.ts';

test('a run that is reloaded midway resumes, and ends as an unbroken one does', async ({ page }) => {
  const files = [...molars(6), landmarkFile(0)];
  await openCollectionView(page);
  await addAndPause(page, files);
  const filled = await named(page, 'Distance matrix')
    .locator('canvas')
    .evaluate(
      (canvas) =>
        canvas
          .getContext('2d')
          .getImageData(0, 0, 6, 6)
          .data.filter((value, at) => at % 4 === 3 && value).length,
    );
  expect(filled).toBeGreaterThan(6);
  await page.reload();
  await finished(page, /^15 pairs, \d+ of them stored earlier$/);
  expect(await storedPairs(page)).toBe(15);
  const resumed = await everything(page);

  await button(page, 'Close the collection').click();
  await button(page, 'Clear stored pairs').click();
  await expect(page.getByText('No surface or pair is stored')).toBeVisible();
  expect(await storedPairs(page)).toBe(0);
  await add(page, files);
  await finished(page, '15 pairs');
  expect(await everything(page)).toEqual(resumed);
});

test('adding a specimen computes only its own pairs, and removing one computes none', async ({ page }) => {
  await openCollection(page, molars(3));
  expect(await storedPairs(page)).toBe(3);
  await add(page, [molarFile(0), molarFile(3)]);
  await finished(page, '6 pairs, 3 of them stored earlier');
  expect(await storedPairs(page)).toBe(6);

  await specimen(page, 'molar-1').click();
  await button(page, 'Remove molar-1 from the collection').click();
  await finished(page, '3 pairs, 3 of them stored earlier');
  expect(await namesIn(page, 'Specimens')).toEqual(['molar-0', 'molar-2', 'molar-3']);
  await button(page, 'Undo').click();
  await finished(page, '6 pairs');
  expect(await storedPairs(page)).toBe(6);

  // A finished collection needs nothing from the store.
  await button(page, 'Collection options').click();
  await button(page, 'Clear stored pairs').click();
  await expect(page.getByText('No surface or pair is stored')).toBeVisible();
  await page.keyboard.press('Escape');
  await choose(page, 'Gallery');
  await expect(list(page, 'Gallery').locator('img')).toHaveCount(4);
  expect(await storedPairs(page)).toBe(0);
});

test('Cancel ends the workers and keeps the last result; changed settings can be undone', async ({
  page,
}) => {
  await openCollection(page, molars(2));
  const pool = () => page.workers().filter((worker) => worker.url().includes('browser-worker')).length;
  await expect.poll(pool).toBe(0);
  await addAndPause(page, molars(6));
  expect(pool()).toBeGreaterThan(0);
  await button(page, 'Cancel').click();
  await expect.poll(pool).toBe(0);
  await button(page, 'Back to the last result').click();
  await finished(page, '1 pair');

  for (const name of ['molar-0', 'molar-1']) await specimen(page, name).click();
  const before = await named(page, 'Transport distance').textContent();
  await button(page, 'Settings').click();
  await named(page, 'Sample points, N').fill('100');
  await button(page, 'Apply').click();
  await expect(named(page, 'Transport distance')).toHaveText(new RegExp(`^(?!${before})0\\.\\d+`));
  await finished(page, '1 pair');
  await button(page, 'Undo').click();
  await expect(named(page, 'Transport distance')).toHaveText(before);
});

test('a full disk stops the run with a message, and it goes on once there is room', async ({
  page,
  baseURL,
}) => {
  const session = await page.context().newCDPSession(page);
  const { origin } = new URL(baseURL);
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 50_000 });
  await openCollectionView(page);
  await add(page, molars(2));
  await expect(named(page, 'Run').getByRole('alert')).toContainText('no room left');
  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await named(page, 'Run').getByRole('button', { name: 'Try again' }).click();
  await finished(page, '1 pair');
});
