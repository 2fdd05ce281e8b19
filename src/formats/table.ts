import Papa from 'papaparse';
import { InputError, namingFile } from '../mesh/input-error.ts';
import { leastBy } from '../numeric/arrays.ts';
import { openText } from './open.ts';

export interface Row {
  line: number;
  /** Trimmed. */
  cells: string[];
}

/** A tie goes to the earlier: a table with tabs or semicolons often has commas in its cells. */
const DELIMITERS = ['\t', ';', '|', ','];
const BLANKS = ' ';
const SAMPLE_ROWS = 200;
const SAMPLE_LENGTH = 1 << 18;
const DECIMAL_COMMA = /^[-+−]?[\d.]*,\d+(e[-+]?\d+)?$/i;

/** What a spreadsheet would run as a formula, and text that would look like such a thing escaped. */
const FORMULA = /^'*[=+\-@\t\r]/;

/** Reads a table as a spreadsheet saves it, without its blank rows. */
export function readTable(bytes: Uint8Array, fileName: string): { rows: Row[]; warnings: string[] } {
  try {
    const { text, warnings } = openText(bytes, fileName, 'rows and columns');
    return { rows: parseTable(text), warnings };
  } catch (error) {
    throw namingFile(fileName, error);
  }
}

/** Numbers stay numbers and text stays text: an apostrophe goes before text that would run as a formula. */
export function writeCsv(rows: readonly (readonly (string | number | null)[])[]): string {
  const csv = Papa.unparse([...rows], {
    newline: '\n',
    escapeFormulae: FORMULA,
    quotes: (cell: unknown) => typeof cell === 'string' && /[\t;|]/.test(cell),
  });
  return `${csv}\n`;
}

/** The same apostrophe, for a table that is not written by `writeCsv`. */
export const withoutFormula = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);

/** The rows of a text with LF line ends, with the apostrophes of `writeCsv` taken off. */
export function parseTable(text: string): Row[] {
  const unescaped = (cell: string): string =>
    cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
  const rows = splitRows(text);
  return text.includes("'") ? rows.map(({ line, cells }) => ({ line, cells: cells.map(unescaped) })) : rows;
}

/** The rows that are not blank. Finds the delimiter, unless Excel's "sep=" line states it. */
export function splitRows(text: string): Row[] {
  const stated = /^"?sep=([\t;|,])"?[\t;|,]*(?=\n)/i.exec(text);
  const body = text.slice(stated?.[0].length);
  const { rows, brokenLine } = split(body, stated?.[1] ?? delimiterOf(body));
  if (brokenLine === null) return rows;
  throw new InputError(
    'A quotation mark opens a cell but does not close it.',
    'Close or remove it. If the file is cut off, save it again.',
    { line: brokenLine },
  );
}

/** The number of cells up to the last that is not empty. */
export const widthOf = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== '') + 1;

/** A spreadsheet pads a comment to the width of the table. */
export const isComment = (row: Row): boolean =>
  widthOf(row) === 1 && (row.cells.length === 1 ? /^#/ : /^#\s/).test(row.cells[0]);

export const isMissing = (cell: string): boolean =>
  /^(|-?nan|#?n\/?a|null|none|missing|[-–—?.])$/i.test(cell);

function delimiterOf(text: string): string {
  // The trials see only the start of a long text, but of the widest table still two rows.
  const sample = text.slice(0, text.indexOf('\n', text.indexOf('\n') + SAMPLE_LENGTH) + 1 || undefined);
  const trials = [...DELIMITERS, BLANKS].map((delimiter) => {
    const { rows, brokenLine } = split(sample, delimiter, SAMPLE_ROWS);
    const widths = rows.map(widthOf).filter((width) => width > 1);
    const commonest = Math.max(0, ...widths.map((width) => widths.filter((other) => other === width).length));
    const withDecimalCommas = rows.filter(({ cells }) => cells.some((cell) => DECIMAL_COMMA.test(cell)));
    return {
      delimiter,
      // How many rows it splits, how many of them alike, and in a tie into how many cells.
      score: (widths.length + commonest) / (brokenLine === null ? 1 : 2) - 1 / Math.max(2, ...widths),
      splitsMost: 2 * widths.length >= rows.length,
      hasDecimalCommas: withDecimalCommas.length > 0 && 2 * withDecimalCommas.length >= widths.length,
    };
  });
  const plausible = trials.filter(({ splitsMost }) => splitsMost);
  const byDecimalCommas = plausible.find(({ hasDecimalCommas }) => hasDecimalCommas);
  const marked = plausible.filter(({ delimiter }) => delimiter !== BLANKS);
  return (byDecimalCommas ?? leastBy(marked.length > 0 ? marked : trials, ({ score }) => -score)).delimiter;
}

function split(text: string, delimiter: string, preview = 0): { rows: Row[]; brokenLine: number | null } {
  const rows: Row[] = [];
  let brokenLine: number | null = null;
  let line = 1;
  // Row by row, so that a long table is held only once.
  Papa.parse<string[]>(withoutPadding(text, delimiter), {
    ...{ delimiter, newline: '\n', preview },
    step({ data: cells, errors }) {
      const row = { line, cells };
      if (errors.some(({ type }) => type === 'Quotes')) brokenLine ??= line;
      cells.forEach((cell, column) => {
        if (cell.includes('\n')) line += cell.split('\n').length - 1;
        cells[column] = cell.trim();
      });
      line++;
      if (widthOf(row) > 0) rows.push(row);
    },
  });
  return { rows, brokenLine };
}

/** Papa Parse sees a quoted cell only if no blank precedes it, and takes each of several blanks for a delimiter. */
function withoutPadding(text: string, delimiter: string): string {
  if (delimiter !== BLANKS && !text.includes(' "')) return text;
  if (delimiter !== BLANKS)
    return text.replace(new RegExp(`(?<=^|[${delimiter}]) *((?:"[^"]*")+)`, 'gm'), '$1');
  return text.replace(/("[^"\n]*")|[^\S\n]+/g, (_, cell?: string) => cell ?? ' ').replace(/^ | $/gm, '');
}
