import { expect, type Page } from '@playwright/test';
import { readLandmarks } from '../src/formats/read-landmarks.ts';
import { writeLandmarks } from '../src/formats/write-landmarks.ts';
import { distance } from '../src/numeric/vec3.ts';
import {
  button,
  expectAccessible,
  expectDrawn,
  exported,
  molarFile,
  named,
  openPair,
  smallMolar,
  test,
  upload,
} from './support/pair-page.ts';

const { landmarks } = smallMolar(0);
const [first, second, third] = landmarks.map(({ label }) => label);

async function openForReview(page: Page) {
  const table = upload('molar-0.csv', writeLandmarks('csv', [smallMolar(0)], 'LPS'));
  await openPair(page, [molarFile(0), molarFile(1), table]);
  await expectDrawn(page);
  await expect(named(page, 'Checked')).toHaveText(`0 of ${landmarks.length} checked`);
}

async function onB(page: Page) {
  return readLandmarks(await exported(page, /^landmarks-on-b\.csv/), 'b.csv').specimens[0].landmarks;
}

async function middleOfB(page: Page, right = 0) {
  const { width, height } = await named(page, 'Surface B view').boundingBox();
  return { x: width / 2 + right, y: height / 2 };
}

test('a dragged landmark keeps its label, is checked, draws its neighbours along, and can be undone', async ({
  page,
}) => {
  await openForReview(page);
  const before = await onB(page);
  const view = named(page, 'Surface B view');
  await button(page, `${first} on B: carried`).click();
  await view.dragTo(view, {
    sourcePosition: await middleOfB(page),
    targetPosition: await middleOfB(page, 20),
    steps: 4,
  });
  await expect(button(page, `${first} on B: checked`)).toBeVisible();
  await expectAccessible(page);

  const after = await onB(page);
  expect(after.map(({ label }) => label)).toEqual(before.map(({ label }) => label));
  const [dragged, ...others] = after.map(({ position }, k) => distance(position, before[k].position));
  expect(Math.max(...others)).toBeGreaterThan(0.02 * dragged);
  expect(Math.max(...others)).toBeLessThan(dragged);

  await page.keyboard.press('Control+z');
  expect(await onB(page)).toEqual(before);
});

test('the keys accept, mark as missing and place, and the checks come back with their pair', async ({
  page,
}) => {
  await openForReview(page);
  const before = await onB(page);
  const view = named(page, 'Surface B view');
  for (const key of ['n', 'a', 'm', 'Shift+ArrowLeft', 'Enter']) await view.press(key);
  for (const name of [`${first} on B: checked`, `${second} on B: missing`, `${third} on B: checked`])
    await expect(button(page, name)).toBeVisible();
  const after = await onB(page);
  expect(after.slice(0, 2)).toEqual([before[0], { ...before[1], position: null }]);
  expect(after[2]).not.toEqual(before[2]);

  await view.press('Shift+A');
  const checked = (count: number) =>
    expect(named(page, 'Checked')).toHaveText(`${count} of ${landmarks.length} checked`);
  await checked(landmarks.length);
  await named(page, 'Surface B').setInputFiles(molarFile(2));
  await checked(0);
  await named(page, 'Surface B').setInputFiles(molarFile(1));
  await checked(landmarks.length);
  expect(await onB(page)).toEqual(after);

  await button(page, /^Fit from \d+ pins/).click();
  await expect(page.getByText(/Fitted from \d+ pins/)).toBeVisible();
  expect(await onB(page)).toEqual(after);
});

test('a click on B with nothing chosen asks, and makes no new landmark', async ({ page }) => {
  await openForReview(page);
  await named(page, 'Surface B view').click({ position: await middleOfB(page, 30) });
  await button(page, /^Move .* here$/).click();
  await expect(named(page, 'Checked')).toHaveText(/^1 of/);
  await expect(named(page, 'Name of landmark 1 of B')).toBeHidden();
});
