import { fragmentsIn } from '../../../collection/fragments/restorable.ts';
import { restoreFragment } from '../../../collection/fragments/restore-fragment.ts';
import type { Patch } from '../../../collection/regions/find.ts';
import type { CollectionResult } from '../../../collection/result.ts';
import type { CollectionFile, Presentation } from '../../../exports/collection/file.ts';
import { collectionFiles } from '../../../exports/collection/files.ts';
import { regionFiles } from '../../../exports/collection/region-files.ts';
import { pendingRestoration, restoredFiles } from '../../../exports/restored/files.ts';
import { streamZip } from '../../../formats/zip.ts';
import { bytesOf } from '../../../study/bytes-of.ts';
import { labelSpecimens } from './labels.ts';
import { sourceOf } from './source.ts';

export interface Exportable {
  meshes: File[];
  labels: File | null;
  result: CollectionResult;
  individualColumn?: string | null;
  region: { patches: Patch<File>[] | null } | null;
  presentation: Presentation;
}

/** The same files as the command line writes. */
export const exporting = {
  listFiles: async (study: Exportable): Promise<Omit<CollectionFile, 'make'>[]> =>
    (await filesOf(study)).map(({ name, description }) => ({ name, description })),

  async makeFile(study: Exportable, name: string): Promise<Blob> {
    const file = (await filesOf(study)).find((listed) => listed.name === name);
    if (!file) throw new Error(`There is no ${name}.`);
    return new Blob([(await file.make()) as BlobPart]);
  },

  /** Packs one file at a time into blobs, which the browser may keep on disk. `done` runs from 0 to 1. */
  async makeZip(study: Exportable, names: string[], onProgress: (done: number) => void): Promise<Blob> {
    const wanted = new Set(names);
    const files = (await filesOf(study)).filter(({ name }) => wanted.has(name));
    const parts: Blob[] = [];
    await streamZip(
      files.map(({ name, make }, index) => ({
        name,
        content: () => (onProgress(index / files.length), make()),
      })),
      (chunk) => parts.push(new Blob([chunk as BlobPart])),
    );
    return new Blob(parts);
  },
};

async function filesOf({
  result,
  meshes,
  labels,
  individualColumn: individual,
  region,
  presentation,
}: Exportable): Promise<CollectionFile[]> {
  const patches = region?.patches;
  return [
    ...collectionFiles(
      result,
      labels && (await labelSpecimens(labels, { ...result, individual })),
      meshes.map(sourceOf),
      presentation,
    ),
    ...restoredFiles(
      fragmentsIn(result, meshes.map(sourceOf)).map(({ fragment, file }) =>
        pendingRestoration(fragment, () => restoreFragment(result, fragment, file)),
      ),
    ),
    ...(patches ? regionFiles(patches, bytesOf) : []),
  ];
}
