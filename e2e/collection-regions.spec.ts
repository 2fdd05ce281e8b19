import { expect } from '@playwright/test';
import { readMesh } from '../src/index.ts';
import { syntheticBone } from '../src/examples/bones.ts';
import { upperPart } from '../test/support/fragments.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import { overlapOf, talonidOf } from '../test/support/regions.ts';
import { kept } from './support/autosave.ts';
import {
  everything,
  finished,
  molars,
  openWithPairs,
  rowsOf,
  openRegionTool,
} from './support/collection-page.ts';
import {
  button,
  expectAccessible,
  expectDrawn,
  exported,
  named,
  smallMolar,
  test,
  upload,
  drop,
  molarFile,
} from './support/pair-page.ts';

test('a region is painted or opened, found on all, compared in their place, and kept', async ({ page }) => {
  await openWithPairs(page, 'All', molars(3));
  await finished(page, '3 pairs');
  await openRegionTool(page);
  await expectDrawn(page, ['Outline view']);
  const find = button(page, 'Find it on all');
  await expect(find).toBeDisabled();
  const { x, y, width, height } = await named(page, 'Outline view').boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 30, y + height / 2, { steps: 2 });
  await page.mouse.up();
  await expect(find).toBeEnabled();
  await button(page, 'Undo').click();
  await expect(find).toBeDisabled();

  await named(page, 'Patch file').setInputFiles(upload('talonid.ply', writePly(talonidOf(smallMolar(1)))));
  await expect(page.getByRole('heading', { name: 'Outline on molar-1' })).toBeVisible();
  await find.click();
  await expect(page.getByRole('heading', { name: 'Found on 3 of 3' })).toBeVisible();
  await expectDrawn(page, ['Patch view']);
  await expectAccessible(page);
  const patch = await readMesh(await exported(page, /^molar-0\.ply$/));
  expect(overlapOf(patch, talonidOf(smallMolar(0)))).toBeGreaterThan(0.8);

  await button(page, 'Compare by it').click();
  await expect(page.getByText('Compared by the region that was outlined on molar-1')).toBeVisible();
  await finished(page, '3 pairs');
  const files = await everything(page);
  expect(Object.keys(files)).toContain('transport.csv');
  expect(files['plots/mds.svg']).toContain('The region outlined on molar-1');
  expect(rowsOf(await exported(page, /^region-procrustes\.csv/))).toHaveLength(3);
  await drop(page, page.getByRole('main'), [molarFile(3)]);
  await expect(named(page, 'Identification').getByRole('status')).toContainText(/Most like molar-2/);
  await expect(named(page, 'Its place in the PCA')).toContainText('molar-3');
  await button(page, 'Back to the whole specimens').click();
  await expect(page.getByRole('radio', { name: 'Transport' })).toHaveCount(0);
  await expect.poll(async () => (await kept(page, 'collection'))?.view.byRegion).toBe(false);
  await page.reload();
  await openRegionTool(page);
  await expect(page.getByRole('heading', { name: 'Found on 3 of 3' })).toBeVisible();
});

test('shafts that are cut at different places are trimmed alike in one step', async ({ page }) => {
  const shafts = [0, 1, 8].map((index, k) =>
    upload(`shaft-${k}.ply`, writePly(upperPart(syntheticBone(index, { faces: 3000 }), 0.4 + 0.05 * k))),
  );
  await openWithPairs(page, 'All', shafts);
  await button(page, /to look at$/).click();
  await button(page, 'Trim them alike').click();
  await expect(page.getByText('The shafts were trimmed')).toBeVisible();
  await finished(page, '3 pairs');
  await expect(button(page, /to look at$/)).toHaveCount(0);
  await page.keyboard.press('Control+z');
  await expect(button(page, /to look at$/)).toBeVisible();
});
