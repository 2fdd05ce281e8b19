import { groups, sort } from 'd3-array';
import { InputError } from '../../mesh/input-error.ts';
import { counted, someOf } from '../../mesh/wording.ts';
import { quoted } from '../faults.ts';
import type { Row } from '../table.ts';

/** The columns of a point's x, y and perhaps z. Several in one table mean that each row is a specimen. */
export interface PointColumns {
  label: string;
  columns: number[];
}

export interface HeadedPoints {
  points: PointColumns[];
  warnings: string[];
}

const LONGEST_HEADING = 200;
const WORD = /\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{L}+|\d+/gu;
const FILLER = /^(coord(inate)?s?|pos(ition)?|axis|value|raw)$/i;
/** Only after the axis, since "cm" is also a landmark of the face. "in" and "m" are landmarks of the skull. */
const UNIT = /^([mcuµμ]m|px)$/i;
const CLEAR_UNIT = /\s*(\sin\s+([mcuµμ]?m|px)|[([](in\s+)?([mcuµμ]?m|px|in)[)\]])$/i;
/** What MorphoJ, R and pandas put before the number of a column. */
const NUMBERED = /^(raw ?coord|proc ?coord|coord|var|v|x|)[._ ]?(\d+)$/i;

/** "X (mm)", "coordX" and "L1.x" give "X mm", "coord X" and "L 1 x". */
export const wordsOf = (heading: string): string[] => heading.slice(0, LONGEST_HEADING).match(WORD) ?? [];

const namesSpecimens = (heading: string): boolean =>
  /^(specimen|individual|subject|sample|file|mesh|scan|id$)/i.test(heading);
const namesLandmarks = (heading: string): boolean =>
  /^(label|landmark|lm|point|marker|fiducial|name)s?([ _.-]?(name|label|id|no))?$/i.test(heading);

