import { Zip, ZipDeflate } from 'fflate';
import type { CollectionResult } from '../../../collection/result.ts';
import type { CollectionFile } from '../../../exports/collection/file.ts';
import { collectionFiles } from '../../../exports/collection/files.ts';
import { regionFiles } from '../../../exports/collection/region-files.ts';
import { encode } from '../../../formats/text.ts';
import { InputError } from '../../../mesh/input-error.ts';
import type { Region } from '../../../study/region.ts';
import { bytesOf } from '../../pair/bytes-of.ts';
import type { CollectionSources } from '../sources.ts';
import { labelSpecimens } from './labels.ts';
import { sourceOf } from './source.ts';

export type Exportable = CollectionSources & {
  result: CollectionResult;
  individualColumn?: string | null;
  region?: Region<File>;
  whole?: { region?: Region<File> };
};

/** The most that a zip without 64-bit extensions holds. */
const ZIP_LIMITS = { bytes: 2 ** 32 - 1, files: 2 ** 16 - 1 };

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
    let size = 0;
    const zip = new Zip((error, chunk) => {
      if (error) throw error;
      parts.push(new Blob([chunk as BlobPart]));
      size += chunk.length;
    });
    for (const [index, { name, make }] of files.entries()) {
      const content = await make();
      const entry = new ZipDeflate(name, { level: 4 });
      zip.add(entry);
      entry.push(typeof content === 'string' ? encode(content) : content, true);
      if (size > ZIP_LIMITS.bytes || files.length > ZIP_LIMITS.files)
        throw new InputError('That is more than one zip can hold.', 'Save one folder at a time.');
      onProgress((index + 1) / files.length);
    }
    zip.end();
    return new Blob(parts);
  },
};

async function filesOf({
  result,
  meshes,
  labels,
  individualColumn: individual,
  region,
  whole,
}: Exportable): Promise<CollectionFile[]> {
  const { patches } = whole?.region ?? region ?? {};
  return [
    ...collectionFiles(
      result,
      labels && { ...(await labelSpecimens(labels, result)), individual },
      meshes.map(sourceOf),
    ),
    ...(patches ? regionFiles(patches, bytesOf) : []),
  ];
}
