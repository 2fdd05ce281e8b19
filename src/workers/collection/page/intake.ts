import { takeIn } from '../../../collection/intake/intake.ts';
import { InputError } from '../../../mesh/input-error.ts';
import { someOf } from '../../../mesh/wording.ts';
import { sum } from '../../../numeric/arrays.ts';
import type { Addition } from '../../../study/addition.ts';
import { attach, attachBytes } from '../../../study/attach.ts';
import { nameOf } from '../../../study/members.ts';
import { readAddition } from '../../../study/read-addition.ts';
import { addSpecimens } from '../../../study/specimens.ts';
import type { Attachment, Study } from '../../../study/study.ts';
import { givenFile } from './given-files.ts';
import { chooseLabelTable } from './labels.ts';

/** A file, and where it lay in the folder or archive that it came in. */
export interface Arrival {
  path: string;
  file: File;
}

export type Sorted = Record<'meshes' | 'landmarks' | 'tables', Attachment[]> & { notes: string[] };

/** Files up to this size in all are copied, so that the study outlives their being moved or saved over. */
const COPIED_UP_TO = 2 ** 29;

export const intake = {
  /** Tells meshes, landmarks and tables apart. Throws an InputError if two meshes have one name. */
  async sort(arrivals: Arrival[]): Promise<Sorted> {
    const found = await takeIn(arrivals.map(givenFile));
    const copies = sum([...found.meshes, ...found.landmarks].map(({ size }) => size)) <= COPIED_UP_TO;
    const sorted: Sorted = { meshes: [], landmarks: [], tables: [], notes: found.notes };
    for (const role of ['meshes', 'landmarks', 'tables'] as const) {
      for (const { packed, origin, fileName, read } of found[role]) {
        try {
          sorted[role].push(
            copies || packed ? attachBytes(await read(), fileName) : await attach(origin.file),
          );
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          sorted.notes.push(error.message);
        }
      }
    }
    return sorted;
  },

  /** Reads the files against a study. Throws an InputError if none is of any use. */
  async read(study: Study, { meshes, landmarks, tables, notes }: Sorted): Promise<Addition> {
    const addition = await readAddition(study, meshes, landmarks);
    const names = addSpecimens(study, addition.specimens).specimens.map(nameOf);
    const { chosen, matches, faults, passedOver } = await chooseLabelTable(tables, names);
    if (chosen && !matches && study.labels) {
      const problem = `None of its names is a specimen's, so the labels of ${study.labels.file.name} stay.`;
      faults.unshift(
        new InputError(problem, 'Name each row as its mesh file is named.', { file: chosen.file.name }),
      );
    }
    const labels = matches || !study.labels ? chosen : null;
    if (meshes.length + landmarks.length === 0 && !labels) {
      throw (
        faults[0] ??
        new InputError(
          `No surface, landmark file or table of labels was found. ${notes.join(' ')}`.trim(),
          'Surfaces may be PLY, OBJ, STL, OFF, VTK, VTP or GLB files.',
        )
      );
    }
    const unused = someOf(passedOver.map(({ file }) => file.name));
    const choice = labels && unused ? [`The labels come from ${labels.file.name}. Not used: ${unused}.`] : [];
    return {
      ...addition,
      labels,
      notes: [...faults.map(({ message }) => message), ...notes, ...choice, ...addition.notes],
    };
  },
};
