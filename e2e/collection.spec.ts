import { expect } from '@playwright/test';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { writeStl } from '../src/formats/write-mesh.ts';
import { writeZip } from '../src/formats/zip.ts';
import { conformatch } from '../test/support/command.ts';
import { closedSurface } from '../test/support/example-files.ts';
import {
  add,
  cell,
  dropFromDisk,
  everything,
  finished,
  landmarkFile,
  list,
  molars,
  namesIn,
  openCollection,
  openCollectionView,
  renamed,
  specimen,
  writeFolder,
} from './support/collection-page.ts';
import {
  button,
  choose,
  drawn,
  drop,
  expectDrawn,
  exported,
  molarFile,
  named,
  test,
  upload,
} from './support/pair-page.ts';

/** Node and the browser differ in the last bits of their sines and exponentials, so numbers are only close. */
function expectSameText(name, text, expected) {
  const number = /-?\d+(?:\.\d+)?(?:e[-+]?\d+)?/g;
  expect(text.replace(number, '#'), name).toBe(expected.replace(number, '#'));
  const [own, theirs] = [text, expected].map((one) => one.match(number) ?? []);
  const isClose = (value, k) => value === theirs[k] || Math.abs(value - theirs[k]) < 1e-5;
  expect(
    own.filter((value, k) => !isClose(value, k)),
    name,
  ).toEqual([]);
}

test('one click sorts the eight synthetic molars into species, and selection is linked', async ({ page }) => {
  await openCollectionView(page);
  await button(page, /^Eight molars/).click();
  await finished(page, '28 pairs');
  await expect(button(page, '8 of 8 lie nearest to their own species (1 by chance)')).toBeVisible();

  const plot = /^MDS 1 \(\d+\.\d% of variance\) against MDS 2/;
  const points = await list(page, plot)
    .getByRole('option')
    .evaluateAll((all) => all.map((one) => [one.dataset.name.split('-')[1], one.offsetLeft, one.offsetTop]));
  for (const [species, x, y] of points) {
    const [, nearest] = points.toSorted(
      (p, q) => Math.hypot(p[1] - x, p[2] - y) - Math.hypot(q[1] - x, q[2] - y),
    );
    expect(nearest[0]).toBe(species);
  }

  // Sorted by the tree, neighbouring rows are of one species, and their cell is lighter than the far corner.
  const [near, far] = await named(page, 'Distance matrix')
    .locator('canvas')
    .evaluate((canvas) => [1, 7].map((x) => canvas.getContext('2d').getImageData(x, 0, 1, 1).data[1]));
  expect(near).toBeGreaterThan(far + 20);
  await named(page, 'Distance matrix').click(await cell(page, 0, 1, 8));
  const pair = (await namesIn(page, 'Specimens', true)).sort();
  expect(pair).toEqual([pair[0], pair[0].replace('-1', '-2')]);
  expect((await namesIn(page, plot, true)).sort()).toEqual(pair);
  for (const [tab, name] of [
    ['Tree', 'Tree'],
    ['Gallery', 'Gallery'],
    ['Shape', /^PC 1/],
  ] as const) {
    await choose(page, tab);
    await expect.poll(async () => (await namesIn(page, name, true)).sort()).toEqual(pair);
  }

  await expectDrawn(page, ['Mean shape view']);
  const mean = await drawn(page, 'Mean shape view');
  await page.getByRole('slider', { name: 'Shape along PC 1' }).fill('3');
  await expect.poll(async () => (await drawn(page, 'Mean shape view')).checksum).not.toBe(mean.checksum);

  // A click above the centre of the plot and to its left sets the two plotted modes, and a drag moves them on.
  const mode = async (k) =>
    Number(await page.getByRole('slider', { name: `Shape along PC ${k}` }).inputValue());
  const plotBox = await list(page, /^PC 1/).boundingBox();
  await page.mouse.click(plotBox.x + 65, plotBox.y + 5);
  expect([Math.sign(await mode(1)), Math.sign(await mode(2)), await mode(3)]).toEqual([-1, 1, 0]);
  await page.mouse.down();
  await page.mouse.move(plotBox.x + plotBox.width - 5, plotBox.y + plotBox.height - 45, { steps: 3 });
  await page.mouse.up();
  expect([Math.sign(await mode(1)), Math.sign(await mode(2))]).toEqual([1, -1]);
  await button(page, 'Back to the mean').click();
  await expect.poll(async () => [await mode(1), await mode(2)]).toEqual([0, 0]);
  await button(page, /^It fits a new specimen/).click();
  await expect(page.getByRole('columnheader', { name: 'Specificity' })).toBeVisible();
  await page.keyboard.press('Escape');
  await specimen(page, 'synthetic-omnivore-1').click();
  await expect(page.getByRole('heading', { name: 'synthetic-omnivore-1, modelled' })).toBeVisible();

  await choose(page, 'Overview');
  await expect(list(page, 'Gallery').locator('img')).toHaveCount(8);
  await button(page, 'Clear the selection').click();
  await list(page, 'Gallery').getByRole('option', { name: 'synthetic-omnivore-2' }).click();
  await expect(page.getByRole('row', { name: /^protoconid/ })).toContainText(/Carried from 4 others± 0\.\d+/);
  await expectDrawn(page, ['Specimen view']);
  await expect(page.getByRole('main').locator('canvas[data-engine]')).toHaveCount(1);

  await page.getByLabel('Sort by').selectOption({ label: 'Worst atlas fit' });
  expect(await namesIn(page, 'Gallery', true)).toEqual((await namesIn(page, 'Gallery')).slice(0, 1));
  // The crowns are some 10 mm across.
  await expect(page.getByText(/^Mean gap 0\.0\d+/)).toBeVisible();
});

