import { InputError } from '../../mesh/input-error.ts';
import type { Space } from '../space.ts';
import { isMissing, widthOf, type Row } from '../table.ts';
import { isNumber } from './coordinates.ts';
import {
  namedPoints,
  numberedPoints,
  pointsInTurn,
  wordsOf,
  type HeadedPoints,
  type PointColumns,
} from './headings.ts';

/** Where a table keeps its landmarks. Columns that it lacks are −1. */
export interface Layout {
  body: Row[];
  /** The most cells that a row may have. */
  width: number;
  points: PointColumns[];
  label: number;
  specimen: number;
  /** Slicer's column that is 0 for a missing landmark. */
  defined: number;
  space: Space | null;
  warnings: string[];
}

const NAME_COLUMNS =
  'Add a heading row that names the columns: label, x, y, z. With a row for each specimen, name them specimen, x1, y1, z1, x2 and so on.';
const TITLE_ROWS = 50;
/** Headings that programs give to columns of which they know nothing. */
const BLANK_HEADING = /^(.?|(v|x|c|col(umn)?|dim|coord|axis|var|unnamed)?\W*\d+)$/i;
/** Fewer numbers in a row could be one landmark with its normal and colour. */
const LEAST_WIDE = 12;
const LABEL_HEADINGS = [
  /^(label|landmark|lm|point|marker|fiducial)s?( name| label)?$/,
  /^(landmark|lm|point) /,
  /^name$/,
];
const SPECIMEN_HEADING = /^(specimen|individual|subject|sample|file|mesh|scan)( ?(name|id))?$/;

/** The layout that a heading row states, or null if no row names or numbers the coordinates. */
export function headedLayout(rows: readonly Row[]): Layout | null {
  for (const [index, row] of rows.slice(0, TITLE_ROWS).entries()) {
    const holdsNumbers = (column: number): boolean =>
      (rows[index + 1]?.cells.length ?? 0) > row.cells.length || isNumeric(rows.slice(index + 1), column);
    const readings: [Space | null, (heading: Row) => HeadedPoints | null][] = [
      [null, (heading) => namedPoints(heading, 'xyz')],
      ['LPS', (heading) => namedPoints(heading, 'lps')],
      ['RAS', (heading) => namedPoints(heading, 'ras')],
      [null, (heading) => numberedPoints(heading, holdsNumbers)],
    ];
    for (const [space, pointsOf] of readings) {
      const found = pointsOf(row);
      if (!found?.points.length) continue;
      const body = rows.slice(index + 1).filter(({ cells }) => !haveSameCells(cells, row.cells));
      // R leaves out the heading of its row names.
      const shifted =
        found.points[0].columns[0] === 0 &&
        found.points.flatMap(({ columns }) => columns).length === row.cells.length &&
        body.length > 0 &&
        body.every((other) => widthOf(other) === row.cells.length + 1) &&
        hasLabels(body, 0);
      const heading = shifted ? { ...row, cells: ['', ...row.cells] } : row;
      const { points, warnings } = pointsOf(heading) ?? found;
      return { ...namedColumns(heading, body, points), space, warnings };
    }
  }
  return null;
}

const haveSameCells = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((cell, column) => cell === b[column]);

function isNumeric(body: readonly Row[], column: number): boolean {
  const filled = body.map(({ cells }) => cells[column] ?? '').filter((cell) => !isMissing(cell));
  return 2 * filled.filter(isNumber).length > filled.length;
}

function namedColumns(heading: Row, body: Row[], points: PointColumns[]): Omit<Layout, 'space' | 'warnings'> {
  const names = heading.cells.map((cell) => wordsOf(cell).join(' ').toLowerCase());
  const coordinates = new Set(points.flatMap(({ columns }) => columns));
  const others = [...names.keys()].filter((column) => !coordinates.has(column));
  const named = (pattern: RegExp, except = -1): number | undefined =>
    others.find((column) => column !== except && pattern.test(names[column]));
  const hasText = (column: number): boolean =>
    body.some(({ cells }) => cells[column] && !isNumber(cells[column]));
  const firstWithLabels = (except = -1): number | undefined => {
    const candidates = others.filter((column) => column !== except && hasLabels(body, column));
    return candidates.find(hasText) ?? candidates[0];
  };
  const common = { body, width: names.length, points, defined: names.indexOf('defined') };
  const statedSpecimen = named(SPECIMEN_HEADING);
  if (points.length > 1)
    return {
      ...common,
      label: -1,
      specimen: statedSpecimen ?? named(/^(id|name)$/) ?? firstWithLabels() ?? named(/^$/) ?? -1,
    };
  const statedLabel = LABEL_HEADINGS.map((pattern) => named(pattern)).find((column) => column !== undefined);
  const label =
    statedLabel ??
    firstWithLabels(statedSpecimen) ??
    others.find((column) => column !== statedSpecimen && hasText(column)) ??
    -1;
  // "id" and "name" may mean a landmark or a specimen. Where labels repeat, they mean the specimen.
  const labelsRepeat = label >= 0 && !hasLabels(body, label);
  const id = labelsRepeat ? named(/^(id|name)$/, label) : undefined;
  return {
    ...common,
    label,
    specimen: statedSpecimen ?? (id !== undefined && !hasLabels(body, id) ? id : -1),
  };
}

