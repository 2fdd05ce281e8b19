import { min, rollup, sum } from 'd3-array';
import { InputError } from '../mesh/input-error.ts';
import { leastBy } from '../numeric/arrays.ts';
import { quoted } from './faults.ts';
import { nameMatcher, type NameMatcher } from './name-matching.ts';
import { isComment, isMissing, readTable, widthOf, type Row } from './table.ts';
import { isWorkbook, readWorkbook } from './workbook.ts';

/** Specimens' names with their groups. `values` follow `columns`, and are null where the table gives none. */
export interface LabelTable {
  columns: string[];
  rows: { name: string; values: (string | null)[] }[];
  /** A heading such as "name" or "genus" shows that it is meant as labels. */
  hasKnownHeading: boolean;
  warnings: string[];
}

/** Headings of the column of names, the surest first. */
const NAME_HEADINGS = [
  /^(specimen|mesh|file|scan|individual|sample)s?[\s_.-]*(name|id)?$/i,
  /^names?$/i,
  /^(id|catalog(ue)?[\s_.-]*(number|no\.?)?)$/i,
];
const GROUP_HEADING =
  /^(order|family|genus|species|tax(on|a)|group|class|label|sex|population|diet|side)s?$/i;
const TITLE_ROWS = 10;
const LAYOUT =
  'Give it a heading row, a column "name" with the specimens, and a column for each kind of label.';

/**
 * Reads a table of specimens and their labels, such as `name,family,genus`, from text or from a workbook. The
 * column of names, and the sheet, are those that name the most of `specimens`. Faults in other rows do not count.
 */
export async function readLabels(
  bytes: Uint8Array,
  fileName: string,
  specimens: readonly string[] = [],
): Promise<LabelTable> {
  const match = nameMatcher(specimens);
  if (!isWorkbook(bytes)) {
    const { rows, warnings } = readTable(bytes, fileName);
    return labelsOf(rows, warnings, match, fileName);
  }
  const sheets = (await readWorkbook(bytes, fileName)).filter(({ rows }) => rows.length > 1);
  if (sheets.length === 0) throw new InputError('The workbook has no table.', LAYOUT, { file: fileName });
  const { name, rows } = leastBy(
    sheets,
    (sheet) =>
      -matchScore(
        sheet.rows.flatMap(({ cells }) => cells),
        match,
      ),
  );
  return labelsOf(
    rows,
    sheets.length > 1 ? [`The labels come from the sheet ${quoted(name)}.`] : [],
    match,
    fileName,
  );
}

/** How many of the specimens these cells name. Loose matches count a little less, or row numbers would rival 001, 002. */
function matchScore(cells: readonly string[], match: NameMatcher): number {
  const found = cells.flatMap((cell) => match(cell) ?? []);
  const closest = rollup(
    found,
    (own) => min(own, ({ looseness }) => looseness) ?? 0,
    ({ index }) => index,
  );
  return sum(closest.values(), (looseness) => 1 - looseness / 16);
}

