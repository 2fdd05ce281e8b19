import { InputError } from '../../mesh/input-error.ts';
import type { Landmark } from '../../mesh/mesh.ts';
import type { Vec3 } from '../../numeric/vec3.ts';
import { quoted, seemsCutOff } from '../faults.ts';
import { isMissing } from '../table.ts';

/** Landmark Editor, Morphologika and Checkpoint write this for each coordinate of a missing point. */
export const MISSING_MARK = 9999;

export const markedPosition = ({ position }: Landmark): Vec3 =>
  position ?? [MISSING_MARK, MISSING_MARK, MISSING_MARK];

/** Nearly every cell is of this form, which needs none of the work below. */
const USUAL = /^-?\d{1,20}\.\d+$/;
const PLAIN = /^[-+]?(?:\d+(?:([.,])\d*)?|([.,])\d+)(?:e[-+]?\d+)?$/i;
const GROUPED = /^[-+]?\d{1,3}([.,'\s])\d{3}(?:\1\d{3})*(?!\1)([.,])\d+$/;
const CORRECT = 'Correct it, or write NA for all three coordinates of a missing landmark.';

/** A cell's number and its decimal mark, if it has one. Thousands may be grouped beside decimals. */
function parseNumber(cell: string): { value: number; mark: string | undefined } | null {
  if (USUAL.test(cell)) return { value: Number(cell), mark: '.' };
  const text = cell.normalize('NFKC').replace(/^[−–]/, '-');
  const grouped = GROUPED.exec(text);
  const digits = grouped ? text.replaceAll(grouped[1], '') : text;
  const plain = PLAIN.exec(digits);
  const value = Number(digits.replace(',', '.'));
  return plain && Number.isFinite(value) ? { value, mark: plain[1] ?? plain[2] } : null;
}

export const isNumber = (cell: string): boolean => parseNumber(cell) !== null;

/** Reads the positions of one file, which must keep to one decimal mark: only then is "1,234" not ambiguous. */
export class CoordinateReader {
  private firstDecimal: { mark: string; cell: string; line: number } | null = null;

  /** Null for a missing landmark. Two cells give z = 0. */
  position(cells: readonly string[], line: number): Vec3 | null {
    if (cells.every(isMissing)) return null;
    const values = cells.map((cell) => this.number(cell, line));
    if (values.every((value) => Math.abs(value) === MISSING_MARK)) return null;
    return [values[0], values[1], values[2] ?? 0];
  }

  private number(cell: string, line: number): number {
    const parsed = parseNumber(cell);
    if (!parsed) {
      const problem =
        cell === '' ? 'A coordinate is empty.' : `The coordinate ${quoted(cell)} is not a number.`;
      throw new InputError(problem, CORRECT, { line });
    }
    if (parsed.mark) {
      const first = (this.firstDecimal ??= { mark: parsed.mark, cell, line });
      if (first.mark !== parsed.mark) {
        throw new InputError(
          `${quoted(cell)} and ${quoted(first.cell)} in line ${first.line} have different decimal marks, so one of them may separate thousands.`,
          'Use one decimal mark throughout, and none for thousands.',
          { line },
        );
      }
    }
    return parsed.value;
  }
}

/** The words of a line of coordinates. Commas part them where blanks do not, or stand beside blanks. */
export function coordinateWords(line: string): string[] {
  const words = line.split(/[\s;]+/).map((word) => word.replace(/^,$|,$/, ''));
  return (words.length > 1 ? words : line.split(',')).filter((word) => word !== '');
}

/** A cut inside the last number shows where all the numbers before it have one and the same length. */
export function checkLastNumber(text: string): void {
  const tail = text.slice(-2000);
  const last = /[\s,;][-+]?\d+(\.\d*)?(e[-+]?\d*)?$/i.exec(tail);
  if (!last) return;
  const shapeOf = (decimals = '', exponent = ''): number => decimals.length + exponent.length;
  const earlier = Array.from(
    tail.slice(0, last.index).matchAll(/\d(\.\d+)(e[-+]?\d+)?/gi),
    ([, decimals, exponent]) => shapeOf(decimals, exponent),
  );
  const lineStart = tail.lastIndexOf('\n', last.index);
  const followsCoordinate = /\.\d+(e[-+]?\d+)?[\s,;]*$/i.test(tail.slice(lineStart + 1, last.index));
  // Only a writer that pads with zeros keeps to one length; another may just have dropped a last zero.
  const padded = /\.\d*0(?!\d)/.test(tail.slice(0, last.index));
  const uniform = earlier.length >= 8 && earlier.every((shape) => shape === earlier[0]);
  const endsRowsAlike = /\.\d+(e[-+]?\d+)?\s*$/i.test(tail.slice(Math.max(0, lineStart - 80), lineStart));
  const shortfall = earlier[0] - shapeOf(last[1], last[2]);
  if (uniform && followsCoordinate && endsRowsAlike && shortfall > (padded ? 0 : 2)) {
    throw seemsCutOff('its last number is shorter than all the others', { line: text.split('\n').length });
  }
}
