import { startsWith, viewOf } from './bytes.ts';
import { quoted } from './faults.ts';
import { checkLimit } from './limits.ts';

const PROBE = 512;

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
    narrow = new TextEncoder().encode(
      wide.width === 4
        ? decodeUtf32(bytes, wide.little)
        : new TextDecoder(wide.little ? 'utf-16le' : 'utf-16be').decode(bytes),
    );
  }
  while (startsWith(narrow, '\xef\xbb\xbf')) narrow = narrow.subarray(3);
  return narrow;
}

/** Whether the start of narrowed bytes is free of the control characters that no text has. */
export const isText = (bytes: Uint8Array): boolean => bytes.subarray(0, PROBE).every((byte) => byte >= 9);

/** Null if the bytes are not valid UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | null {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

/** Text with LF line ends. Text that is not UTF-8 is taken for Windows-1252, with a warning. */
export function decodeText(bytes: Uint8Array): { text: string; warnings: string[] } {
  checkLimit('textBytes', bytes.length);
  const utf8 = decodeUtf8(bytes);
  const text = (utf8 ?? new TextDecoder('windows-1252').decode(bytes))
    .replaceAll('\x1a', '')
    .replaceAll('\ufeff', '')
    // Slicer on Windows leaves a CR in the middle of a row, before its last columns.
    .replace(/\r(?=,\d,\d)/g, '')
    .replace(/\r{1,2}\n|\r/g, '\n');
  if (utf8 !== null) return { text, warnings: [] };
  const sample = textLines(text).find(({ text }) => /\P{ASCII}/u.test(text));
  const reading = sample ? `: line ${sample.line} reads ${quoted(sample.text)}` : '';
  return {
    text,
    warnings: [
      `The file is not UTF-8, and was read as Windows-1252${reading}. If that is wrong, save it as UTF-8.`,
    ],
  };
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
