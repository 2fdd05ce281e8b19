import { expect } from '@playwright/test';
import { syntheticBone } from '../src/examples/bones.ts';
import { readMesh } from '../src/formats/read-mesh.ts';
import { openEdges } from '../src/mesh/half-edges.ts';
import { measureScan } from '../src/shape/measurements.ts';
import { expectSaved } from './support/autosave.ts';
import { finished, rowsOf } from './support/collection-page.ts';
import {
  button,
  choose,
  downloaded,
  expectAccessible,
  expectDrawn,
  exported,
  menuItem,
  named,
  test,
} from './support/pair-page.ts';

test('the example’s broken femur is restored, outlives a reload, and is restored in the collection too', async ({
  page,
}, info) => {
  test.slow();
  const long = { timeout: 240_000 };
  const truth = measureScan(syntheticBone(8).mesh).length;
  const expectLength = async () => {
    await expect(named(page, 'Whole length')).toBeVisible(long);
    const [value, , low, high] = (await named(page, 'Whole length').textContent())
      .match(/[\d.]+/g)
      .map(Number);
    expect(Math.abs(value / truth - 1)).toBeLessThan(0.05);
    expect([low < truth, truth < high]).toEqual([true, true]);
    await expectDrawn(page, ['Restored view'], 0.02);
  };
  await page.goto('./');
  await (await menuItem(page, 'Examples', /Eight femora/)).click();
  await expect(named(page, 'Pairs')).toHaveText('28 pairs', long);
  await choose(page, 'Identify');
  await expectLength();
  const card = named(page, 'Restored');
  await expect(card).toContainText(/is inferred, from 8 whole specimens/);
  await expectAccessible(page);
  for (const look of ['Scanned and inferred', 'Uncertainty', 'Another likely whole, 1']) {
    await card.getByLabel('Show').selectOption({ label: look });
    await expectDrawn(page, ['Restored view'], 0.02);
    await page.screenshot({ path: info.outputPath(`${look}.png`) });
  }
  const { buffer } = await downloaded(page, await menuItem(page, 'Save', /Joined mesh, PLY/));
  expect(openEdges((await readMesh(buffer, 'joined.ply')).mesh.faces)).toHaveLength(0);
  const filled = await downloaded(page, await menuItem(page, 'Save', /Landmarks with estimates/));
  expect(String(filled.buffer)).not.toContain(',,,');

  await button(page, 'Close the scan').click();
  await expect(page.getByRole('heading', { name: 'What is this new find?' })).toBeVisible();
  await page.keyboard.press('Control+z');
  await expect(page.getByRole('heading', { name: 'synthetic-broken-femur', exact: true })).toBeVisible();
  await expectSaved(page);
  await page.reload();
  await expectLength();

  await button(page, 'Add to the collection').click();
  await expect(named(page, 'Pairs')).toHaveText(/^36 pairs/, long);
  await choose(page, 'Gallery');
  await button(page, 'Restore').click();
  await expectLength();
  await page.screenshot({ path: info.outputPath('gallery.png') });
  const [[name, length]] = rowsOf(await exported(page, /^restored\.csv/));
  expect([name, Math.abs(Number(length) / truth - 1) < 0.05]).toEqual(['synthetic-broken-femur', true]);

  await page.keyboard.press('Control+z');
  await finished(page, /^28 pairs/);
  await choose(page, 'Identify');
  await expect(page.getByRole('heading', { name: 'synthetic-broken-femur', exact: true })).toBeVisible();
});
