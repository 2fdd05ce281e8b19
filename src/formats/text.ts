import { analyse, detect } from 'chardet';
import { concatenate, startsWith } from './bytes.ts';
import { quoted } from './faults.ts';
import { checkLimit } from './limits.ts';

const PROBE = 512;
const WIDE_PROBE = 32;
const LEGACY_PROBE = 1 << 18;
const LINES_AT_ONCE = 10_000;
const UTF8 = new TextDecoder('utf-8', { fatal: true });

/** Turns UTF-16 into UTF-8 and drops byte-order marks, for the readers that scan bytes. Other bytes pass unchanged. */
export function narrowed(bytes: Uint8Array): Uint8Array {
  const wide = analyse(bytes.subarray(0, WIDE_PROBE)).find(
    ({ name, confidence }) => name.startsWith('UTF-16') && confidence === 100,
  );
  let narrow = wide ? encode(new TextDecoder(wide.name).decode(bytes)) : bytes;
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

/** Text with LF line ends. An encoding other than UTF-8 is a guess, which a warning names. */
export function decodeText(bytes: Uint8Array): { text: string; warnings: string[] } {
  checkLimit('textBytes', bytes.length);
  const warnings: string[] = [];
  const text = (decodeUtf8(bytes) ?? decodeLegacy(bytes, warnings))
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

function decodeLegacy(bytes: Uint8Array, warnings: string[]): string {
  const encoding = detect(bytes.subarray(0, LEGACY_PROBE))?.replace(
    /^(ASCII|UTF-32.*|ISO-2022.*)$/,
    'latin1',
  );
  const decoder = new TextDecoder(encoding);
  // Unless it streams, Node 20 decodes Windows-1252 as Latin-1 and loses Š, œ and the like.
  const text = decoder.decode(bytes, { stream: true });
  const example = /[^\s,;]{0,20}\P{ASCII}[^\s,;]*/u.exec(text)?.[0] ?? '';
  warnings.push(
    `The text is not valid UTF-8, and was read as ${decoder.encoding}, which gives ${quoted(example)}. If that is wrong, save the file as UTF-8.`,
  );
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
