import { cutOff, damaged, quoted } from '../faults.ts';
import type { ParsedLandmarks, Specimen } from '../landmark-file.ts';
import { onOneLine, textLines, type TextLine } from '../text.ts';
import { commonCount, readBlock, writeBlock } from './blocks.ts';
import { CoordinateReader } from './coordinates.ts';

type Sections = Map<string, { line: number; lines: TextLine[] }>;

const isComment = ({ text }: TextLine): boolean => /^['‘’"]/.test(text);

/** Morphologika: sections in brackets. A comment, which by custom is the name, precedes each specimen's points. */
export function readMorphologika(text: string): ParsedLandmarks {
  const sections = sectionsOf(text);
  const points = sections.get('rawpoints');
  if (!points) throw cutOff('it ends before [rawpoints]', { line: textLines(text).at(-1)?.line });
  const [individuals, size, dimensions] = ['individuals', 'landmarks', 'dimensions'].map((name) =>
    countOf(sections, name),
  );
  if (dimensions !== 2 && dimensions !== 3) {
    throw damaged(`The points have ${dimensions} dimensions.`, { line: sections.get('dimensions')?.line });
  }
  const rows = points.lines.filter((line) => !isComment(line));
  const comments = points.lines.length - rows.length === individuals ? commentsOf(points.lines, size) : [];
  if (rows.length !== individuals * size) {
    const counts = `${rows.length} points, not the ${individuals} × ${size} that it counts`;
    const place = { line: (rows.at(-1) ?? points).line };
    throw rows.length < individuals * size
      ? cutOff(`it has ${counts}`, place)
      : damaged(`The file has ${counts}.`, place);
  }
  const names = namesOf(sections, individuals);
  const coordinates = new CoordinateReader();
  const specimens = Array.from({ length: individuals }, (_, index) => ({
    name: names[index] ?? comments[index] ?? '',
    landmarks: readBlock(rows.slice(index * size, (index + 1) * size), dimensions, coordinates),
  }));
  return { specimens, dimensions };
}

function sectionsOf(text: string): Sections {
  const sections: Sections = new Map();
  let lines: TextLine[] = [];
  for (const line of textLines(text)) {
    const name = /^\[ *([a-z]+) *\][,;]*$/i.exec(line.text)?.[1].toLowerCase();
    if (!name) lines.push(line);
    else if (sections.has(name)) throw damaged(`The file has a second [${name}].`, { line: line.line });
    else sections.set(name, { line: line.line, lines: (lines = []) });
  }
  return sections;
}

function countOf(sections: Sections, name: string): number {
  const section = sections.get(name);
  const first = section?.lines.find((line) => !isComment(line));
  const count = Number(first?.text.replace(/[,;]+$/, ''));
  if (Number.isSafeInteger(count) && count > 0) return count;
  throw damaged(`The file does not give a count under [${name}].`, { line: (first ?? section)?.line });
}

/** One comment before each specimen parts the points into blocks, so a wrong size shows at its own block. */
function commentsOf(lines: readonly TextLine[], size: number): string[] {
  const comments: string[] = [];
  let points = 0;
  for (const line of lines) {
    if (!isComment(line)) {
      points++;
    } else if (points % size === 0) {
      comments[points / size] = line.text.slice(1).replace(/^\s*#?\s*/, '');
    } else {
      throw damaged(`The specimen before ${quoted(line.text)} does not have ${size} landmarks.`, {
        line: line.line,
      });
    }
  }
  return comments;
}

function namesOf(sections: Sections, individuals: number): string[] {
  const section = sections.get('names');
  if (!section || section.lines.length === 0) return [];
  const names =
    section.lines.length === individuals ? section.lines : section.lines.filter((line) => !isComment(line));
  if (names.length === individuals) return names.map(({ text }) => text);
  throw damaged(`The file has ${names.length} names for ${individuals} individuals.`, { line: section.line });
}

export function writeMorphologika(specimens: readonly Specimen[]): string {
  const size = commonCount(specimens, 'Morphologika');
  // A name in brackets would start a section.
  const names = specimens.map(
    ({ name }, index) => onOneLine(name).replace(/^\[( *[a-z]+ *)\]/i, '($1)') || `${index + 1}`,
  );
  return [
    ...['[individuals]', specimens.length, '[landmarks]', size, '[dimensions]', 3, '[names]'],
    ...names,
    '[rawpoints]',
    ...specimens.flatMap(({ landmarks }, index) => [`'${names[index]}`, ...writeBlock(landmarks)]),
    '',
  ].join('\n');
}
