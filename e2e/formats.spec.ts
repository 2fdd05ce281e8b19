import { expect } from '@playwright/test';
import { compressedGlb, workbook } from '../test/support/packed-files.ts';
import { add, finished, specimen } from './support/collection-page.ts';
import { choose, smallMolar, test, upload } from './support/pair-page.ts';
import { startHost } from './support/static-host.ts';

const triples = (flat) =>
  Array.from({ length: flat.length / 3 }, (_, k) => [...flat.subarray(3 * k, 3 * k + 3)]);

test.use({ serviceWorkers: 'allow' });

test('the workers read Draco, meshopt and a workbook offline', async ({ page, context }) => {
  const host = await startHost('/lab/');
  await page.goto(host.address);
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
  host.stop();
  await context.setOffline(true);

  const meshes = ['Draco', 'meshopt'].map(async (compression, index) => {
    const { positions, faces } = smallMolar(index).mesh;
    const shape = { points: triples(positions), polygons: triples(faces) };
    return upload(`${compression}.glb`, await compressedGlb(shape, compression));
  });
  const taxa = [['name', 'genus'], ['Draco', 'Lemur'], ['meshopt', 'Avahi']]; // prettier-ignore
  await choose(page, 'Collection');
  await add(page, [...(await Promise.all(meshes)), upload('labels.xlsx', workbook({ taxa }))]);
  await finished(page, /1 pair/);
  await expect(specimen(page, 'Draco')).toContainText('Lemur');
});
