// Files join a collection.
import { specimenName } from '../formats/file-name.ts';
import { giveLandmarks, type GivenSet, type Giving, type Wishes } from './given.ts';
import { addSpecimens, copyChecks } from './specimens.ts';
import type { Attachment, Hash, Specimen, Study } from './study.ts';

/** All that one drop brings, read against the specimens that it is to join. */
export interface Addition {
  specimens: Specimen[];
  landmarkFiles: Attachment[];
  sets: GivenSet[];
  labels: Attachment | null;
  /** New scans that pass through the checked points of those that they replace. */
  heirs: { from: Hash; to: Hash }[];
  /** What was not used, and why. */
  notes: string[];
}

export function add(study: Study, addition: Addition, wishes?: Wishes): Giving {
  const { specimens, landmarkFiles, sets, labels, heirs } = addition;
  const giving = giveLandmarks(addSpecimens(study, specimens), sets, wishes);
  let joined = heirs.reduce((own, { from, to }) => copyChecks(own, from, to), giving.study);
  joined = keepFiles(joined, landmarkFiles, sets);
  if (labels && labels.hash !== study.labels?.hash) joined = { ...joined, labels };
  return { ...giving, study: joined, notes: [...addition.notes, ...giving.notes] };
}

/** A new file is kept unless its sets were all refused. It replaces one of its name that no points come from any more. */
function keepFiles(study: Study, files: Attachment[], sets: GivenSet[]): Study {
  const inUse = new Set(Object.values(study.sources).map(({ hash }) => hash));
  const wasRefused = (hash: Hash): boolean =>
    !inUse.has(hash) && sets.some(({ source }) => source.hash === hash);
  const fresh = files.filter(
    ({ hash, file }) =>
      !wasRefused(hash) &&
      !study.landmarkFiles.some((held) => held.hash === hash && held.file.name === file.name),
  );
  if (fresh.length === 0) return study;
  const names = new Set(fresh.map(({ file }) => specimenName(file.name)));
  const held = study.landmarkFiles.filter(
    ({ hash, file }) => inUse.has(hash) || !names.has(specimenName(file.name)),
  );
  return { ...study, landmarkFiles: [...held, ...fresh] };
}