test('a dropped folder gives the command line’s files, and a cell gives the Pair view’s numbers', async ({
  page,
}, testInfo) => {
  const folder = testInfo.outputPath('study');
  writeFolder(folder, [
    ...molars(4).map((file) => renamed(file, `scans/${file.name}`)),
    renamed(landmarkFile(0), 'points/molar-0.csv'),
    upload('labels.csv', 'name,group\nmolar-0,x\nMolar_1,x\nmolar-2,y\nmolar-3,x\nghost,y\n'),
    upload('notes.txt', 'Scanned on Monday'),
    upload('.hidden/molar-0.ply', 'not read'),
  ]);
  await openCollectionView(page);
  await dropFromDisk(page, folder);
  await finished(page, '6 pairs');
  await expect(page.getByText(/^Skipped.*: study\/notes\.txt\.$/)).toBeVisible();
  await button(page, 'Dismiss').click();

  await choose(page, 'Tree');
  await expect(page.getByRole('row', { name: /^group/ })).toContainText('2 of 3');
  await expect(page.getByRole('list', { name: 'Misplaced by group' })).toHaveText(
    'molar-3 x is nearest to molar-2 y',
  );
  await expect(page.getByText('These names match no specimen: ghost.')).toBeVisible();
  const order = await namesIn(page, 'Tree');

  const flags = ['--out', 'out', '--landmarks', 'points', '--labels', 'labels.csv'];
  expect(conformatch(folder, 'collection', 'scans', ...flags).status).toBe(0);
  const out = join(folder, 'out');
  const written = readdirSync(out, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => relative(out, join(parentPath, name)))
    .filter((name) => !/^\.?conformatch/.test(name));
  const files = await everything(page);
  expect(Object.keys(files).sort()).toEqual(written.sort());
  for (const name of written) expectSameText(name, files[name], readFileSync(join(out, name), 'utf8'));
  expect(String(await exported(page, /^procrustes\.csv/))).toBe(files['procrustes.csv']);

  const [row, column] = ['molar-0', 'molar-2'].map((name) => order.indexOf(name));
  const inTable = (name) => Number(files[name].split('\n')[1].split(',')[3]).toFixed(4);
  await choose(page, 'Distances');
  await named(page, 'Distance matrix').click(await cell(page, row, column, 4));
  await expect(named(page, 'Distance matrix')).toContainText(`molar-0 molar-2 ${inTable('procrustes.csv')}`);
  await choose(page, 'Transport');
  await expect(page.getByRole('heading', { name: 'Transport distances' })).toBeVisible();
  await expect(named(page, 'Transport distance')).toHaveText(inTable('transport.csv'));

  await choose(page, 'Procrustes');
  await named(page, 'Distance matrix').dblclick(await cell(page, row, column, 4));
  await expect(named(page, 'Surface B view')).toBeVisible();
  await expect(named(page, 'Procrustes distance')).toHaveText(inTable('procrustes.csv'));
  await expect(named(page, 'Transport distance')).toHaveText(inTable('transport.csv'));
  await choose(page, 'Landmarks');
  await expect(named(page, 'Name of landmark 1 of A')).toHaveValue('protoconid');
});

