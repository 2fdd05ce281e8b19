import { InputError, type Place } from '../mesh/input-error.ts';

/** `evidence` completes "The file is cut off: …". */
export function cutOff(evidence: string, place?: Place): InputError {
  return new InputError(`The file is cut off: ${evidence}.`, 'Download, copy or export it again.', place);
}

/** For a text whose last line has no line end, which whole files may lack too. */
export function seemsCutOff(evidence: string, place?: Place): InputError {
  return new InputError(
    `The file seems to be cut off: its last line has no line end, and ${evidence}.`,
    'Download, copy or export it again. If it is whole, end its last line in a text editor.',
    place,
  );
}

/** A file that breaks its format's rules. `problem` is a whole sentence. */
export function damaged(problem: string, place?: Place): InputError {
  return new InputError(problem, 'Export it again from the program that made it.', place);
}

/** A piece of the user's file, made short and printable for a message. */
export function quoted(text: string): string {
  const printable = text.slice(0, 60).replace(/\p{C}/gu, '?');
  return `"${printable}${text.length > 60 ? '…' : ''}"`;
}
