import { expect } from '@playwright/test';
import { syntheticBone } from '../src/examples/bones.ts';
import { writeLandmarks } from '../src/formats/write-landmarks.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import { transformed } from '../test/support/damage.ts';
import { ball, hollowBall } from '../test/support/extra-surface.ts';
import { fragmentOf } from '../test/support/fragments.ts';
import {
  button,
  choose,
  drawn,
  expectAccessible,
  expectDrawn,
  exported,
  molarFile,
  named,
  openPair,
  test,
  upload,
} from './support/pair-page.ts';

const bone = (index: number) => syntheticBone(index, { faces: 4000 });
const meshFile = (name: string, mesh) => upload(`${name}.ply`, writePly(mesh));
const SURFACES = ['Surface A view', 'Surface B view'];
/** A femur is slender. */
const LEAST_SHARE = 0.03;

test('the example of whole bones gets a fit, a side and every colouring, with no cutting', async ({
  page,
}) => {
  await page.goto('./');
  await button(page, 'Whole bones').click();
  await expect(named(page, 'Fit')).toHaveText('Good fit');
  await expect(page.getByText('B is a mirror image of A')).toBeVisible();
  await expect(named(page, 'Transport distance')).toBeHidden();
  await expect(named(page, 'Disk A view')).toBeHidden();
  await expectDrawn(page, SURFACES, LEAST_SHARE);
  for (const name of ['Matched colours', 'Checkerboard', 'Residual', 'Signed distance', 'Overlay']) {
    const before = await drawn(page, 'Surface B view');
    await choose(page, name);
    await expect.poll(async () => (await drawn(page, 'Surface B view')).checksum).not.toBe(before.checksum);
  }
  await expectAccessible(page);
});

test('a click on a bone shows two flattened neighbourhoods, which are alike on a scaled copy', async ({
  page,
}) => {
  const { mesh } = bone(0);
  await openPair(page, [meshFile('bone', mesh), meshFile('copy', transformed(mesh, 3, 500))]);
  await expectDrawn(page, SURFACES, LEAST_SHARE);
  await named(page, 'Surface A view').click();
  await expect(page.getByRole('figure', { name: 'σ-error curve' })).toBeVisible();
  await expectDrawn(page, ['Disk A view', 'Disk B view']);
  expect(Number(await named(page, 'Least error').textContent())).toBeLessThan(0.005);
  await page.keyboard.press('Escape');
  await expect(named(page, 'Disk A view')).toBeHidden();
});

test('a fragment is named, and what it has lost gets no landmark', async ({ page }) => {
  const [whole, fragment] = [bone(0), fragmentOf(bone(1))];
  const table = upload('whole.csv', writeLandmarks('csv', [whole], 'LPS'));
  await openPair(page, [meshFile('whole', whole.mesh), meshFile('fragment', fragment.mesh), table]);
  await expect(page.getByText(/B is a fragment: [56]\d% of A/)).toBeVisible();
  await expect(page.getByText('over the overlap', { exact: true })).toBeVisible();
  await expect(named(page, 'Transport distance')).toBeHidden();
  await expect(button(page, 'intercondylar notch on B: no counterpart')).toBeVisible();
  await expect(button(page, 'top of head on B: carried')).toBeVisible();
  expect(String(await exported(page, /^landmarks-on-b/))).not.toMatch(/intercondylar notch,-?\d/);

  const { share } = await drawn(page, 'Surface B view');
  await choose(page, 'Overlay');
  await expect.poll(async () => (await drawn(page, 'Surface B view')).share / share).toBeGreaterThan(1.3);
});

test('unrelated surfaces are not called a good fit, and pins are offered', async ({ page }) => {
  await openPair(page, [meshFile('bone', bone(0).mesh), molarFile(0)]);
  await expect(named(page, 'Fit')).toHaveText(/Poor|Doubtful/);
  await button(page, 'Pin points').click();
  await expect(page.getByText('To pin the map')).toBeVisible();
  await expectAccessible(page);
});

test('an inner wall that only one has is pointed out, and can be cut away', async ({ page }) => {
  await openPair(page, [meshFile('hollow', hollowBall()), meshFile('solid', ball(1))]);
  const warning = page.getByText(/A: 4\d% of it is inner wall/);
  await expect(warning).toBeVisible();
  await button(page, 'Cut A').click();
  await expect(button(page, 'Start again')).toBeVisible();
  await page.getByLabel('Only what can be seen from outside').check();
  await expect(named(page, 'Pieces view')).toBeVisible();
  await button(page, 'Compare').click();
  await expect(page.getByText('hollow-outside.ply').first()).toBeVisible();
  await expect(named(page, 'Procrustes distance')).toBeVisible();
  await expect(warning).toBeHidden();
});
