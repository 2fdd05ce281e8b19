import { concatenate, lineAt, startsWith, viewOf } from './bytes.ts';
import { quoted } from './faults.ts';
import { checkLimit } from './limits.ts';

const PROBE = 512;
const LINES_AT_ONCE = 10_000;
const UTF8 = new TextDecoder('utf-8', { fatal: true });

/** UTF-16 and UTF-32 show by their byte-order mark or, without one, by the zeros beside ASCII letters. */
function wideEncoding(bytes: Uint8Array): { width: 2 | 4; little: boolean } | null {
  if (startsWith(bytes, '\xff\xfe\0\0')) return { width: 4, little: true };
  if (startsWith(bytes, '\0\0\xfe\xff')) return { width: 4, little: false };
  if (startsWith(bytes, '\xff\xfe')) return { width: 2, little: true };
  if (startsWith(bytes, '\xfe\xff')) return { width: 2, little: false };
  const units = Math.min(bytes.length, PROBE) >> 1;
  for (const low of [0, 1]) {
    let letters = 0;
    for (let unit = 0; unit < units; unit++) {
      if (bytes[2 * unit + low] !== 0 && bytes[2 * unit + 1 - low] === 0) letters++;
    }
    if (letters > 0.7 * units) return { width: 2, little: low === 0 };
  }
  return null;
}

function decodeUtf32(bytes: Uint8Array, little: boolean): string {
  const view = viewOf(bytes);
  let text = '';
  for (let at = 4; at + 4 <= bytes.length; at += 4) {
    const code = view.getUint32(at, little);
    text += String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);
  }
  return text;
}

/** Turns UTF-16 and UTF-32 into UTF-8 and drops byte-order marks. Other bytes pass unchanged. */
export function narrowed(bytes: Uint8Array): Uint8Array {
  const wide = wideEncoding(bytes);
  let narrow = bytes;
  if (wide) {
    narrow = encode(
      wide.width === 4
        ? decodeUtf32(bytes, wide.little)
        : new TextDecoder(wide.little ? 'utf-16le' : 'utf-16be').decode(bytes),
    );
  }
  while (startsWith(narrow, '\xef\xbb\xbf')) narrow = narrow.subarray(3);
  return narrow;
}

/** Whether the start of narrowed bytes has hardly any of the control characters that binary data is full of. */
export const isText = (bytes: Uint8Array): boolean =>
  bytes.subarray(0, PROBE).filter((byte) => byte < 9).length < 3;

/** Null if the bytes are not valid UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | null {
  try {
    return UTF8.decode(bytes);
  } catch {
    return null;
  }
}

/** Text with LF line ends. Lines that are not UTF-8 are taken for Windows-1252, with a warning. */
export function decodeText(bytes: Uint8Array): { text: string; warnings: string[] } {
  checkLimit('textBytes', bytes.length);
  const warnings: string[] = [];
  const text = (decodeUtf8(bytes) ?? decodeByLine(bytes, warnings))
    .replaceAll('\x1a', '')
    .replaceAll('\ufeff', '')
    // Slicer on Windows leaves a CR in the middle of a row, before its last columns.
    .replace(/\r(?=,\d,\d)/g, '')
    .replace(/\r{1,2}\n|\r/g, '\n');
  // Each line becomes several objects, so short lines run out of memory long before the limit on bytes.
  let lines = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  checkLimit('textLines', lines);
  return { text, warnings };
}

/** One stray byte should not garble the accents of every other line. */
function decodeByLine(bytes: Uint8Array, warnings: string[]): string {
  const legacy = new TextDecoder('windows-1252');
  let text = '';
  for (let start = 0, end; start < bytes.length; start = end) {
    end = bytes.indexOf(10, start) + 1 || bytes.length;
    const utf8 = decodeUtf8(bytes.subarray(start, end));
    // Unless it streams, Node 20 decodes this as Latin-1 and loses Š, œ and the like.
    const line = utf8 ?? legacy.decode(bytes.subarray(start, end), { stream: true });
    if (utf8 === null && warnings.length === 0) {
      warnings.push(
        `Line ${lineAt(bytes, start)} is not UTF-8, and was read as Windows-1252: ${quoted(line.trim())}. If that is wrong, save the file as UTF-8.`,
      );
    }
    text += line;
  }
  return text;
}

export interface TextLine {
  line: number;
  text: string;
}

/** The lines that are not blank, trimmed. */
export function textLines(text: string): TextLine[] {
  return text
    .split('\n')
    .map((text, index) => ({ line: index + 1, text: text.trim() }))
    .filter(({ text }) => text !== '');
}

/** For formats in which a line end would end the name. */
export const onOneLine = (text: string): string => text.replace(/\p{Cc}+/gu, ' ').trim();

export const encode = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);

/** Ends each line, and never holds them all as one string, which for a large scan would be too long. */
export function encodeLines(count: number, lineOf: (index: number) => string): Uint8Array<ArrayBuffer> {
  const chunks: Uint8Array[] = [];
  for (let start = 0; start < count; start += LINES_AT_ONCE) {
    const length = Math.min(LINES_AT_ONCE, count - start);
    chunks.push(encode(Array.from({ length }, (_, k) => `${lineOf(start + k)}\n`).join('')));
  }
  return concatenate(chunks);
}
