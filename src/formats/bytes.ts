import { joined } from '../numeric/joined.ts';

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** One character a byte: for keywords and headers, whatever else lies among them. */
export function latin1(bytes: Uint8Array, start: number, end: number): string {
  let text = '';
  for (let at = start, stop = Math.min(end, bytes.length); at < stop; at++) {
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}

export const startsWith = (bytes: Uint8Array, magic: string, at = 0): boolean =>
  latin1(bytes, at, at + magic.length) === magic;

export const concatenate = (chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> =>
  joined(Uint8Array, chunks);

/** The line, counted from 1, that holds the byte at `offset`. Lines end with LF, CR LF or CR. */
export function lineAt(bytes: Uint8Array, offset: number): number {
  let line = 1;
  for (let at = 0, stop = Math.min(offset, bytes.length - 1); at < stop; at++) {
    if (bytes[at] === 10 || (bytes[at] === 13 && bytes[at + 1] !== 10)) line++;
  }
  return line;
}
