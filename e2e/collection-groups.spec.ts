import { expect } from '@playwright/test';
import { mean, sum, transpose } from 'd3-array';
import { coarseMolars, finished, list, openWithPairs, rowsOf } from './support/collection-page.ts';
import {
  button,
  choose,
  drawn,
  expectAccessible,
  expectDrawn,
  exported,
  named,
  test,
  upload,
} from './support/pair-page.ts';

const table = [...'xxxxyyyy'].map((kind, k) => `molar-${k},${kind},${'abcdefgg'[k]},${20 + 7 * k}`);
const labels = upload('labels.csv', ['name,kind,site,age', ...table].join('\n'));

const sumOfSquares = (rows: number[][]) =>
  sum(transpose<number>(rows), (column) => sum(column, (x) => (x - mean(column)) ** 2));

test('groups are tested and morphed, too few get no p, and a measure is a ramp', async ({ page }) => {
  await openWithPairs(page, 'All', [...coarseMolars(8), labels]);
  await finished(page, '28 pairs');
  // The PCA of eight specimens holds all their variation, so its scores give R² too.
  const scores = rowsOf(await exported(page, /^pca\.csv/)).map(([, ...cells]) => cells.map(Number));
  const within = sumOfSquares(scores.slice(0, 4)) + sumOfSquares(scores.slice(4));

  await page.getByRole('combobox', { name: 'Up', exact: true }).selectOption({ label: '3' });
  expect(String(await exported(page, /^mds\.svg/))).toMatch(/MDS 1 .*MDS 3 /s);

  await choose(page, 'Groups');
  const [rSquared, df] = [0, 1].map((k) => page.getByRole('row', { name: /^kind/ }).getByRole('cell').nth(k));
  await expect(df).toHaveText('1, 6');
  expect(Number(await rSquared.textContent())).toBeCloseTo(1 - within / sumOfSquares(scores), 2);
  await expectDrawn(page, ['Difference view']);
  const { checksum } = await drawn(page, 'Difference view');
  await page.getByRole('slider', { name: 'Shape from x to y' }).fill('2');
  await expect.poll(async () => (await drawn(page, 'Difference view')).checksum).not.toBe(checksum);
  await expectAccessible(page);

  const by = page.getByRole('combobox', { name: 'By', exact: true });
  const colours = async () =>
    new Set(
      await list(page, 'Specimens')
        .locator('.marker path')
        .evaluateAll((all) => all.map((path) => path.getAttribute('fill'))),
    ).size;
  await by.selectOption({ label: 'site' });
  await expect(named(page, 'Finding')).toHaveText(/^Too few for a test/);
  expect(await colours()).toBe(7);
  await by.selectOption({ label: 'age' });
  await expect(page.getByRole('slider', { name: 'Shape from 20 to 69' })).toBeVisible();
  await expect(named(page, 'Groups by age')).toHaveText(/20.*69/);
  await expect(named(page, 'Groups by age').getByRole('button')).toHaveCount(0);
  expect(await colours()).toBe(8);

  await choose(page, 'Shape');
  const plot = list(page, /^PC 1/);
  const withSize = await plot.getAttribute('aria-label');
  await button(page, 'Without the effect of size').click();
  await expect(plot).not.toHaveAttribute('aria-label', withSize);
});