test('a bad specimen in a zip is left out until it is repaired, and a closed one is kept among disks', async ({
  page,
}) => {
  const whole = molarFile(2);
  const contents = [
    ...molars(2),
    upload(whole.name, whole.buffer.subarray(0, 9000)),
    upload('tooth.stl', writeStl(closedSurface())),
  ];
  const zip = await writeZip(
    contents.map(({ name, buffer }) => ({ name: `scans/${name}`, content: buffer })),
  );
  await openCollectionView(page);
  await drop(page, page.getByRole('main'), [upload('scans.zip', zip)]);
  await finished(page, '3 pairs');
  await expect(specimen(page, 'molar-2')).toContainText('molar-2.ply: The file is cut off');
  expect(String(await exported(page, /^left-out\.csv/))).toMatch(/molar-2\.ply/);

  await add(page, [whole]);
  await finished(page, '6 pairs, 3 of them stored earlier');
  await choose(page, 'Transport');
  await expect(list(page, /MDS/).getByRole('option')).toHaveCount(3);
  await button(page, /to look at$/).click();
  await button(page, 'Put back tooth').click();
  await button(page, /to look at$/).click();
  await expect(named(page, 'Checks').last()).toContainText('tooth is in the mean and the tests');
  await expect(page.getByText('left out')).toHaveCount(0);
});

test('two files with one name are refused, and what was loaded stays', async ({ page }) => {
  await openCollection(page, molars(2));
  await add(page, [renamed(molarFile(2), 'twin.ply'), renamed(molarFile(3), 'Twin.stl')]);
  await expect(page.getByRole('alert')).toContainText('Twin.stl and twin.ply both name the specimen');

  await add(page, [renamed(molarFile(4), 'molar-1.ply'), molarFile(5)]);
  await expect(page.getByRole('alert')).toContainText('another file for molar-1 already');
  expect(await namesIn(page, 'Specimens')).toEqual(['molar-0', 'molar-1']);
  await finished(page, '1 pair');
  await button(page, 'Replace').click();
  await finished(page, '3 pairs');
});

test('awkward names stay text, on the page and in the exports', async ({ page }) => {
  const names = ['<img src=x onerror=alert(1)>', '=SUM(A1), "one"', '__proto__'];
  const table = ['name,<b>kind</b>', ...names.map((name) => `"${name.replaceAll('"', '""')}",<i>a&b</i>`)];
  await openCollection(page, [
    ...molars(3).map((file, k) => renamed(file, `${names[k]}.ply`)),
    upload('labels.csv', table.join('\n')),
  ]);
  await expect(page.getByRole('group', { name: 'Groups by <b>kind</b>' })).toContainText('<i>a&b</i>');
  for (const name of names) await expect(specimen(page, name)).toContainText(`${name} <i>a&b</i>`);
  await choose(page, 'Tree');
  await expect(list(page, 'Tree')).toContainText(names[0]);
  await expect(page.getByRole('main').locator('img, b, i')).toHaveCount(0);

  const files = await everything(page);
  expect(files['procrustes.csv']).toContain(`"'=SUM(A1), ""one"""`);
  expect(files['plots/tree.svg']).toContain('&#60;img src=x onerror=alert(1)&#62;');
  expect(Object.keys(files)).toContain('aligned/meshes/__proto__.ply');
});
