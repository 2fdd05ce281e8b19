import { InputError } from '../../mesh/input-error.ts';
import { cutOff, damaged } from '../faults.ts';
import type { ParsedLandmarks } from '../landmark-file.ts';
import { textLines } from '../text.ts';
import { statedUnits } from '../units.ts';
import { readBlock } from './blocks.ts';
import { CoordinateReader } from './coordinates.ts';

/** Amira's and Avizo's landmark sets. The header gives each set a number, under which its points follow. */
export function readAmiraLandmarks(text: string): ParsedLandmarks {
  const count = Number(/^\s*(?:define\s+|n)Markers\s+(\d+)/im.exec(text)?.[1]);
  const sets = Array.from(
    text.matchAll(/Markers\s*\{\s*(?:float|double)\[3\]\s+Coordinates\d*\s*\}[\s=]*(@\d+)/gi),
  );
  if (Number.isNaN(count) || sets.length === 0) {
    throw new InputError('The Amira or Avizo file defines no landmarks.', 'Save the landmark set as ASCII.');
  }
  const units = statedUnits(/\bCoordinates\s+"([^"\n]*)"/i.exec(text)?.[1]);
  const lines = textLines(text).filter(({ text }) => !text.startsWith('#'));
  const coordinates = new CoordinateReader();
  const specimens = sets.map(([, mark]) => {
    const start = lines.findIndex(({ text }) => text === mark) + 1;
    const next = lines.findIndex(({ text }, k) => k >= start && /^@\d+$/.test(text));
    const block = start === 0 ? [] : lines.slice(start, next < 0 ? undefined : next);
    if (block.length !== count) {
      const counts = `${block.length} points under ${mark}, not the ${count} that it defines`;
      const place = { line: (block.at(-1) ?? lines[lines.length - 1]).line };
      throw block.length < count && next < 0
        ? cutOff(`it has ${counts}`, place)
        : damaged(`The file has ${counts}.`, place);
    }
    return { name: '', landmarks: readBlock(block, 3, coordinates).map((point) => ({ ...point, ...units })) };
  });
  return { specimens };
}
