import type { InputError, Place } from '../../mesh/input-error.ts';
import { latin1, lineAt } from '../bytes.ts';
import { cutOff, damaged, quoted } from '../faults.ts';
import type { Scalar, Values } from './values.ts';

const [LF, CR, SPACE, HASH, PLUS, COMMA, MINUS, POINT, SLASH, ZERO, BACKSLASH, LOWER_E] = Array.from(
  '\n\r #+,-./0\\e',
  (character) => character.charCodeAt(0),
);
const LOWER_CASE = 32;
const NO_NUMBER = /^[-+]?(nan?(\(ind\))?|inf(inity)?)$/;
const LONGEST_WORD = 1024;
const EXACT_POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;

/** Reads words and numbers straight from a text's bytes. `#` starts a comment, and `\` continues a line. */
export class Scanner implements Values {
  awaited = 'the end of its data';

  constructor(
    readonly bytes: Uint8Array,
    public offset = 0,
    private readonly end = bytes.length,
  ) {}

  /** Skips blanks, and says whether the line has no more words. */
  atLineEnd(): boolean {
    const { bytes, end } = this;
    while (this.offset < end) {
      const byte = bytes[this.offset];
      if (byte === LF || byte === CR || byte === HASH) return true;
      if (byte <= SPACE) this.offset++;
      else if (this.noBreakSpaceAt(this.offset)) this.offset += 2;
      else if (this.continuationAt(this.offset)) this.nextLine();
      else return false;
    }
    return true;
  }

  /** Skips blanks, line ends and comments, and says whether the text has no more words. */
  atEnd(): boolean {
    while (this.atLineEnd()) {
      if (this.offset >= this.end) return true;
      this.nextLine();
    }
    return false;
  }

