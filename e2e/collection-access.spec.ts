import { expect } from '@playwright/test';
import {
  add,
  addAndPause,
  cell,
  finished,
  landmarkFile,
  list,
  molars,
  namesIn,
  openCollection,
  openCollectionView,
} from './support/collection-page.ts';
import { button, choose, expectAccessible, molarFile, named, test, upload } from './support/pair-page.ts';

const labels = upload('labels.csv', 'name,group\nmolar-0,x\nmolar-1,x\nmolar-2,y\nmolar-3,x\nghost,y\n');

for (const [colorScheme, width, height] of [
  ['light', 1280, 720],
  ['dark', 820, 1180],
] as const) {
  test(`axe finds no violation in any state of a collection: ${colorScheme}, ${width} wide`, async ({
    page,
  }) => {
    await page.setViewportSize({ width, height });
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    const check = async (shown) => {
      await expect(shown).toBeVisible();
      await expectAccessible(page);
      const overflow = (main) => [main.scrollWidth - main.clientWidth, main.scrollHeight - main.clientHeight];
      expect(await page.locator('main').evaluate(overflow)).toEqual([0, 0]);
    };
    const checkOpen = async (name, shown) => {
      await button(page, name).click();
      await check(shown);
      await page.keyboard.press('Escape');
    };
    await openCollectionView(page);
    await add(page, [upload('notes.txt', 'Scanned on Monday')]);
    await check(page.getByRole('alert'));
    await add(page, [labels]);
    await check(page.getByRole('heading', { name: 'Add more surfaces' }));

    await addAndPause(page, [...molars(5), landmarkFile(0), landmarkFile(2), upload('empty.ply', '')]);
    await check(button(page, 'Resume'));
    await button(page, 'Cancel').click();
    await check(page.getByRole('heading', { name: 'Stopped' }));
    await button(page, 'Resume').click();
    await finished(page, /^10 pairs/);

    await named(page, 'Distance matrix').click(await cell(page, 0, 3, 5));
    await check(button(page, 'Open as a pair'));
    await checkOpen(/warning/, page.getByRole('list', { name: 'Warnings' }));
    await checkOpen('2 landmark files', button(page, 'Remove molar-0.csv'));
    await checkOpen('Collection options', button(page, 'Clear stored pairs'));
    await checkOpen('Export', button(page, 'For R'));
    await choose(page, 'Tree');
    await check(page.getByRole('list', { name: 'Misplaced by group' }));
    await choose(page, 'Gallery');
    await check(page.getByRole('table', { name: 'Landmarks' }));
    await choose(page, 'Shape');
    await button(page, 'y').click();
    await check(named(page, 'Mean shape view'));
  });
}

test('the keyboard chooses in every figure, removes a specimen and opens a pair', async ({ page }) => {
  await openCollection(page, molars(4));
  const press = async (target, ...keys) => {
    for (const key of keys) await target.press(key);
  };
  const selected = () => namesIn(page, 'Specimens', true);

  await press(list(page, /^MDS 1/), 'End', 'Enter');
  expect(await selected()).toEqual((await namesIn(page, /^MDS 1/)).slice(-1));
  await press(list(page, 'Specimens'), 'Escape', 'ArrowDown', 'Space', 'ArrowDown', 'Space');
  expect(await selected()).toEqual(['molar-1', 'molar-2']);

  await page.getByRole('radio', { name: 'Tree' }).press('Space');
  await press(list(page, 'Tree'), 'Escape', 'Enter');
  expect(await selected()).toEqual((await namesIn(page, 'Tree')).slice(0, 1));
  await page.getByRole('radio', { name: 'Gallery' }).press('Space');
  await press(list(page, 'Gallery'), 'Escape', 'ArrowDown', 'Enter');
  const [belowFirst] = await selected();
  expect(belowFirst).toBe((await namesIn(page, 'Gallery'))[3]);
  await press(list(page, 'Gallery'), 'Delete');
  await finished(page, /^3 pairs/);
  expect(await namesIn(page, 'Specimens')).not.toContain(belowFirst);

  await page.getByRole('radio', { name: 'Distances' }).press('Space');
  await press(named(page, 'Distance matrix'), 'ArrowRight', 'Space');
  const distance = await named(page, 'Procrustes distance').textContent();
  await press(named(page, 'Distance matrix'), 'Enter');
  await expect(named(page, 'Surface B view')).toBeVisible();
  await expect(named(page, 'Procrustes distance')).toHaveText(distance);
});

test.describe('on a tablet', () => {
  test.use({ hasTouch: true, viewport: { width: 820, height: 1180 } });

  test('taps on two points of the map open their pair', async ({ page }) => {
    await openCollection(page, [0, 2, 4].map(molarFile));
    for (const name of ['molar-4', 'molar-0']) {
      const { x, y, width } = await list(page, /^MDS 1/)
        .getByRole('option', { name })
        .boundingBox();
      await page.touchscreen.tap(x + width, y);
    }
    await expect(named(page, 'Selection')).toContainText(/molar-4.*molar-0/);
    await button(page, 'Open as a pair').tap();
    await expect(named(page, 'Surface B view')).toBeVisible();
    await expect(page.getByRole('main')).toContainText(/molar-4\.ply.*molar-0\.ply/);
  });
});
