import { InputError } from '../../mesh/input-error.ts';

/** `evidence` completes "The study is damaged: …". */
export const damagedStudy = (evidence: string): InputError =>
  new InputError(`The study is damaged: ${evidence}.`, 'Open another copy of it.');

export const notAStudy = (): InputError =>
  new InputError('The file is not a Conformatch study.', 'Choose a file that “Save study” wrote.');
