import { InputError } from '../mesh/input-error.ts';
import { latin1, lineAt } from './bytes.ts';
import { damaged } from './faults.ts';
import { gunzip, isGzip } from './gzip.ts';
import { checkLimit } from './limits.ts';
import { meshFormatOf } from './meshes/detect.ts';
import { hasBinaryStlLength } from './meshes/stl.ts';
import { decodeText, isText, narrowed } from './text.ts';

/** The older binary kind, and the newer ones, which are zip archives. */
const OFFICE_FILE =
  /^(\xd0\xcf.\xe0|PK.{28}(\[Content_Types\]\.xml|_rels\/|docProps\/|xl\/(work|_rels|draw)|mimetypeapplication))/s;

export const isOfficeFile = (bytes: Uint8Array): boolean => OFFICE_FILE.test(latin1(bytes, 0, 64));

/** Files that are often opened by mistake: how they start, what they are, and what to do. */
const STRANGERS: [RegExp, string, string][] = [
  [
    /^version https:\/\/git-lfs/,
    'a Git LFS pointer, not the data',
    'Fetch the real file with "git lfs pull".',
  ],
  [
    /^\s*<(!doctype html|html)/i,
    'a web page, as a failed download leaves one',
    'Download the file itself again.',
  ],
  [OFFICE_FILE, 'a workbook or document', 'Save the sheet as CSV.'],
  [
    /^(PK\p{Cc}{2}|Rar!|7z\xbc\xaf|BZh\d|\xfd7zXZ|.{257}ustar)/su,
    'an archive',
    'Unpack it and open the files in it.',
  ],
  [/^(\x89PNG|\xff\xd8\xff|%PDF-|II\*\0|MM\0\*)/, 'a picture or document', 'Choose another file.'],
  [
    /^(NRRD0|.{128}DICM|.{344}n[+i]1\0)/s,
    'a volume image',
    'Segment it, for instance in 3D Slicer, and export the surface as PLY.',
  ],
];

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

/** Throws if the bytes are of a well-known kind that is neither mesh, landmarks nor table. */
export function refuseStranger(bytes: Uint8Array): void {
  const head = latin1(bytes, 0, 1024);
  for (const [start, kind, nextStep] of STRANGERS) {
    if (start.test(head)) throw new InputError(`The file is ${kind}.`, nextStep);
  }
}

/** The content of a file that should be text. `wanted` says what it should hold: "landmarks". */
export function openText(
  stored: Uint8Array,
  fileName: string,
  wanted: string,
): ReturnType<typeof decodeText> {
  const bytes = openFile(stored);
  refuseStranger(bytes);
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
