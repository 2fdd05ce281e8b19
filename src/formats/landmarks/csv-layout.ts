import { InputError } from '../../mesh/input-error.ts';
import { quoted } from '../faults.ts';
import type { Space } from '../space.ts';
import { isMissing, widthOf, type Row } from '../table.ts';
import { isNumber } from './coordinates.ts';

/** Where a table keeps its landmarks. Columns that it lacks are −1. */
export interface Layout {
  body: Row[];
  /** The most cells that a row may have. */
  width: number;
  /** The columns of x, y and perhaps z. Several such points mean that each row is a specimen. */
  points: { label: string; columns: number[] }[];
  label: number;
  specimen: number;
  /** Slicer's column that is 0 for a missing landmark. */
  defined: number;
  space: Space | null;
  warnings: string[];
}

const NAME_COLUMNS = 'Add a heading row that names the columns: label, x, y, z.';
const TITLE_ROWS = 50;
const FILLER = /^(coord(inate)?s?|pos(ition)?|axis|value|raw|in|[mcuµμ]?m|px)$/;
const LABEL_HEADINGS = [
  /^(label|landmark|lm|point|marker|fiducial)s?( name| label)?$/,
  /^(landmark|lm|point) /,
  /^name$/,
];
const SPECIMEN_HEADING = /^(specimen|individual|subject|sample|file|mesh|scan)( ?(name|id))?$/;

/** "X (mm)", "coordX" and "L1.x" give "x mm", "coord x" and "L 1 x". */
const wordsOf = (heading: string): string[] =>
  heading.slice(0, 200).match(/\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{L}+|\d+/gu) ?? [];

/** The axis that a heading names, and what else it says. */
function axisOf(heading: string, letters: string): { axis: number; stem: string } | null {
  const words = wordsOf(heading).filter((word) => !FILLER.test(word.toLowerCase()));
  const at = words.findLastIndex((word) => word.length === 1 && letters.includes(word.toLowerCase()));
  if (at < 0 || (at > 0 && at < words.length - 1)) return null;
  return { axis: letters.indexOf(words[at].toLowerCase()), stem: words.toSpliced(at, 1).join('') };
}

function pointsOf({ cells, line }: Row, letters: string): Layout['points'] {
  const byStem = new Map<string, number[]>();
  const repeated: string[] = [];
  cells.forEach((heading, column) => {
    const found = axisOf(heading, letters);
    if (!found || (letters !== 'xyz' && found.stem !== '')) return;
    const columns = byStem.get(found.stem) ?? [];
    if (found.axis in columns) repeated.push(heading);
    columns[found.axis] = column;
    byStem.set(found.stem, columns);
  });
  const points = Array.from(byStem, ([label, columns]) => ({ label, columns })).filter(
    ({ columns }) => 0 in columns && 1 in columns && (letters === 'xyz' || 2 in columns),
  );
  if (points.length > 0 && repeated.length > 0) {
    throw new InputError(`Two columns are headed ${quoted(repeated[0])}.`, 'Delete or rename one of them.', {
      line,
    });
  }
  const plain = points.find(({ label }) => label === '');
  return plain ? [plain] : points;
}

/** The layout that a heading row states, or null if no row names the coordinates. */
export function headedLayout(rows: readonly Row[]): Layout | null {
  const systems = [
    ['xyz', null],
    ['lps', 'LPS'],
    ['ras', 'RAS'],
  ] as const;
  for (const [index, row] of rows.slice(0, TITLE_ROWS).entries()) {
    for (const [letters, space] of systems) {
      if (pointsOf(row, letters).length === 0) continue;
      const headingText = row.cells.join();
      const body = rows.slice(index + 1).filter(({ cells }) => cells.join() !== headingText);
      // R leaves out the heading of its row names.
      const shifted =
        row.cells.length === 3 && body.length > 0 && body.every((other) => widthOf(other) === 4);
      const heading = shifted && hasLabels(body, 0) ? { ...row, cells: ['', ...row.cells] } : row;
      return { ...namedColumns(heading, body, pointsOf(heading, letters)), space };
    }
  }
  return null;
}

function namedColumns(heading: Row, body: Row[], points: Layout['points']): Omit<Layout, 'space'> {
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
  const common = { body, width: names.length, points, defined: names.indexOf('defined'), warnings: [] };
  const statedSpecimen = named(SPECIMEN_HEADING);
  if (points.length > 1) return { ...common, label: -1, specimen: statedSpecimen ?? firstWithLabels() ?? -1 };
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
  const cells = body.map((row) => row.cells[column] ?? '');
  return (
    new Set(cells).size === cells.length &&
    cells.every((cell) => /^\d+$/.test(cell) || (cell && !isNumber(cell)))
  );
}

/** The layout of a table that does not name its coordinates, if only one reading makes sense. */
export function guessedLayout(rows: readonly Row[]): Layout {
  const start = firstDataRow(rows);
  if (start < 0) {
    throw new InputError(
      'The content is not landmarks in a known format.',
      'Save them as CSV (label, x, y, z), fcsv, mrk.json, pp, TPS, Morphologika or pts.',
    );
  }
  const body = rows.slice(start);
  const width = body.reduce((most, row) => Math.max(most, widthOf(row)), 0);
  const isNumeric = (column: number): boolean => {
    const filled = body.map(({ cells }) => cells[column] ?? '').filter((cell) => !isMissing(cell));
    return 2 * filled.filter(isNumber).length > filled.length;
  };
  const filled = [...Array(width).keys()].filter((column) => body.some(({ cells }) => cells[column]));
  const numeric = filled.filter(isNumeric);
  const text = filled.filter((column) => !numeric.includes(column));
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
  const above = rows[start - 1];
  return {
    body,
    width,
    points: [{ label: '', columns: numeric.slice(-3) }],
    label: text[0] ?? (numbered ? numeric[0] : -1),
    specimen: -1,
    defined: -1,
    space: null,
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
