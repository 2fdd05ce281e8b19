import { expect, type Page } from '@playwright/test';
import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';

const samplePath = (sample: string) =>
  new URL(`../../test/samples/synthetic-autosave-${sample}.json.gz`, import.meta.url);

/** Writes all that today's autosave holds as a sample, such as "3". An existing sample is never replaced. */
export async function recordAutosave(page: Page, sample: string) {
  const text = await page.evaluate(async (version) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open(`conformatch-work-${version}`));
    const [shelves, contents] = [{}, new Map()];
    for (const name of database.objectStoreNames) {
      const store = database.transaction(name).objectStore(name);
      const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
      for (const value of values) if (value instanceof File) contents.set(value, await value.bytes());
      shelves[name] = keys.map((key, k) => [key, values[k]]);
    }
    return JSON.stringify({ ...shelves, local: { ...localStorage } }, (_, value) => {
      if (value instanceof File) return { $file: contents.get(value), name: value.name };
      if (value instanceof Uint8Array) return { $bytes: btoa(String.fromCharCode(...value)) };
      return value instanceof Map ? { $map: [...value] } : value;
    });
  }, parseInt(sample));
  writeFileSync(samplePath(sample), gzipSync(text), { flag: 'wx' });
}

/** How many works have their results in the autosave, which follow the study a moment later. */
export const keptResults = (page: Page) =>
  page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('conformatch-work-3'));
    const count = await done(database.transaction('results').objectStore('results').count());
    database.close();
    return count;
  });

/** Fills the browser's storage with a sample, without starting the app. Gives its documents by kind. */
export async function loadAutosave(page: Page, sample: string) {
  const text = `${gunzipSync(readFileSync(samplePath(sample)))}`;
  await page.goto('./icon.svg');
  await page.evaluate(
    async ([text, version]) => {
      const { local, ...shelves } = JSON.parse(text, (_, value) => {
        if (value?.$file) return new File([value.$file], value.name);
        if (value?.$bytes !== undefined) return Uint8Array.from(atob(value.$bytes), (c) => c.charCodeAt(0));
        return value?.$map ? new Map(value.$map) : value;
      });
      Object.assign(localStorage, local);
      const opening = indexedDB.open(`conformatch-work-${version}`);
      opening.onupgradeneeded = () => {
        for (const [name, records] of Object.entries(shelves)) {
          const store = opening.result.createObjectStore(name);
          for (const [key, value] of records) store.put(value, key);
        }
      };
      await new Promise((resolve) => (opening.onsuccess = resolve));
      opening.result.close();
    },
    [text, parseInt(sample)],
  );
  const { records, studies } = JSON.parse(text);
  // Of several states of one work, the last has the most.
  const documents = (records ?? studies)
    .flatMap(([, value]) => value.document ?? [])
    .sort((first, second) => JSON.stringify(first).length - JSON.stringify(second).length);
  return Object.fromEntries(documents.map((document) => [(document.study ?? document).kind, document]));
}

export const expectSaved = (page: Page) => expect(page.getByLabel('Autosave')).toHaveText('Saved');

/** The document of the autosaved work that this tab shows in a view. `changes` are written into it. */
export const kept = (page: Page, kind: string, changes?: object) =>
  page.evaluate(
    async ([kind, changes]) => {
      const id = JSON.parse(sessionStorage.getItem('conformatch-place-3'))?.[kind];
      if (!id) return undefined;
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await done(indexedDB.open('conformatch-work-3'));
      const store = database.transaction('studies', 'readwrite').objectStore('studies');
      const parts = await done(store.get(id));
      if (changes) await done(store.put({ ...parts, document: { ...parts.document, ...changes } }, id));
      database.close();
      return parts?.document;
    },
    [kind, changes],
  );
