import { unzipSync, zipSync, type Zippable } from 'fflate';
import { InputError, namingFile } from '../mesh/input-error.ts';
import { startsWith, viewOf } from './bytes.ts';
import { crc32 } from './checksums.ts';
import { cutOff, damaged, quoted } from './faults.ts';
import { checkLimit } from './limits.ts';
import { decodeUtf8, encode } from './text.ts';

interface ZipEntry {
  /** A path with forward slashes, which never leaves the archive's folder. */
  name: string;
  bytes: Uint8Array;
}

/** What the directory says of a file, and fflate does not pass on. */
interface Listing {
  name: string;
  crc: number;
  encrypted: boolean;
}

/** The upper half of code page 437, which names are in unless they are in UTF-8 (APPNOTE, appendix D). */
const CODE_PAGE_437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';
const LONGEST_ENDING = 22 + 0xffff;
const SYSTEM_FILE = /(^|\/)(__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i;

export const isZip = (bytes: Uint8Array): boolean =>
  startsWith(bytes, 'PK\x03\x04') || startsWith(bytes, 'PK\x05\x06');

/** The files of an archive in its order, without folders and what operating systems add. Checksums are checked. */
export function readZip(bytes: Uint8Array, fileName: string): ZipEntry[] {
  try {
    checkLimit('fileBytes', bytes.length);
    if (!isZip(bytes)) throw new InputError('The file is not a zip archive.', 'Choose another file.');
    return unpack(bytes, readDirectory(bytes));
  } catch (error) {
    throw namingFile(fileName, error instanceof InputError ? error : damaged('The zip archive is damaged.'));
  }
}

/** The same files give the same bytes. */
export function writeZip(
  files: readonly { name: string; content: Uint8Array | string }[],
): Uint8Array<ArrayBuffer> {
  const entries: Zippable = {};
  for (const { name, content } of files) {
    const path = insideArchive(name);
    if (Object.hasOwn(entries, path)) throw new Error(`Two files of an archive are named ${path}.`);
    entries[path] = typeof content === 'string' ? encode(content) : content;
  }
  return zipSync(entries, { level: 4, mtime: new Date(2000, 0, 1) }) as Uint8Array<ArrayBuffer>;
}

function insideArchive(path: string): string {
  const parts = path.replace(/^[a-z]:(?=[/\\])/i, '').split(/[/\\]/);
  return parts.filter((part) => !/^\.{0,2}$/.test(part)).join('/');
}

function unpack(bytes: Uint8Array, directory: readonly Listing[]): ZipEntry[] {
  const wanted = new Map<string, Listing>();
  let index = 0;
  let total = 0;
  // This pass unpacks nothing, so that a refusal comes before any allocation.
  unzipSync(bytes, {
    filter: ({ name, originalSize, size, compression }) => {
      const listing = directory[index++];
      if (/[/\\]$/.test(name) || SYSTEM_FILE.test(listing.name)) return false;
      if (listing.encrypted || (compression !== 0 && compression !== 8)) {
        const cause = listing.encrypted ? 'has a password' : 'is packed with another method than deflate';
        throw new InputError(
          `${quoted(listing.name)} ${cause}.`,
          'Unpack the archive yourself and open its files.',
        );
      }
      if (wanted.has(name)) throw damaged(`The archive holds ${quoted(listing.name)} twice.`);
      checkLimit('unpackedBytes', (total += Math.max(originalSize, size)));
      wanted.set(name, listing);
      return false;
    },
  });
  const files = unzipSync(bytes, { filter: ({ name }) => wanted.has(name) });
  return Array.from(wanted, ([key, { name, crc }]) => {
    if (crc32(files[key]) !== crc) throw damaged(`${quoted(name)} is damaged: its checksum does not match.`);
    return { name, bytes: files[key] };
  });
}

/** Offsets are those of PKWARE's APPNOTE, sections 4.3.12 to 4.3.16. */
function readDirectory(bytes: Uint8Array): Listing[] {
  const view = viewOf(bytes);
  let end = bytes.length - 22;
  while (!startsWith(bytes, 'PK\x05\x06', end)) {
    if (--end < Math.max(0, bytes.length - LONGEST_ENDING)) throw cutOff('it ends before its list of files');
  }
  let count = view.getUint16(end + 8, true);
  let at = view.getUint32(end + 16, true);
  if (startsWith(bytes, 'PK\x06\x07', end - 20)) {
    const end64 = view.getUint32(end - 12, true);
    [count, at] = [view.getUint32(end64 + 32, true), view.getUint32(end64 + 48, true)];
  }
  checkLimit('parts', count);
  return Array.from({ length: count }, () => {
    if (!startsWith(bytes, 'PK\x01\x02', at)) throw damaged('The archive’s list of files is damaged.');
    const [flags, nameLength, extraLength, commentLength] = [8, 28, 30, 32].map((k) =>
      view.getUint16(at + k, true),
    );
    // macOS writes UTF-8 names without the flag that says so.
    const name = bytes.subarray(at + 46, at + 46 + nameLength);
    const crc = view.getUint32(at + 16, true);
    at += 46 + nameLength + extraLength + commentLength;
    return {
      name: insideArchive(decodeUtf8(name) ?? fromCodePage437(name)),
      crc,
      encrypted: (flags & 1) === 1,
    };
  });
}

const fromCodePage437 = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => (byte < 128 ? String.fromCharCode(byte) : CODE_PAGE_437[byte - 128])).join('');
