import { InputError } from '../../mesh/input-error.ts';
import type { Landmark } from '../../mesh/mesh.ts';
import { damaged, quoted } from '../faults.ts';
import type { Specimen } from '../landmark-file.ts';
import type { TextLine } from '../text.ts';
import { coordinateWords, type CoordinateReader } from './coordinates.ts';

// Several formats keep a specimen as a block of lines with nothing but coordinates.

export function readBlock(
  lines: readonly TextLine[],
  dimensions: number,
  coordinates: CoordinateReader,
): Landmark[] {
  return lines.map(({ text, line }) => {
    const words = coordinateWords(text);
    if (words.length !== dimensions)
      throw damaged(`${quoted(text)} should be ${dimensions} coordinates.`, { line });
    return { label: '', position: coordinates.position(words, line) };
  });
}

/** A missing landmark is NA, as geomorph wants it. */
export const writeBlock = (landmarks: readonly Landmark[]): string[] =>
  landmarks.map(({ position }) => position?.join(' ') ?? 'NA NA NA');

/** The number of landmarks, for a format that needs it to be the same in every specimen. */
export function commonCount(specimens: readonly Specimen[], format: string): number {
  const size = specimens[0].landmarks.length;
  const odd = specimens.find(({ landmarks }) => landmarks.length !== size);
  if (!odd) return size;
  throw new InputError(
    `${format} needs the same number of landmarks in every specimen, but ${quoted(odd.name)} has ${odd.landmarks.length} and ${quoted(specimens[0].name)} has ${size}.`,
    'Save them as TPS or CSV.',
  );
}
