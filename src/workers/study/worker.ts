import { expose } from 'comlink';
import { readStudy, writeStudy } from '../../study/archive.ts';
import type { Study } from '../../study/study.ts';
import { bytesOf } from '../pair/bytes-of.ts';

const api = {
  pack: async (study: Study<File>): Promise<Blob> =>
    new Blob([(await writeStudy(study, bytesOf)) as BlobPart]),

  unpack: async (file: File): Promise<Study<File>> =>
    readStudy(await bytesOf(file), file.name, (bytes, name) => new File([bytes as BlobPart], name)),
};

export type StudyApi = typeof api;

expose(api);
