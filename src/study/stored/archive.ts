import { quoted } from '../../formats/faults.ts';
import { limits } from '../../formats/limits.ts';
import { decodeUtf8, encode, narrowed } from '../../formats/text.ts';
import { isZip, readZip, writeZip } from '../../formats/zip.ts';
import { InputError, namingFile } from '../../mesh/input-error.ts';
import { withCommas } from '../../mesh/wording.ts';
import { sum } from '../../numeric/arrays.ts';
import { damagedStudy, notAStudy } from './faults.ts';
import { hashOf } from '../attach.ts';
import { bytesOf } from '../bytes-of.ts';
import { DOCUMENT_NAME, type Work } from '../work.ts';
import { readAnyVersion } from './migration.ts';
import { serialize } from './parts.ts';

/** A zip archive without the 64-bit extension counts its entries in 16 bits. */
const MOST_ENTRIES = 0xffff;

/** Room for the entries' headers, and for deflate's own on data that it cannot shrink. */
const MOST_BYTES = 0.98 * Math.min(limits.fileBytes.most, limits.unpackedBytes.most);

/** A study as one zip archive. One that `readStudy` would refuse for its size is refused here, before any file is read. */
export async function writeStudy(work: Work): Promise<Uint8Array> {
  const { document, files, arrays } = serialize(work);
  const entries = [
    { name: DOCUMENT_NAME, content: encode(`${JSON.stringify(document, null, 1)}\n`) as Uint8Array },
    ...Array.from(arrays, ([name, content]) => ({ name, content })),
  ];
  const size =
    sum(entries.map(({ content }) => content.length)) + sum([...files.values()].map(({ file }) => file.size));
  if (size > MOST_BYTES || entries.length + files.size > MOST_ENTRIES) {
    throw new InputError(
      `The study is too large for one file: ${withCommas(Math.round(size / 1e6))} MB in ${withCommas(files.size)} files.`,
      'Export its results, and keep them beside the meshes.',
    );
  }
  for (const [name, { file }] of files) entries.push({ name, content: await bytesOf(file) });
  return writeZip(entries);
}

/** Throws an InputError that names the file, unless the whole study could be read. */
export async function readStudy(bytes: Uint8Array, fileName: string): Promise<Work> {
  try {
    if (bytes.length === 0) throw damagedStudy('the file is empty');
    if (!isZip(bytes)) throw notAStudy();
    const entries = await unzipped(bytes, fileName);
    // A study that was unpacked and zipped again may have gained a folder.
    const first = entries.find(({ name }) => `/${name}`.endsWith(`/${DOCUMENT_NAME}`));
    if (!first) throw notAStudy();
    const folder = first.name.slice(0, -DOCUMENT_NAME.length);
    const inside = entries.filter(({ name }) => name.startsWith(folder));
    const parts = new Map(inside.map((entry) => [entry.name.slice(folder.length), entry.bytes]));
    const files = new Map(
      [...parts].map(([path, own]) => [path, new File([own as Uint8Array<ArrayBuffer>], path)]),
    );
    const work = await readAnyVersion({ document: parsed(first.bytes), files, arrays: parts });
    // Points belong to a scan's content, so a mesh that was swapped in the archive must not inherit them.
    for (const [path, { hash, file }] of serialize(work).files) {
      const stored = parts.get(path);
      if (stored && hashOf(stored) !== hash)
        throw damagedStudy(`${quoted(file.name)} is not the file that was saved`);
    }
    return work;
  } catch (error) {
    throw namingFile(fileName, error);
  }
}

/** The zip reader's advice is for archives of meshes. */
async function unzipped(bytes: Uint8Array, fileName: string): ReturnType<typeof readZip> {
  try {
    return await readZip(bytes, fileName);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problem, 'Download or copy the study again, or open another copy of it.');
  }
}

function parsed(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(decodeUtf8(narrowed(bytes)) ?? '');
  } catch {
    throw damagedStudy(`${DOCUMENT_NAME} is not JSON in UTF-8`);
  }
}
