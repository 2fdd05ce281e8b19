import type { Landmark } from '../../mesh/mesh.ts';
import { cutOff, damaged } from '../faults.ts';
import type { ParsedLandmarks } from '../landmark-file.ts';
import { onOneLine, textLines } from '../text.ts';
import { CoordinateReader, markedPosition } from './coordinates.ts';

/** IDAV Landmark Editor: a version, a count, then a label and three coordinates a line. */
export function readPts(text: string): ParsedLandmarks {
  const [version, countLine = version, ...lines] = textLines(text);
  const count = Number(countLine.text);
  if (!Number.isInteger(count))
    throw damaged('The second line should count the points.', { line: countLine.line });
  if (lines.length < count) {
    throw cutOff(`it has ${lines.length} of its ${count} points`, { line: (lines.at(-1) ?? countLine).line });
  }
  if (lines.length > count) {
    throw damaged(`The file goes on after the ${count} points that it counts.`, { line: lines[count].line });
  }
  const coordinates = new CoordinateReader();
  const labelled = lines.some(({ text }) => text.split(/\s+/).length > 3);
  const landmarks = lines.map(({ text, line }): Landmark => {
    const words = text.split(/(\s+)/);
    if (words.length < (labelled ? 7 : 5))
      throw damaged('A point has fewer than three coordinates.', { line });
    const cells = words.slice(-5).filter((_, k) => k % 2 === 0);
    const label = words.slice(0, -6).join('');
    const inQuotes = /^"(.*)"$/s.exec(label)?.[1].replace(/\\(["\\])/g, '$1');
    return { label: inQuotes ?? label, position: coordinates.position(cells, line) };
  });
  return { specimens: [{ name: '', landmarks }] };
}

/** Labels are quoted where R, and so Morpho, would split them or see a comment. */
export function writePts(landmarks: readonly Landmark[]): string {
  const lines = landmarks.map((landmark) => {
    const { label } = landmark;
    const name = /^[^\s"'#\\\p{Cc}]+$/u.test(label)
      ? label
      : `"${onOneLine(label).replace(/["\\]/g, '\\$&')}"`;
    return [name, ...markedPosition(landmark)].join('  ');
  });
  return ['Version 1.0', landmarks.length, ...lines, ''].join('\n');
}
