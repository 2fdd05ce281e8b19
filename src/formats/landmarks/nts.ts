import type { Landmark } from '../../mesh/mesh.ts';
import { cutOff, damaged } from '../faults.ts';
import type { ParsedLandmarks, Specimen } from '../landmark-file.ts';
import { onOneLine, textLines, type TextLine } from '../text.ts';
import { commonCount } from './blocks.ts';
import { CoordinateReader, coordinateWords, markedPosition, MISSING_MARK } from './coordinates.ts';

/** A rectangular matrix: its rows, its columns, whether values are missing and as what, and the dimensions. */
const HEADER =
  /^1\s+(\d+)([LBE]?)\s+(\d+)([LBE]?)\s+[01](?:\s+([-+]?[\d.]+))?(?:\s+dim\s*=\s*([23]))?(?:\s+([-+]?[\d.]+))?$/i;

const contentLines = (text: string): TextLine[] => textLines(text).filter(({ text }) => !/^["']/.test(text));
const wordsOf = (lines: readonly TextLine[]): TextLine[] =>
  lines.flatMap(({ text, line }) => coordinateWords(text).map((word) => ({ text: word, line })));

/** Four whole numbers could also be the first row of a table, but then the next row is as long. */
export function isNts(head: string): boolean {
  const [first, next] = contentLines(head);
  if (!first || !HEADER.test(first.text)) return false;
  return (
    /[a-z]/i.test(first.text) || (next !== undefined && wordsOf([next]).length !== wordsOf([first]).length)
  );
}

/**
 * Rohlf's NTSYSpc matrix, which Landmark Editor calls DTA. A row is a specimen or, if there are only as many
 * columns as dimensions, a landmark. Row labels are a list before the numbers (L), or begin (B) or end (E) each row.
 */
export function readNts(text: string): ParsedLandmarks {
  const [header, ...lines] = contentLines(text);
  const [, rowCount, rowLabels, columnCount, columnLabels, early, stated, late] =
    HEADER.exec(header.text.toUpperCase()) ?? [];
  const [rows, columns, missingCode] = [rowCount, columnCount, early ?? late].map(Number);
  const dimensions = (stated ? stated === '2' : columns % 3 !== 0) ? 2 : 3;
  if (columns === 0 || columns % dimensions !== 0) {
    throw damaged(`The header’s ${columns} columns make no whole number of landmarks.`, {
      line: header.line,
    });
  }
  const inRow = rowLabels === 'B' || rowLabels === 'E' ? 1 : 0;
  const skipped = columnLabels ? columns : 0;
  const needed = skipped + rows * (columns + inRow);
  const { list, words } =
    rowLabels === 'L' ? splitList(lines, rows, needed) : { list: [], words: wordsOf(lines) };
  if (words.length !== needed) {
    const counts = `${words.length} values, not the ${needed} that its header counts`;
    const place = { line: (lines.at(-1) ?? header).line };
    throw words.length < needed
      ? cutOff(`it has ${counts}`, place)
      : damaged(`The file has ${counts}.`, place);
  }

  const coordinates = new CoordinateReader();
  const pointAt = (start: number): Landmark => {
    const cells = words.slice(start, start + dimensions).map(({ text }) => text);
    const isMissing = cells.some((cell) => Number(cell.replace(',', '.')) === missingCode);
    return { label: '', position: isMissing ? null : coordinates.position(cells, words[start].line) };
  };
  const read = Array.from({ length: rows }, (_, row): Specimen => {
    const start = skipped + row * (columns + inRow);
    const [name, first] = rowLabels === 'B' ? [start, start + 1] : [start + columns, start];
    return {
      name: inRow ? words[name].text : (list[row] ?? ''),
      landmarks: Array.from({ length: columns / dimensions }, (_, k) => pointAt(first + dimensions * k)),
    };
  });
  const asOne = (): Specimen => ({
    name: '',
    landmarks: read.map(({ name, landmarks }) => ({ ...landmarks[0], label: name })),
  });
  return {
    specimens: columns === dimensions ? [asOne()] : read,
    dimensions,
    warnings:
      !stated && columns % 6 === 0
        ? ['The header has no DIM=, so the landmarks were taken to have three coordinates.']
        : [],
  };
}

/** Labels are single words, except that Landmark Editor gives each a line, blanks and all. */
function splitList(
  lines: readonly TextLine[],
  count: number,
  following: number,
): { list: string[]; words: TextLine[] } {
  const afterLines = wordsOf(lines.slice(count));
  if (afterLines.length === following)
    return { list: lines.slice(0, count).map(({ text }) => text), words: afterLines };
  const all = wordsOf(lines);
  return { list: all.slice(0, count).map(({ text }) => text), words: all.slice(count) };
}

/** A blank would end a name, and for geomorph a quotation mark starts a comment, so both become underscores. */
export function writeNts(specimens: readonly Specimen[]): string {
  const columns = 3 * commonCount(specimens, 'NTS');
  const anyMissing = specimens.some(({ landmarks }) => landmarks.some(({ position }) => !position));
  return [
    `1 ${specimens.length}L ${columns} ${anyMissing ? `1 ${MISSING_MARK}` : 0} DIM=3`,
    ...specimens.map(({ name }, index) => onOneLine(name).replace(/[\s"']/g, '_') || index + 1),
    ...specimens.flatMap(({ landmarks }) => [
      '',
      ...landmarks.map((point) => markedPosition(point).join(' ')),
    ]),
    '',
  ].join('\n');
}
