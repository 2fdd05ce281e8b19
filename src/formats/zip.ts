import type { FileEntry } from '@zip.js/zip.js';
import { InputError, namingFile } from '../mesh/input-error.ts';
import { sum } from '../numeric/arrays.ts';
import { concatenate, startsWith } from './bytes.ts';
import { cutOff, damaged, quoted } from './faults.ts';
import { checkLimit } from './limits.ts';
import { encode } from './text.ts';

/** Bytes that need not all be in memory. */
export interface ByteSource {
  size: number;
  /** Up to `end`, or to the last byte if that comes first. */
  readRange(start: number, end: number): Promise<Uint8Array>;
}

/** A file of an archive. It is unpacked when it is read, and only as far. */
export interface ZipEntry extends ByteSource {
  /** A path with forward slashes, which never leaves the archive's folder. */
  name: string;
  /** All of it, with its checksum checked. */
  read(): Promise<Uint8Array>;
}

/** A function as `content` is called when its turn comes, so that one file at a time is in memory. */
interface FileToPack {
  name: string;
  content: Uint8Array | string | (() => Promise<Uint8Array | string> | Uint8Array | string);
}

const SYSTEM_FILE = /(^|\/)(__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i;

const library = (): Promise<typeof import('@zip.js/zip.js')> =>
  import('@zip.js/zip.js/lib/zip-core-native.js');

export const isZip = (bytes: Uint8Array): boolean =>
  startsWith(bytes, 'PK\x03\x04') || startsWith(bytes, 'PK\x05\x06');

export const inMemory = (bytes: Uint8Array): ByteSource => ({
  size: bytes.length,
  readRange: async (start, end) => new Uint8Array(bytes.subarray(start, end)),
});

/** Lists the files of an archive in its order, without folders and what operating systems add. */
export async function openZip(source: ByteSource, fileName: string): Promise<ZipEntry[]> {
  const { Reader, ZipReader, ERR_EOCDR_NOT_FOUND } = await library();
  if (!isZip(await source.readRange(0, 4)))
    throw new InputError('The file is not a zip archive.', 'Choose another file.', { file: fileName });
  const reader = Object.assign(new Reader(source), {
    size: source.size,
    readUint8Array: (start: number, length: number) => source.readRange(start, start + length),
  });
  const options = { useWebWorkers: false, checkCrc32: true, filenameValidation: 'tolerant' } as const;
  const listed = await new ZipReader(reader, options).getEntries().catch((error: Error) => {
    const fault =
      error.message === ERR_EOCDR_NOT_FOUND
        ? cutOff('it ends before its list of files')
        : damaged('The zip archive is damaged.');
    throw namingFile(fileName, error instanceof InputError ? error : fault);
  });
  checkLimit('parts', listed.length, { file: fileName });
  const entries = new Map<string, ZipEntry>();
  for (const entry of listed) {
    const name = insideArchive(entry.filename);
    if (entry.directory || entry.filename.endsWith('\\') || SYSTEM_FILE.test(name)) continue;
    if (entries.has(name)) throw namingFile(fileName, damaged(`The archive holds ${quoted(name)} twice.`));
    const upTo = (end: number): Promise<Uint8Array> =>
      unpack(entry, end).catch((error: unknown) => Promise.reject(namingFile(fileName, error)));
    entries.set(name, {
      name,
      size: entry.uncompressedSize,
      read: () => upTo(Infinity),
      readRange: async (start, end) => (await upTo(end)).subarray(start, end),
    });
  }
  return [...entries.values()];
}

/** Unpacks a whole archive. */
export async function readZip(
  bytes: Uint8Array,
  fileName: string,
): Promise<{ name: string; bytes: Uint8Array }[]> {
  const entries = await openZip(inMemory(bytes), fileName);
  checkLimit('unpackedBytes', sum(entries.map(({ size }) => size)), { file: fileName });
  const files = [];
  for (const { name, read } of entries) files.push({ name, bytes: await read() });
  return files;
}

/** The same files give the same bytes. */
export async function writeZip(files: readonly FileToPack[]): Promise<Uint8Array<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  await streamZip(files, (chunk) => chunks.push(chunk));
  return concatenate(chunks);
}

/** Hands the archive to `write` piece by piece. It may be of any size. */
export async function streamZip(
  files: readonly FileToPack[],
  write: (chunk: Uint8Array) => void,
): Promise<void> {
  const { Uint8ArrayReader, ZipWriter } = await library();
  const options = { useWebWorkers: false, lastModDate: new Date(2000, 0, 1), extendedTimestamp: false };
  const zip = new ZipWriter(new WritableStream({ write: (chunk) => void write(chunk) }), options);
  for (const { name, content } of files) {
    const made = typeof content === 'function' ? await content() : content;
    await zip.add(insideArchive(name), new Uint8ArrayReader(typeof made === 'string' ? encode(made) : made));
  }
  await zip.close();
}

function insideArchive(path: string): string {
  const parts = path.replace(/^[a-z]:(?=[/\\])/i, '').split(/[/\\]/);
  return parts.filter((part) => !/^\.{0,2}$/.test(part)).join('/');
}

/** The first `end` bytes, or all if there are no more. */
async function unpack(entry: FileEntry, end: number): Promise<Uint8Array> {
  const { ERR_UNSUPPORTED_COMPRESSION } = await library();
  const name = quoted(entry.filename);
  const unsupported = (cause: string): InputError =>
    new InputError(`${name} ${cause}.`, 'Unpack the archive yourself and open its files.');
  if (entry.encrypted) throw unsupported('has a password');
  const wanted = Math.min(end, entry.uncompressedSize);
  checkLimit('unpackedBytes', wanted);
  const bytes = new Uint8Array(wanted);
  const enough = new Error('The rest is not needed.');
  let filled = 0;
  const write = (chunk: Uint8Array): void => {
    bytes.set(chunk.subarray(0, wanted - filled), filled);
    filled += chunk.length;
    if (filled > wanted) throw enough;
  };
  await entry.getData(new WritableStream({ write })).catch((error: Error) => {
    if (filled > wanted && wanted < entry.uncompressedSize) return;
    if (error instanceof InputError) throw error;
    throw error.message === ERR_UNSUPPORTED_COMPRESSION
      ? unsupported('is packed with another method than deflate')
      : damaged(`${name} is damaged: its length or checksum does not match.`);
  });
  return bytes;
}
