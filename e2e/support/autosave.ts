import type { Page } from '@playwright/test';
import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';

const samplePath = (version: number) =>
  new URL(`../../test/samples/synthetic-autosave-${version}.json.gz`, import.meta.url);

/** Writes all that a version of the autosave holds as that version's sample. An existing sample is never replaced. */
export async function recordAutosave(page: Page, version: number) {
  const text = await page.evaluate(async (version) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const store = (await done(indexedDB.open(`conformatch-work-${version}`)))
      .transaction('records')
      .objectStore('records');
    const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
    const contents = new Map();
    for (const value of values) if (value instanceof File) contents.set(value, await value.bytes());
    const records = keys.map((key, k) => [key, values[k]]);
    return JSON.stringify({ records, local: { ...localStorage } }, (_, value) => {
      if (value instanceof File) return { $file: contents.get(value), name: value.name };
      if (value instanceof Uint8Array) return { $bytes: btoa(String.fromCharCode(...value)) };
      return value instanceof Map ? { $map: [...value] } : value;
    });
  }, version);
  writeFileSync(samplePath(version), gzipSync(text), { flag: 'wx' });
}

/** Fills the browser's storage with a version's sample, without starting the app. Gives its documents by kind. */
export async function loadAutosave(page: Page, version: number) {
  const text = `${gunzipSync(readFileSync(samplePath(version)))}`;
  await page.goto('./icon.svg');
  await page.evaluate(
    async ([text, version]) => {
      const { records, local } = JSON.parse(text, (_, value) => {
        if (value?.$file) return new File([value.$file], value.name);
        if (value?.$bytes !== undefined) return Uint8Array.from(atob(value.$bytes), (c) => c.charCodeAt(0));
        return value?.$map ? new Map(value.$map) : value;
      });
      Object.assign(localStorage, local);
      const opening = indexedDB.open(`conformatch-work-${version}`);
      opening.onupgradeneeded = () => {
        const store = opening.result.createObjectStore('records');
        for (const [key, value] of records) store.put(value, key);
      };
      await new Promise((resolve) => (opening.onsuccess = resolve));
      opening.result.close();
    },
    [text, version],
  );
  const documents = JSON.parse(text).records.flatMap(([, value]) => value.document ?? []);
  return Object.fromEntries(documents.map((document) => [document.kind, document]));
}

/** The document of the autosaved work that this tab shows in a view. `changes` are written into it. */
export const kept = (page: Page, kind: string, changes?: object) =>
  page.evaluate(
    async ([kind, changes]) => {
      const id = JSON.parse(sessionStorage.getItem('conformatch-place-2'))?.[kind];
      if (!id) return undefined;
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await done(indexedDB.open('conformatch-work-2'));
      const store = database.transaction('records', 'readwrite').objectStore('records');
      const parts = await done(store.get(['work', id]));
      if (changes)
        await done(store.put({ ...parts, document: { ...parts.document, ...changes } }, ['work', id]));
      database.close();
      return parts?.document;
    },
    [kind, changes],
  );
