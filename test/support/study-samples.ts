import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';

const DOCUMENT = 'conformatch-study.json';

/** A study that a version of the format wrote. Never write these again: every release must open them as they are. */
export const sampleStudy = (kind: 'pair' | 'collection', version = 1) =>
  new Uint8Array(
    readFileSync(new URL(`../samples/synthetic-${kind}-${version}.conformatch`, import.meta.url)),
  );

export const documentOf = (study: Uint8Array) => JSON.parse(strFromU8(unzipSync(study)[DOCUMENT]));

/** The study after `edit` has changed its document, or its other entries, in place. */
export function edited(study: Uint8Array, edit: (document, entries: Record<string, Uint8Array>) => unknown) {
  const [document, entries] = [documentOf(study), unzipSync(study)];
  edit(document, entries);
  return zipSync({ ...entries, [DOCUMENT]: strToU8(JSON.stringify(document)) });
}
