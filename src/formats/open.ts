import { InputError } from '../mesh/input-error.ts';
import { lineAt } from './bytes.ts';
import { damaged } from './faults.ts';
import { gunzip, isGzip } from './gzip.ts';
import { checkLimit } from './limits.ts';
import { meshFormatOf } from './meshes/detect.ts';
import { hasBinaryStlLength } from './meshes/stl-layout.ts';
import { refuseUnsupported } from './unsupported.ts';
import { decodeText, isText, narrowed } from './text.ts';

/** A file's content: unpacked if it is gzipped, in UTF-8 if it was wider, and without a byte-order mark. */
export function openFile(stored: Uint8Array): Uint8Array {
  checkLimit('fileBytes', stored.length);
  const unpacked = isGzip(stored) ? gunzip(stored) : stored;
  if (hasBinaryStlLength(unpacked)) return unpacked;
  const bytes = narrowed(unpacked);
  if (bytes.every((byte) => byte <= 32))
    throw new InputError('The file is empty.', 'Download, copy or export it again.');
  return bytes;
}

/** The content of a file that should be text. `wanted` says what it should hold: "landmarks". */
export function openText(
  stored: Uint8Array,
  fileName: string,
  wanted: string,
): ReturnType<typeof decodeText> {
  const bytes = openFile(stored);
  refuseUnsupported(bytes);
  const meshFormat = meshFormatOf(bytes, fileName);
  if (meshFormat || !isText(bytes)) {
    const content = meshFormat ? `a mesh (${meshFormat})` : 'binary data';
    throw new InputError(`The file holds ${content}, not ${wanted}.`, `Choose a file of ${wanted}.`);
  }
  const decoded = decodeText(bytes);
  if (bytes.includes(0)) {
    throw damaged('The text holds zero bytes, so it is damaged or cut off.', {
      line: lineAt(bytes, bytes.indexOf(0)),
    });
  }
  return decoded;
}
