import { expect } from '@playwright/test';
import { mean, range, sum, transpose } from 'd3-array';
import { writePly } from '../src/formats/write-mesh.ts';
import { head, individual } from '../test/support/groups.ts';
import { expectSaved } from './support/autosave.ts';
import {
  add,
  coarseMolars,
  finished,
  list,
  openCollection,
  openWithPairs,
  rowsOf,
} from './support/collection-page.ts';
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

test('symmetric specimens open on their asymmetry, and their groups are mapped with size and without', async ({
  page,
}, info) => {
  // All have a bump on one side, and every other head is larger.
  const heads = range(8).map((i) => {
    const mesh = head(i, 4000);
    const positions = individual(mesh, i, {
      bump: 4,
      variation: 1,
      asymmetry: i === 5 ? 1 : 0.1,
      size: 1 + 0.15 * (i % 2),
    });
    return upload(`head-${i}.ply`, writePly({ ...mesh, positions }));
  });
  await openCollection(page, heads);
  await choose(page, 'Groups');
  const [finding, where] = [named(page, 'Finding'), named(page, 'Where')];
  const expectAsymmetry = async () => {
    await expect(finding).toHaveText(/^The sides differ in one direction/);
    await expect(where).toHaveText(/^\d\.\d% of the surface differs significantly, by up to [34]/);
    await expect(named(page, 'Asymmetry of each individual').getByRole('rowheader').first()).toHaveText(
      'head-5',
    );
  };
  await expectAsymmetry();
  await expectDrawn(page, ['Difference view']);
  await page.screenshot({ path: info.outputPath('asymmetry.png') });
  await expectAccessible(page);
  const { checksum } = await drawn(page, 'Difference view');
  await page.getByRole('combobox', { name: 'Colour', exact: true }).selectOption({ label: 'All' });
  await expect.poll(async () => (await drawn(page, 'Difference view')).checksum).not.toBe(checksum);

  await expectSaved(page);
  await page.reload();
  await expectAsymmetry();

  await page.getByRole('combobox', { name: 'Colour by' }).selectOption({ label: 'volume' });
  await expect(page.getByRole('row', { name: /^volume/ })).toBeVisible();
  await expect(named(page, 'Groups by volume')).toBeVisible();

  const builds = range(8).map((i) => `head-${i},${i % 2 ? 'large' : 'small'}`);
  await add(page, [upload('labels.csv', ['name,build', ...builds].join('\n'))]);
  await page.getByRole('combobox', { name: 'By', exact: true }).selectOption({ label: 'build' });
  await expect(finding).toHaveText(/^No difference by build/);
  await expect(where).toHaveText(/^No part/);
  const volumes = await named(page, 'Tests of size')
    .getByRole('row', { name: /^volume/ })
    .getByRole('cell')
    .allTextContents();
  expect(Number(volumes[0]) / Number(volumes[1])).toBeCloseTo(1.15 ** 3, 0.5);

  await button(page, 'Settings').click();
  await choose(page, 'Keep');
  await button(page, 'Apply').click();
  await expect(finding).toHaveText(/^Size and shape together differ by build/);
  await expect(where).toHaveText(/of the surface differs/);
  await expectDrawn(page, ['Difference view']);
  await page.screenshot({ path: info.outputPath('size-kept.png') });
  const vertices = rowsOf(await exported(page, /^by-build\/vertices\.csv/));
  expect(vertices.filter(([, , , , difference]) => Number(difference) >= 0)).toEqual([]);
  await button(page, 'Undo').click();
  await expect(finding).toHaveText(/^No difference by build/);
});