/** Whether a column could label the rows: text or whole numbers, all different. */
function hasLabels(body: readonly Row[], column: number): boolean {
  const seen = new Set<string>();
  return body.every(({ cells }, k) => {
    const cell = cells[column] ?? '';
    return seen.add(cell).size > k && (/^\d+$/.test(cell) || (cell !== '' && !isNumber(cell)));
  });
}

/**
 * The layout of a table that does not name its coordinates, if only one reading makes sense.
 * `namesMeasures` if its headings suggest a table of specimens, such as name, mass, length, width.
 */
export function guessedLayout(rows: readonly Row[]): Layout & { namesMeasures: boolean } {
  const start = firstDataRow(rows);
  if (start < 0) {
    throw new InputError(
      'The content is not landmarks in a known format.',
      'Save them as CSV (label, x, y, z), fcsv, mrk.json, pp, TPS, NTS, Morphologika or pts.',
    );
  }
  const body = rows.slice(start);
  const width = body.reduce((most, row) => Math.max(most, widthOf(row)), 0);
  const filled = [...Array(width).keys()].filter((column) => body.some(({ cells }) => cells[column]));
  const numeric = filled.filter((column) => isNumeric(body, column));
  const numericSet = new Set(numeric);
  const text = filled.filter((column) => !numericSet.has(column));
  const above = rows[start - 1];
  const common = { body, width, defined: -1, space: null };
  const isWide =
    !above && text.join() === '0' && numeric.length === width - 1 && numeric.length >= LEAST_WIDE;
  const inTurn = isWide && numeric.length % 3 === 0 ? pointsInTurn(numeric) : null;
  if (inTurn) return { ...common, ...inTurn, label: -1, specimen: 0, namesMeasures: false };

  const counts = body.every(
    ({ cells }, k) => Number(cells[numeric[0]]) === k + Number(body[0].cells[numeric[0]]),
  );
  const numbered = numeric.length === 4 && hasLabels(body, numeric[0]);
  const mayBeFlat = numeric.length === 3 && text.length === 0 && body.length > 3 && counts;
  if ((numeric.length !== 3 && !numbered) || text.length > 1 || mayBeFlat) {
    throw new InputError(
      `The table has ${numeric.length} columns of numbers and ${text.length} of text, and no heading says which are x, y and z.`,
      NAME_COLUMNS,
      { line: body[0].line },
    );
  }
  const namesMeasures =
    text.length === 1 &&
    above?.cells.length === width &&
    !/label|landmark|^lm|point|marker|fiducial/i.test(above.cells[text[0]]) &&
    numeric.slice(-3).some((column) => !BLANK_HEADING.test(above.cells[column]));
  return {
    ...common,
    namesMeasures,
    points: [{ label: '', columns: numeric.slice(-3) }],
    label: text[0] ?? (numbered ? numeric[0] : -1),
    specimen: -1,
    warnings: above
      ? [`Line ${above.line} does not name x, y and z, so the numbers under it were taken in that order.`]
      : [],
  };
}

/** The first row with numbers, or a missing landmark above it, which unlike a title is labelled as they are. */
function firstDataRow(rows: readonly Row[]): number {
  // Pandas heads unnamed columns with their numbers.
  const numbersColumns =
    rows.length > 1 && /^,?0,1,2$/.test(rows[0].cells.join()) && /\./.test(rows[1].cells.join());
  let start = rows.findIndex(
    ({ cells }, k) => cells.filter(isNumber).length >= 2 && !(k === 0 && numbersColumns),
  );
  const kind = ({ cells }: Row): string => cells[0].replace(/\d+/g, '');
  const isMissingPoint = (row: Row): boolean =>
    row.cells.length >= 3 &&
    row.cells.slice(1).every(isMissing) &&
    (widthOf(row) > 1 || kind(row) === kind(rows[start]));
  while (start > 0 && isMissingPoint(rows[start - 1])) start--;
  return start;
}
