import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { catalogueOf } from '../../collection/identify/catalogue.ts';
import type { Reference } from '../../collection/identify/identify.ts';
import { memoryStore } from '../../collection/store/memory-store.ts';
import type { Store } from '../../collection/store/store.ts';
import type { LabelValues } from '../../exports/identify/answers.ts';
import { InputError } from '../../mesh/input-error.ts';
import { fileStore, STORE_FOLDER } from '../collection/file-store.ts';
import { readInput } from '../files.ts';
import { keptCatalogue } from './kept-catalogue.ts';
import { bytesOf } from '../../study/bytes-of.ts';
import { membersOf } from '../../study/members.ts';

export interface OpenStudy extends Reference {
  labels: LabelValues[];
  /** Nothing that is written to it reaches the disk. */
  store: Store;
}

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

export const openStudy = (path: string): Promise<OpenStudy> =>
  isFolder(path) ? openFolder(path) : openSaved(path);

async function openFolder(path: string): Promise<OpenStudy> {
  const kept = await keptCatalogue(path);
  if (kept) return { ...kept, meshes: [], store: memoryStore(fileStore(join(path, STORE_FOLDER))) };
  const wasUsed = [STORE_FOLDER, 'specimens.csv'].some((name) => existsSync(join(path, name)));
  throw wasUsed
    ? new InputError(
        `Its collection is unfinished, is from another release, or has lost its ${STORE_FOLDER} folder.`,
        'Give its `conformatch collection` command again, which reuses the finished pairs.',
        { file: path },
      )
    : new InputError(
        'This folder holds no collection.',
        'Name the --out folder of `conformatch collection`, or a study that the app has saved.',
        { file: path },
      );
}

async function openSaved(path: string): Promise<OpenStudy> {
  const [{ readStudy }, { readLabels }, { applyLabels }] = await Promise.all([
    import('../../study/stored/archive.ts'),
    import('../../formats/labels.ts'),
    import('../../collection/intake/labelling.ts'),
  ]);
  const { study, results } = await readStudy(readInput(path), path);
  if (study.kind !== 'collection')
    throw new InputError('This study is of one pair.', 'Name a study of a collection.', { file: path });
  const { labels } = study;
  const result = results.collections.find(({ of }) => !of.region)?.result;
  if (!result)
    throw new InputError(
      'This study was saved before its collection had finished.',
      'Open it in the app, and save it again.',
      { file: path },
    );
  const names = result.specimens.map(({ name }) => name);
  const table = labels && (await readLabels(await bytesOf(labels.file), labels.file.name, names));
  return {
    catalogue: catalogueOf(result),
    meshes: membersOf(study).map(({ mesh: { file } }) => ({
      fileName: file.name,
      read: () => bytesOf(file),
    })),
    labels: table ? applyLabels({ ...result, analyses: [] }, table).columns : [],
    store: memoryStore(),
  };
}