  nextLine(): void {
    const { bytes, end } = this;
    let at = this.offset;
    while (at < end && bytes[at] !== LF && bytes[at] !== CR) at++;
    this.offset = Math.min(end, at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1));
  }

  /** The rest of the line, trimmed. Moves on to the next. */
  line(): string {
    const start = this.offset;
    this.nextLine();
    return latin1(this.bytes, start, Math.min(this.offset, start + LONGEST_WORD)).trim();
  }

  /** The next word, in lower case. */
  word(): string {
    const start = this.skipWord();
    return latin1(this.bytes, start, Math.min(this.offset, start + LONGEST_WORD)).toLowerCase();
  }

  /** Moves past the next word if it is `keyword`, which is in lower case. */
  accept(keyword: string): boolean {
    if (this.atEnd()) return false;
    for (let k = 0; k < keyword.length; k++) {
      if ((this.bytes[this.offset + k] | LOWER_CASE) !== (keyword.charCodeAt(k) | LOWER_CASE)) return false;
    }
    if (!this.endsWord(this.offset + keyword.length)) return false;
    this.offset += keyword.length;
    return true;
  }

  expect(keyword: string): void {
    if (!this.accept(keyword)) throw this.unexpected(quoted(keyword));
  }

  /** The nearest double, as `Number` gives it. Takes a decimal comma too, and stops at a slash if asked. */
  number(stopAtSlash = false): number {
    if (this.atEnd()) throw this.ended();
    const { bytes } = this;
    const start = this.offset;
    let at = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
    let mantissa = 0;
    let digits = 0;
    let exponent = 0;
    for (; isDigit(bytes[at]); at++, digits++) mantissa = mantissa * 10 + (bytes[at] - ZERO);
    if (bytes[at] === POINT || (bytes[at] === COMMA && isDigit(bytes[at + 1]))) {
      for (at++; isDigit(bytes[at]); at++, digits++, exponent--)
        mantissa = mantissa * 10 + (bytes[at] - ZERO);
    }
    if ((bytes[at] | LOWER_CASE) === LOWER_E) {
      const sign = bytes[++at] === MINUS ? -1 : 1;
      if (bytes[at] === MINUS || bytes[at] === PLUS) at++;
      if (!isDigit(bytes[at])) throw this.unexpected('a number');
      let power = 0;
      for (; isDigit(bytes[at]); at++) power = power * 10 + (bytes[at] - ZERO);
      exponent += sign * power;
    }
    // Visual C++ prints NaN as 1.#QNAN, which is not a 1 before a comment.
    const windowsNaN = bytes[at] === HASH && bytes[at - 1] === POINT;
    const delimited = (this.endsWord(at) && !windowsNaN) || (stopAtSlash && bytes[at] === SLASH);
    if (digits === 0 || digits > LONGEST_WORD || !delimited) throw this.unexpected('a number');
    this.offset = at;
    // One operation on two exact doubles rounds correctly (Clinger 1990).
    if (mantissa > Number.MAX_SAFE_INTEGER || Math.abs(exponent) >= EXACT_POWERS_OF_TEN.length) {
      return Number(latin1(bytes, start, at).replace(',', '.'));
    }
    const size =
      exponent < 0 ? mantissa / EXACT_POWERS_OF_TEN[-exponent] : mantissa * EXACT_POWERS_OF_TEN[exponent];
    return bytes[start] === MINUS ? -size : size;
  }

  /** A number that must stand on the current line. `missing` is the message if none does. */
  numberOnLine(missing: string): number {
    if (this.atLineEnd()) throw this.fault(missing);
    return this.number();
  }

  /** A whole number that is not negative. */
  count(): number {
    this.atEnd();
    const start = this.offset;
    const count = this.number();
    if (Number.isSafeInteger(count) && count >= 0) return count;
    this.offset = start;
    throw this.unexpected('a count');
  }

  /** Moves to the end of the word that the scanner stands in. */
  finishWord(): void {
    while (!this.endsWord(this.offset)) this.offset++;
  }

  /** Like `number`, but NaN for the words that C and R print for what is none. */
  read(): number {
    if (this.atEnd()) throw this.ended();
    const start = this.offset;
    const second = this.bytes[start + 1];
    if (!isDigit(this.bytes[start]) && !isDigit(second) && NO_NUMBER.test(this.word())) return NaN;
    this.offset = start;
    return this.number();
  }

  /** A coordinate that must stand on the current line. `missing` is the message if none does. */
  coordinate(missing: string): number {
    if (this.atLineEnd()) throw this.fault(missing);
    return this.read();
  }

  /** The numbers up to the line's end. */
  restOfLine(): number[] {
    const numbers: number[] = [];
    while (!this.atLineEnd()) numbers.push(this.read());
    return numbers;
  }

  skip(_type: Scalar, count: number): void {
    for (let k = 0; k < count; k++) this.skipWord();
  }

  require(_type: Scalar, count: number): void {
    if (2 * count - 1 > this.end - this.offset) throw this.ended();
  }

  place(offset = this.offset): Place {
    return { line: lineAt(this.bytes, offset) };
  }

  /** The error for the current line: `problem`, unless the file breaks off in that line. */
  fault(problem: string): InputError {
    const place = this.place();
    this.nextLine();
    return this.offset >= this.bytes.length && !this.endsWithLineEnd()
      ? this.ended()
      : damaged(problem, place);
  }

  /** The error for a next word that is not what was `wanted`. */
  unexpected(wanted: string): InputError {
    const start = this.skipWord();
    for (; this.bytes[this.offset] === HASH; this.finishWord()) this.offset++;
    const found = quoted(latin1(this.bytes, start, Math.min(this.offset, start + LONGEST_WORD)));
    return this.fault(`Found ${found} where ${wanted} should be.`);
  }

  /** False if the file may have been cut inside its last line. */
  endsWithLineEnd(): boolean {
    const last = this.bytes.findLast((byte) => byte > SPACE || byte === LF || byte === CR);
    return last === LF || last === CR;
  }

  ended(): InputError {
    return cutOff(`it ends before ${this.awaited}`, this.place(this.end));
  }

  /** Returns where the word started. */
  private skipWord(): number {
    if (this.atEnd()) throw this.ended();
    const start = this.offset;
    this.finishWord();
    return start;
  }

  private endsWord(at: number): boolean {
    const byte = this.bytes[at];
    return (
      at >= this.end || byte <= SPACE || byte === HASH || this.noBreakSpaceAt(at) || this.continuationAt(at)
    );
  }

  private noBreakSpaceAt(at: number): boolean {
    return this.bytes[at] === 0xc2 && this.bytes[at + 1] === 0xa0;
  }

  private continuationAt(at: number): boolean {
    if (this.bytes[at] !== BACKSLASH) return false;
    let next = at + 1;
    while (this.bytes[next] === SPACE || this.bytes[next] === 9) next++;
    return this.bytes[next] === LF || this.bytes[next] === CR;
  }
}
