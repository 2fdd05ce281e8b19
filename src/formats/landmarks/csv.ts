import { InputError } from '../../mesh/input-error.ts';
import type { Landmark } from '../../mesh/mesh.ts';
import { quoted } from '../faults.ts';
import type { ParsedLandmarks, Specimen } from '../landmark-file.ts';
import type { Space } from '../space.ts';
import { isComment, parseTable, widthOf, writeCsv, type Row } from '../table.ts';
import { CoordinateReader } from './coordinates.ts';
import { guessedLayout, headedLayout, type Layout } from './csv-layout.ts';

const UNIT = /^[([]?([mcuµμ]?m|px)[)\]]?$/i;
const SUMMARY = /^(totals?|sum|mean|average):?$/i;
/** The mean of some specimens is a shape too, but their sum is none. */
const SUM = /^(totals?|sum):?$/i;

/** A table with a row for each landmark, or with one for each specimen and headings such as x1, y1, z1. */
export function readCsv(text: string): ParsedLandmarks {
  const rows = parseTable(text).filter((row) => !isComment(row));
  const layout = headedLayout(rows) ?? guessedLayout(rows);
  const { points, space } = layout;
  const { body, warnings } = dataRows(layout);
  const coordinates = new CoordinateReader();
  const specimens = new Map<string | number, Specimen>();
  let name = '';
  for (const row of body) {
    checkRow(row, layout);
    const { cells, line } = row;
    const landmarks = points.map(({ label, columns }): Landmark => {
      const position = coordinates.position(
        columns.map((column) => cells[column]),
        line,
      );
      return {
        label: points.length > 1 ? label : (cells[layout.label] ?? ''),
        position: cells[layout.defined] === '0' ? null : position,
      };
    });
    // Merged cells name a specimen in its first row only.
    name = cells[layout.specimen] || (points.length > 1 ? '' : name);
    const key = points.length > 1 ? line : name;
    const specimen = specimens.get(key);
    if (specimen) specimen.landmarks.push(landmarks[0]);
    else specimens.set(key, { name, landmarks });
  }
  return {
    specimens: [...specimens.values()],
    space,
    dimensions: points.every(({ columns }) => columns.length === 3) ? 3 : 2,
    warnings: [...layout.warnings, ...warnings, ...blankRowWarnings(body, layout)],
  };
}

function checkRow(row: Row, { width, points }: Layout): void {
  const place = { line: row.line };
  if (widthOf(row) > width) {
    throw new InputError(
      `The row has ${widthOf(row)} cells, and the heading row has ${width}. A decimal comma or a comma in a label may have split one.`,
      'Use decimal points, and put labels that hold a comma in quotation marks.',
      place,
    );
  }
  if (points.some(({ columns }) => columns.some((column) => column >= row.cells.length))) {
    throw new InputError(
      `The row ${quoted(row.cells.join(' '))} ends before its last coordinate.`,
      'Complete or delete it. If the file is cut off, save it again.',
      place,
    );
  }
}

/** The rows without the units that may stand above them and the notes that may stand apart below. */
function dataRows(layout: Layout): { body: Row[]; warnings: string[] } {
  const { body, points } = layout;
  const isWide = points.length > 1;
  const label = isWide ? layout.specimen : layout.label;
  const isUnits = ({ cells }: Row): boolean =>
    points[0].columns.every(
      (column) => UNIT.test(cells[column] ?? '') || (cells[label] === '' && cells[column] === '-'),
    );
  const rows = body.slice(body.length > 0 && isUnits(body[0]) ? 1 : 0);
  const end = rows.findLastIndex((row) => widthOf(row) > 1) + 1;
  const gapBefore = (k: number): number => rows[k].line - rows[k - 1].line;
  const hasNotes =
    end > 1 &&
    end < rows.length &&
    gapBefore(end) > gapBefore(end - 1) &&
    !rows[end - 1].cells.join().includes('\n');
  const data = hasNotes ? rows.slice(0, end) : rows;
  const last = data.at(-1);
  if (last && (isWide ? SUM : SUMMARY).test(last.cells[label] ?? '')) {
    throw new InputError(
      `The row ${quoted(last.cells[label])} may be a summary of the others, not a ${isWide ? 'specimen' : 'landmark'}.`,
      'Delete it, or give it another label.',
      { line: last.line },
    );
  }
  return {
    body: data,
    warnings: hasNotes ? [`The text from line ${rows[end].line} on was taken for a note.`] : [],
  };
}

/** Without labels a landmark is known by its place, which a blank row may have been meant to hold. */
function blankRowWarnings(body: readonly Row[], { label, specimen, points }: Layout): string[] {
  const after = body.find((row, k) => k + 1 < body.length && body[k + 1].line > row.line + 1);
  if (!after || label >= 0 || specimen >= 0 || points.length > 1) return [];
  return [
    `Line ${after.line + 1} has no coordinates, and was skipped. If it is a missing landmark, write NA for each.`,
  ];
}

/** True for a table that is meant as landmarks, even if reading it fails. */
export function isLandmarkTable(rows: readonly Row[]): boolean {
  try {
    return headedLayout(rows) !== null || !guessedLayout(rows).namesMeasures;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/**
 * `label,x,y,z`, after a column `specimen` if there are several. A missing landmark has empty coordinates.
 * Points in another space than their mesh's are headed as Slicer heads them, `r,a,s` or `l,p,s`.
 */
export function writeLandmarkCsv(specimens: readonly Specimen[], space: Space | null = null): string {
  const rows = specimens.flatMap(({ name, landmarks }) =>
    landmarks.map(({ label, position }, index) => [
      name,
      label || index + 1,
      ...(position ?? [null, null, null]),
    ]),
  );
  return writeCsv(
    [['specimen', 'label', ...(space?.toLowerCase() ?? 'xyz')], ...rows].map((row) =>
      row.slice(specimens.length > 1 ? 0 : 1),
    ),
  );
}
