import { expose } from 'comlink';
import { bytesOf } from '../../study/bytes-of.ts';
import { readStudy, writeStudy } from '../../study/stored/archive.ts';
import { readAnyVersion } from '../../study/stored/migration.ts';
import type { Work } from '../../study/work.ts';

const api = {
  pack: async (work: Work): Promise<Blob> => new Blob([(await writeStudy(work)) as BlobPart]),

  unpack: async (file: File): Promise<Work> => readStudy(await bytesOf(file), file.name),

  readAnyVersion,
};

export type StudyApi = typeof api;

expose(api);
