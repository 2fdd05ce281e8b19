import { expect, type Page } from '@playwright/test';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { syntheticMolar } from '../../src/examples/molars.ts';
import { writeLandmarks } from '../../src/formats/write-landmarks.ts';
import { writePly } from '../../src/formats/write-mesh.ts';
import { readZip } from '../../src/formats/zip.ts';
import { button, choose, exported, molarFile, named, smallMolar, upload } from './pair-page.ts';

type Upload = ReturnType<typeof upload>;

/** Molars 0 and 1 are of one species, 2 and 3 of the next, and so on. */
export const molars = (count: number) => Array.from({ length: count }, (_, index) => molarFile(index));
/** For tests that need many. */
export const coarseMolars = (count: number) =>
  Array.from({ length: count }, (_, index) =>
    upload(`molar-${index}.ply`, writePly(syntheticMolar(index, { faces: 1000 }).mesh)),
  );
export const renamed = (file: Upload, name: string) => ({ ...file, name });
export const landmarkFile = (index: number) =>
  upload(`molar-${index}.csv`, writeLandmarks('csv', [smallMolar(index)], 'LPS'));

export const list = (page: Page, name: string | RegExp) => page.getByRole('listbox', { name });
export const specimen = (page: Page, name: string) => list(page, 'Specimens').getByRole('option', { name });
export const namesIn = (page: Page, name: string | RegExp, selected?: boolean) =>
  list(page, name)
    .getByRole('option', { selected })
    .evaluateAll((options) => options.map(({ dataset }) => dataset.name));

export const add = (page: Page, files: Upload[]) => named(page, 'Collection files').setInputFiles(files);
export const finished = (page: Page, pairs: string | RegExp) =>
  expect(named(page, 'Pairs')).toHaveText(pairs);

export async function openRegionTool(page: Page) {
  if ((await button(page, 'Region').getAttribute('aria-pressed')) === 'false')
    await button(page, 'Region').click();
}

export async function openCollectionView(page: Page) {
  await page.goto('./');
  await choose(page, 'Collection');
  await expect(button(page, 'Choose a folder')).toBeVisible();
}

export async function openCollection(page: Page, files: Upload[]) {
  await openCollectionView(page);
  await add(page, files);
  await finished(page, /pair/);
}

/** Leaves out the transport distance, which takes most of the time. */
export async function openWithPairs(page: Page, pairs: 'All' | 'Nearest', [first, ...rest]: Upload[]) {
  await openCollectionView(page);
  await add(page, [first]);
  await button(page, 'Collection options').click();
  await choose(page, 'Procrustes');
  await choose(page, pairs);
  await button(page, 'Apply').click();
  await add(page, rest);
}

/** The rows of a table without quoted cells, and without its heading. */
export const rowsOf = (table: string | Buffer) =>
  String(table)
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));

/** Each name is a path inside the folder. */
export function writeFolder(folder: string, files: Upload[]) {
  for (const { name, buffer } of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), buffer);
  }
}

/** Drags from the disk, as a file manager does. */
export async function dropFromDisk(page: Page, path: string) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
}

/** The place of a cell, for a click or a hover on the matrix. */
export async function cell(page: Page, row: number, column: number, count: number) {
  const { width } = await named(page, 'Distance matrix').boundingBox();
  return { position: { x: (width * (column + 0.5)) / count, y: (width * (row + 0.5)) / count } };
}

/** Pause is pressed from inside the page, as soon as some pairs are finished, so that the run cannot get away. */
export async function addAndPause(page: Page, files: Upload[]) {
  await page.evaluate(() =>
    new MutationObserver((_, observer) => {
      const run = document.querySelector('[aria-label="Run"]');
      const step = run?.querySelector('[aria-current]')?.textContent;
      if (!step || /^Preparing/.test(step) || /^[01] of \d+ pairs/.test(run.querySelector('p').textContent))
        return;
      observer.disconnect();
      [...run.querySelectorAll('button')].find(({ textContent }) => textContent === 'Pause').click();
    }).observe(document.body, { subtree: true, childList: true, characterData: true }),
  );
  await add(page, files);
  await expect(page.getByRole('heading', { name: 'Paused' })).toBeVisible();
}

/** The text of every exported file, by its path. */
export async function everything(page: Page) {
  const entries = await readZip(await exported(page, /^Everything/), 'collection.zip');
  return Object.fromEntries(entries.map(({ name, bytes }) => [name, Buffer.from(bytes).toString()]));
}

/** How many pairs have been written to IndexedDB. One that was computed twice counts twice. */
export function storedPairs(page: Page) {
  return page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('conformatch-collections-1'));
    const range = IDBKeyRange.bound(['pairs'], ['pairs', []]);
    const batches = await done(database.transaction('records').objectStore('records').getAll(range));
    database.close();
    return batches.reduce((count, { pairs }) => count + (pairs?.length ?? 0), 0);
  });
}