function labelsOf(all: readonly Row[], warnings: string[], match: NameMatcher, fileName: string): LabelTable {
  const { headings, body, guess } = splitHeadings(
    all.filter((row) => !isComment(row)),
    match,
    fileName,
  );
  const nameColumn = nameColumnOf(headings, body, match, fileName);
  const namesSome = body.some(({ cells }) => match(cells[nameColumn] ?? ''));
  const counts = (name: string): boolean => !namesSome || !!match(name);
  const isRowNumber = (column: number): boolean =>
    body.every(({ cells }) => /^\d*$/.test(cells[column] ?? ''));
  const labelColumns = [...headings.keys()].filter(
    (column) => column !== nameColumn && (headings[column] !== '' || !isRowNumber(column)),
  );
  const columns = labelColumns.map((column) =>
    headings[column] !== '' && headings.indexOf(headings[column]) === column
      ? headings[column]
      : `${headings[column] || 'column'} ${column + 1}`,
  );

  const rows = new Map<string, { line: number; values: (string | null)[] }>();
  for (const row of body) {
    const fault = (problem: string, nextStep: string): InputError =>
      new InputError(problem, nextStep, { file: fileName, line: row.line });
    const name = (row.cells[nameColumn] ?? '').normalize('NFC');
    if (namesSome && name === '' && matchScore(row.cells, match) === 0) continue;
    if (widthOf(row) > headings.length && (counts(name) || matchScore(row.cells, match) > 0)) {
      throw fault(
        'The row has more cells than the heading row.',
        'Put text that holds a comma in quotation marks.',
      );
    }
    if (name === '') throw fault('The row names no specimen.', 'Fill in its name, or delete the row.');
    const values = labelColumns.map((column) => {
      const cell = row.cells[column] ?? '';
      return /^none$/i.test(cell) || !isMissing(cell) ? cell.normalize('NFC') : null;
    });
    const earlier = rows.get(name);
    if (counts(name) && earlier?.values.some((value, k) => value !== values[k])) {
      throw fault(
        `${quoted(name)} has other labels in line ${earlier.line}.`,
        'Keep one row for each specimen.',
      );
    }
    rows.set(name, earlier ?? { line: row.line, values });
  }
  return {
    columns,
    hasKnownHeading: guess === undefined,
    rows: Array.from(rows, ([name, { values }]) => ({ name, values })),
    warnings: [...warnings, ...(guess ? [guess] : [])],
  };
}

const isHeading = (cell: string): boolean =>
  [...NAME_HEADINGS, GROUP_HEADING].some((heading) => heading.test(cell));

/** Titles go. Without a known heading, the first row is data if it names a specimen, or one of its cells recurs in its column. */
function splitHeadings(
  rows: readonly Row[],
  match: NameMatcher,
  file: string,
): { headings: string[]; body: Row[]; guess?: string } {
  const wide = rows.filter((row) => widthOf(row) > 1);
  if (wide.length < 2)
    throw new InputError('The table needs two rows and two columns at least.', LAYOUT, { file });
  const candidates = wide.slice(0, TITLE_ROWS).filter((row) => row.cells.some(isHeading));
  const known =
    candidates.length > 0 ? leastBy(candidates, (row) => -row.cells.filter(isHeading).length) : null;
  const first = known ?? wide[0];
  const from = rows.slice(rows.indexOf(first));
  const firstText = first.cells.join();
  const others = from.filter(({ cells }) => cells.join() !== firstText);
  const recurs = others.some(({ cells }) =>
    cells.some((cell, column) => cell !== '' && cell === first.cells[column]),
  );
  if (!known && (recurs || matchScore(first.cells, match) > 0)) {
    const width = wide.reduce((most, row) => Math.max(most, widthOf(row)), 0);
    return {
      headings: Array.from({ length: width }, (_, column) => `column ${column + 1}`),
      body: from,
      guess: 'The table has no heading row, so its columns were numbered.',
    };
  }

  return {
    headings: first.cells,
    body: others,
    guess: known
      ? undefined
      : `Line ${first.line} was taken for the heading row. If it is a specimen, add one above it.`,
  };
}

/** Of the columns that name the most specimens, the one with a known heading, or else the first in which no name repeats. */
function nameColumnOf(
  headings: readonly string[],
  body: readonly Row[],
  match: NameMatcher,
  file: string,
): number {
  const cellsOf = (column: number): string[] => body.map(({ cells }) => cells[column] ?? '');
  const matches = headings.map((_, column) => matchScore(cellsOf(column), match));
  const most = matches.reduce((a, b) => Math.max(a, b));
  const best = [...headings.keys()].filter((column) => matches[column] === most);
  const column =
    NAME_HEADINGS.flatMap((pattern) => best.filter((k) => pattern.test(headings[k]))).at(0) ??
    best.find((k) => new Set(cellsOf(k)).size === body.length) ??
    (most > 0 ? best[0] : undefined);
  if (column === undefined) throw new InputError('No column names each specimen once.', LAYOUT, { file });
  return column;
}
