import { specimenName } from '../../../formats/file-name.ts';
import { InputError } from '../../../mesh/input-error.ts';
import { sum } from '../../../numeric/arrays.ts';
import { bytesOf } from '../../pair/bytes-of.ts';
import { inOrderOfName } from '../../../collection/intake/inputs.ts';
import { takeIn as sortFiles } from '../../../collection/intake/intake.ts';
import type { CollectionSources } from '../sources.ts';
import { someOf } from '../../../mesh/wording.ts';
import { chooseLabelTable } from './labels.ts';
import { fileOf, givenFile } from './given-files.ts';

/** A file, and where it lay in the folder or archive that it came in. */
export interface Arrival {
  path: string;
  file: File;
}

export interface Intake {
  sources: CollectionSources;
  /** No mesh or landmark file came, so the result still holds. */
  labelsOnly: boolean;
  /** Held meshes whose place another of the same name has taken. */
  displaced: File[];
  /** What was not used, and why. */
  notes: string[];
}

/** Files up to this size in all are copied, so that the study outlives their being moved or saved over. */
const COPIED_UP_TO = 2 ** 29;

/**
 * Tells meshes, landmarks and labels apart, and joins them to the files that are held. One that is held already
 * changes nothing. Throws an InputError if two arrivals have one name, or if none is of any use.
 */
export async function takeIn(held: CollectionSources, arrivals: Arrival[]): Promise<Intake> {
  const sorted = await sortFiles(arrivals.map(givenFile));

  const size = sum([...sorted.meshes, ...sorted.landmarks].map(({ size }) => size));
  const keep = (list: typeof sorted.meshes): Promise<File[]> =>
    Promise.all(
      list.map(async (found) => (size <= COPIED_UP_TO ? copyOf(await fileOf(found)) : fileOf(found))),
    );
  const meshes = await join(held.meshes, await keep(sorted.meshes), (name) =>
    specimenName(name).toLowerCase(),
  );
  const landmarks = await join(held.landmarks, await keep(sorted.landmarks), specimenName);
  const ordered = inOrderOfName(meshes.files.map((file) => ({ file, fileName: file.name })));
  const { chosen, faults, passedOver } = await chooseLabelTable(
    await keep(sorted.tables),
    ordered.map(({ fileName }) => specimenName(fileName)),
  );
  const labelsOnly = sorted.meshes.length + sorted.landmarks.length === 0;
  if (labelsOnly && !chosen) {
    throw (
      faults[0] ??
      new InputError(
        `No surface, landmark file or table of labels was found. ${sorted.notes.join(' ')}`.trim(),
        'Surfaces may be PLY, OBJ, STL, OFF, VTK, VTP or GLB files.',
      )
    );
  }

  const listed = (files: File[]): string => someOf(files.map(({ name }) => name));
  const notes = [
    ...faults.map(({ message }) => message),
    ...sorted.notes,
    passedOver.length > 0 && `The labels come from ${chosen?.name}. Not used: ${listed(passedOver)}.`,
    held.labels && chosen && `${chosen.name} replaces the labels of ${held.labels.name}.`,
    landmarks.displaced.length > 0 && `New landmarks replace those of ${listed(landmarks.displaced)}.`,
  ];
  return {
    sources: {
      meshes: ordered.map(({ file }) => file),
      landmarks: landmarks.files,
      labels: chosen ?? held.labels,
    },
    labelsOnly,
    displaced: meshes.displaced,
    notes: notes.filter((note): note is string => Boolean(note)),
  };
}

/** One that cannot be read is passed on, for its reader to report. */
const copyOf = (file: File): Promise<File> =>
  bytesOf(file).then(
    (bytes) => new File([bytes as BlobPart], file.name),
    () => file,
  );

/** An arrival takes the place of the held file with its key. */
async function join(
  held: File[],
  arriving: File[],
  keyOf: (fileName: string) => string,
): Promise<{ files: File[]; displaced: File[] }> {
  const byKey = new Map(arriving.map((file) => [keyOf(file.name), file]));
  const [kept, displaced]: File[][] = [[], []];
  for (const file of held) {
    const rival = byKey.get(keyOf(file.name));
    if (!rival) kept.push(file);
    else if (!(await haveSameBytes(file, rival))) displaced.push(file);
  }
  return { files: [...kept, ...arriving], displaced };
}

async function haveSameBytes(a: File, b: File): Promise<boolean> {
  if (a.size !== b.size) return false;
  return Promise.all([bytesOf(a), bytesOf(b)]).then(
    ([first, second]) => first.every((byte, at) => byte === second[at]),
    () => false,
  );
}
