import { expect, type Page } from '@playwright/test';
import { syntheticBone } from '../src/examples/bones.ts';
import { writeLandmarks } from '../src/formats/write-landmarks.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import { distance, type Vec3 } from '../src/numeric/vec3.ts';
import { fragmentOf } from '../test/support/fragments.ts';
import { movedCopy } from '../test/support/shapes.ts';
import {
  finished,
  landmarkFile,
  list,
  molars,
  openCollection,
  rowsOf,
  specimen,
} from './support/collection-page.ts';
import {
  button,
  choose,
  expectAccessible,
  expectDrawn,
  exported,
  named,
  test,
  upload,
} from './support/pair-page.ts';

const bone = (index: number) => syntheticBone(index, { faces: 4000 });
const boneFile = (index: number) => upload(`bone-${index}.ply`, writePly(bone(index).mesh));

const row = (page: Page, label: string) => page.getByRole('row', { name: new RegExp(`^${label} `) });

/** Each landmark's status and place as exported, by specimen and label. */
async function statuses(page: Page) {
  const rows = rowsOf(await exported(page, /^landmark-status\.csv/));
  return Object.fromEntries(
    rows.map(([name, label, status, ...numbers]) => {
      return [`${name} ${label}`, { status, position: numbers.slice(0, 3).map(Number) as Vec3 }];
    }),
  );
}

/** Where the C key brings the chosen landmark. */
async function middleOf(page: Page, view: string) {
  const { x, y, width, height } = await named(page, view).boundingBox();
  return [x + width / 2, y + height / 2];
}

test('a review corrects, accepts and undoes, and its edits reach the others, the exports and a reload', async ({
  page,
}) => {
  await openCollection(page, [...molars(4), landmarkFile(0)]);
  const before = await statuses(page);
  await choose(page, 'Landmarks');
  const doubts = await list(page, 'Specimens').locator('.doubt').allTextContents();
  expect(doubts).toEqual([...doubts.slice(0, 3).sort().reverse(), 'given']);
  await expect(named(page, 'Doubt')).toHaveText(doubts[0]);
  await expect(named(page, 'Template: molar-0')).toBeVisible();
  await specimen(page, 'molar-2').click();
  await expect(page.getByRole('heading', { name: 'molar-2' })).toBeVisible();
  await expectDrawn(page, ['Specimen view', 'Template view']);

  await row(page, 'protoconid').click();
  await page.keyboard.press('c');
  const [x, y] = await middleOf(page, 'Specimen view');
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 12, y + 12, { steps: 3 });
  await page.mouse.up();
  await expect(row(page, 'protoconid')).toContainText('Checked');
  await row(page, 'hypoconid').click();
  await page.keyboard.press('m');
  await row(page, 'entoconid').click();
  await page.keyboard.press('a');
  await expect(row(page, 'entoconid')).toContainText('Checked');
  await page.keyboard.press('Shift+N');
  await page.keyboard.press('Control+z');
  await expect(page.getByRole('heading', { name: 'molar-2' })).toBeVisible();
  await expect(row(page, 'entoconid')).toContainText('Carried');
  await expectAccessible(page);

  const after = await statuses(page);
  const moved = (key) => distance(before[key].position, after[key].position);
  expect(['protoconid', 'hypoconid', 'entoconid'].map((label) => after[`molar-2 ${label}`].status)).toEqual([
    'checked',
    'missing',
    'carried',
  ]);
  expect(moved('molar-2 protoconid')).toBeGreaterThan(0.03);
  expect(moved('molar-2 metaconid')).toBeGreaterThan(0);
  expect(moved('molar-3 protoconid')).toBeGreaterThan(0.01);
  expect(moved('molar-0 protoconid')).toBe(0);

  await page.reload();
  await finished(page, '6 pairs');
  expect(await statuses(page)).toEqual(after);
});

test('what is checked in “Open as a pair” flows back, and so does its undoing', async ({ page }) => {
  await openCollection(page, [...molars(2), landmarkFile(0)]);
  await choose(page, 'Landmarks');
  await button(page, 'Open both as a pair').click();
  await choose(page, 'Landmarks');
  await expectDrawn(page, ['Surface B view']);
  for (const key of ['n', 'm', 'm', 'Control+z']) await page.keyboard.press(key);
  await choose(page, 'Collection');
  await expect(page.getByRole('row', { name: /Missing/ })).toHaveCount(1);
  await expect(row(page, 'protoconid')).toContainText('Missing');
});

test.describe('by touch', () => {
  test.use({ hasTouch: true, viewport: { width: 820, height: 1180 } });

  test('whole bones without landmarks are landmarked on the suggested specimen', async ({ page }) => {
    await openCollection(page, [0, 1, 3].map(boneFile));
    await expect(page.getByText('Transport')).toHaveCount(0);
    await button(page, 'place some').tap();
    const first = await named(page, 'Where to start').getByRole('button').first().textContent();
    await expect(page.getByRole('heading', { name: first })).toBeVisible();
    await expect(async () => {
      await named(page, 'Specimen view').tap();
      await expect(row(page, 'L01')).toContainText('Checked', { timeout: 1000 });
    }).toPass();
    await named(page, 'Name of the landmark').fill('midshaft');
    await page.keyboard.press('Enter');
    await button(page, 'Next specimen').tap();
    await expect(row(page, 'midshaft')).toContainText('Carried');
    await expectAccessible(page);
    await button(page, 'Accept all').tap();
    const all = Object.values(await statuses(page));
    expect(all.map(({ status }) => status).sort()).toEqual(['carried', 'checked', 'checked']);
  });
});

test('a fragment and a duplicate are pointed out, and a pair is set among the others', async ({ page }) => {
  await openCollection(page, [
    ...[0, 1, 2].map(boneFile),
    upload('bone-0.csv', writeLandmarks('csv', [{ ...bone(0), name: 'bone-0' }], 'LPS')),
    upload('twin.ply', writePly(movedCopy(bone(2).mesh, 1).mesh)),
    upload('broken.ply', writePly(fragmentOf(bone(8)).mesh)),
  ]);
  await expect(specimen(page, 'broken')).toContainText(/Fragment, about (55|60|65)% of a whole/);
  await button(page, /to look at$/).click();
  await expectAccessible(page);
  await page.getByRole('listitem').filter({ hasText: 'Duplicate' }).getByRole('button').first().click();
  await expect(named(page, 'Selection')).toContainText(/bone-2.*twin|twin.*bone-2/);
  await expect(named(page, 'Among the other pairs')).toHaveText(/^The most alike/);
  await list(page, 'Gallery').getByRole('option', { name: 'broken' }).click();
  await expect(row(page, 'medial condyle')).toContainText('Broken off');
  await expect(named(page, 'Selection')).toContainText('Procrustes, on the overlap');
  await expect(row(page, 'fovea')).toContainText('Carried');
});
