import type { Landmark } from '../../mesh/mesh.ts';
import { damaged, quoted } from '../faults.ts';
import type { TextLine } from '../text.ts';
import { coordinateWords, type CoordinateReader } from './coordinates.ts';

// TPS and Morphologika both keep a specimen as a block of lines with nothing but coordinates.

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
