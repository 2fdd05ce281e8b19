import { expect } from '@playwright/test';
import { cross, range } from 'd3-array';
import { syntheticBone } from '../src/examples/bones.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import {
  add,
  cell,
  coarseMolars,
  finished,
  landmarkFile,
  namesIn,
  openCollectionView,
  openWithPairs,
  renamed,
  rowsOf,
  storedPairs,
} from './support/collection-page.ts';
import {
  button,
  choose,
  drop,
  expectAccessible,
  expectDrawn,
  exported,
  molarFile,
  named,
  smallMolar,
  test,
  upload,
} from './support/pair-page.ts';

test('a dropped scan is identified without changing the collection, and can then join it', async ({
  page,
}) => {
  const labels = upload('labels.csv', 'name,species\nmolar-0,x\nmolar-1,x\nmolar-2,y\nmolar-4,z\n');
  await openWithPairs(page, 'All', [...[0, 1, 2, 4].map(molarFile), landmarkFile(0), labels]);
  await finished(page, '6 pairs');
  await drop(page, page.getByRole('main'), [molarFile(3)]);
  const answer = named(page, 'Identification');
  await expect(answer.getByRole('status')).toContainText(/Most like molar-2\s*species y/);
  await expect(named(page, 'Landmarks of the scan')).toHaveText(
    `${smallMolar(3).landmarks.length} landmarks`,
  );
  await expect(named(page, 'Its place in the PCA')).toContainText('molar-3');
  await expectDrawn(page, ['Scan view']);
  await expectAccessible(page);
  expect(await namesIn(page, 'Specimens')).not.toContain('molar-3');
  expect(await storedPairs(page)).toBe(6);
  await button(page, 'Add to the collection').click();
  await finished(page, '10 pairs, 6 of them stored earlier');

  await drop(page, page.getByRole('main'), [
    upload('femur.ply', writePly(syntheticBone(0, { faces: 2000 }).mesh)),
  ]);
  await expect(answer.getByRole('heading', { name: 'Like none of them' })).toBeVisible();
  await expect(named(page, 'Landmarks of the scan')).toHaveCount(0);
});

test('a large collection gets the nearest pairs unasked, and says so', async ({ page }) => {
  await openCollectionView(page);
  const [file] = coarseMolars(1);
  await add(
    page,
    range(150).map((k) => renamed(file, `copy-${k}.ply`)),
  );
  await expect(page.getByText('each specimen is compared only with those most like it')).toBeVisible();
  await button(page, 'Compare all 11,175 pairs instead').click();
  await expect(named(page, 'Run')).toContainText('Comparing every pair');
});

test('with the nearest pairs, any other pair is compared on a click', async ({ page }) => {
  test.slow();
  const count = 24;
  await openWithPairs(page, 'Nearest', coarseMolars(count));
  await expect(named(page, 'Pairs')).toHaveText(/\d+ .*pairs/, { timeout: 400_000 });
  const pairs = rowsOf(await exported(page, /^pairs\.csv/));
  await choose(page, 'Tree');
  const order = await namesIn(page, 'Tree');
  await choose(page, 'Distances');
  const chooseCell = async (names: string[]) =>
    named(page, 'Distance matrix').click(
      await cell(page, order.indexOf(names[0]), order.indexOf(names[1]), count),
    );

  await chooseCell(pairs[0]);
  await expect(named(page, 'Procrustes distance')).toHaveText(Number(pairs[0][2]).toFixed(4));
  await expect(named(page, 'Pseudolandmark distance')).toBeVisible();

  const isAbsent = ([a, b]) => a < b && !pairs.some((row) => row.includes(a) && row.includes(b));
  await chooseCell(cross<string, string>(order, order).find(isAbsent));
  await expect(named(page, 'Procrustes distance')).toHaveText(/^0\.\d{4}$/);
  const distance = await named(page, 'Procrustes distance').textContent();
  await button(page, 'Open as a pair').click();
  await expect(named(page, 'Surface B view')).toBeVisible();
  await expect(named(page, 'Procrustes distance')).toHaveText(distance);
});