/** The axis that a heading names at its end or start, and the rest of it, letter for letter. */
function axisOf(heading: string, letters: string, filler: RegExp): { axis: number; stem: string } | null {
  if (heading.length > LONGEST_HEADING) return null;
  const text = heading.replace(CLEAR_UNIT, '');
  const words = [...text.matchAll(WORD)];
  const last = words.findLast(([word]) => !FILLER.test(word) && !UNIT.test(word));
  const first = words.find(([word]) => !filler.test(word));
  const axisIn = ([word]: RegExpExecArray): number =>
    word.length === 1 ? letters.indexOf(word.toLowerCase()) : -1;
  if (last && axisIn(last) >= 0) {
    const stem =
      last === first && !/[^\p{L}\s._([-]/u.test(text.slice(0, last.index)) ? '' : text.slice(0, last.index);
    return { axis: axisIn(last), stem: stem.replace(/[._([-]?\s*$/, '').trim() };
  }
  if (!first || axisIn(first) < 0) return null;
  return { axis: axisIn(first), stem: text.slice(first.index + 1).replace(/^\s*[._-]?\s*/, '') };
}

/** The points whose coordinates a row of headings names, with `letters` for the axes. No point is lost in silence. */
export function namedPoints(heading: Row, letters: string): HeadedPoints {
  // With a row for each specimen, "axis_x" or "pos_x" beside "nasion_x" is one more landmark.
  const isWide = heading.cells.some(namesSpecimens) && !heading.cells.some(namesLandmarks);
  const literal = isWide ? pointsNamed(heading, letters, /^$/) : null;
  return literal && literal.points.length > 1 ? literal : pointsNamed(heading, letters, FILLER);
}

function pointsNamed({ cells, line }: Row, letters: string, filler: RegExp): HeadedPoints {
  const byStem = new Map<string, number[]>();
  const repeated: string[] = [];
  cells.forEach((heading, column) => {
    const found = axisOf(heading, letters, filler);
    if (!found || (letters !== 'xyz' && found.stem !== '')) return;
    const columns = byStem.get(found.stem) ?? [];
    if (found.axis in columns) repeated.push(heading);
    columns[found.axis] = column;
    byStem.set(found.stem, columns);
  });
  const all = Array.from(byStem, ([label, columns]) => ({ label, columns }));
  const points = all.filter(
    ({ columns }) => 0 in columns && 1 in columns && (letters === 'xyz' || 2 in columns),
  );
  if (points.length > 0 && repeated.length > 0) {
    throw new InputError(`Two columns are headed ${quoted(repeated[0])}.`, 'Delete or rename one of them.', {
      line,
    });
  }
  const plain = points.find(({ label }) => label === '');
  if (plain) {
    const others = points.filter((point) => point !== plain).map(({ label }) => quoted(label));
    const used = plain.columns.map((column) => quoted(cells[column])).join(', ');
    const warning = `The coordinates were read from ${used}. The columns of ${someOf(others)} were not read.`;
    return { points: [plain], warnings: others.length > 0 ? [warning] : [] };
  }
  const whole = [...points, ...(letters === 'xyz' ? gluedPoints(cells, points) : [])];
  if (whole.some(({ columns }) => 2 in columns)) checkComplete(all, line);
  return { points: whole.sort((p, q) => p.columns[0] - q.columns[0]), warnings: [] };
}

/** "nasionx", "nasiony" and "nasionz" show their axes only by standing together. */
function gluedPoints(cells: readonly string[], known: readonly PointColumns[]): PointColumns[] {
  const taken = new Set(known.flatMap(({ columns }) => columns));
  return cells.flatMap((heading, start) => {
    const columns = [start, start + 1, start + 2];
    const fits = (nameOf: (axis: string) => string): boolean =>
      columns.every((column, k) => cells[column]?.toLowerCase() === nameOf('xyz'[k]).toLowerCase());
    if (taken.has(start)) return [];
    if (fits((axis) => heading.slice(0, -1) + axis)) return [{ label: heading.slice(0, -1), columns }];
    return fits((axis) => axis + heading.slice(1)) ? [{ label: heading.slice(1), columns }] : [];
  });
}

function checkComplete(points: readonly PointColumns[], line: number): void {
  const partial = points.find(({ columns }) => Object.keys(columns).length === 2);
  if (!partial) return;
  const lacking = 'xyz'[[0, 1, 2].findIndex((axis) => !(axis in partial.columns))];
  throw new InputError(
    `The landmark ${quoted(partial.label)} has no column for ${lacking}.`,
    'Add it, or spell its heading as the other two are spelt.',
    { line },
  );
}

/** The points under headings that only count, such as RawCoord1, RawCoord2 or V1, V2. `holdsNumbers` tells names apart. */
export function numberedPoints(
  { cells }: Row,
  holdsNumbers: (column: number) => boolean,
): HeadedPoints | null {
  const numbered = cells.flatMap((heading, column) => {
    const [, prefix, number] = NUMBERED.exec(heading) ?? [];
    return number ? [{ prefix: prefix.toLowerCase(), number: Number(number), column }] : [];
  });
  const runs = groups(
    sort(numbered, ({ number }) => number),
    ({ prefix }) => prefix,
  ).filter(
    ([, run]) =>
      run.length >= 6 && run[0].number <= 1 && run.every(({ number }, k) => number === run[0].number + k),
  );
  const [, run] = runs.find(([prefix]) => prefix.startsWith('raw')) ?? runs.at(0) ?? [];
  if (!run) return null;
  // A table without headings that R has read and written has its names under V1.
  const hasNames = run.length % 3 === 1 && !holdsNumbers(run[0].column);
  return pointsInTurn(run.slice(hasNames ? 1 : 0).map(({ column }) => column));
}

/** Columns as x, y, z of one landmark after another. Null if they make no whole number of landmarks. */
export function pointsInTurn(columns: readonly number[]): HeadedPoints | null {
  const dimensions = [3, 2].find((size) => columns.length % size === 0);
  if (!dimensions) return null;
  const points = Array.from({ length: columns.length / dimensions }, (_, k) => ({
    label: '',
    columns: columns.slice(dimensions * k, dimensions * (k + 1)),
  }));
  const axes = dimensions === 3 ? 'x, y and z' : 'x and y';
  const warning = `No heading names an axis, so the columns were taken as ${axes} of each of ${counted(points.length, 'landmark')} in turn.`;
  return { points, warnings: [warning] };
}
