import { expect } from '@playwright/test';
import { readdirSync, readFileSync } from 'node:fs';
import { deserialize } from 'node:v8';
import { readLandmarks } from '../src/formats/read-landmarks.ts';
import { distance } from '../src/numeric/vec3.ts';
import { add, everything, finished, openCollectionView, storedPairs } from './support/collection-page.ts';
import { test, upload } from './support/pair-page.ts';

const sample = (path) => `test/samples/synthetic-store-1/${path}`;
const filesIn = (folder) =>
  readdirSync(sample(folder)).map((name) => upload(name, readFileSync(sample(`${folder}/${name}`))));
const positionsIn = (bytes) =>
  readLandmarks(bytes, 'a.csv').specimens[0].landmarks.map(({ position }) => position);

test("the first release's IndexedDB resumes with no pair computed, and carries landmarks", async ({
  page,
}) => {
  await openCollectionView(page);
  await page.evaluate(
    async (entries) => {
      const opening = indexedDB.open('conformatch-collections-1');
      opening.onupgradeneeded = () => opening.result.createObjectStore('records');
      await new Promise((resolve) => (opening.onsuccess = resolve));
      const writing = opening.result.transaction('records', 'readwrite');
      for (const [key, value] of entries) writing.objectStore('records').put(value, key);
      await new Promise((resolve) => (writing.oncomplete = resolve));
      opening.result.close();
    },
    deserialize(readFileSync(sample('indexeddb.v8'))),
  );

  await add(page, [...filesIn('scans').slice(0, 2), ...filesIn('landmarks')]);
  await finished(page, /^1 pair, 1 of them stored earlier/);
  expect(await storedPairs(page)).toBe(1);
  const name = 'synthetic-insectivore-2.csv';
  const carried = positionsIn(Buffer.from((await everything(page))[`landmarks/${name}`]));
  // The tooth is about 10 long. The release's points came by way of the third tooth too.
  positionsIn(readFileSync(sample(`refined/${name}`))).forEach((position, k) =>
    expect(distance(position, carried[k])).toBeLessThan(0.4),
  );
});
