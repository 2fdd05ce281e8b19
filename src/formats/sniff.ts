import { InputError } from '../mesh/input-error.ts';
import { gunzipStart, isGzip } from './gzip.ts';
import { isLandmarkTable } from './landmarks/csv.ts';
import { landmarkFormatOf } from './landmarks/detect.ts';
import { meshFormatOf } from './meshes/detect.ts';
import { hasBinaryStlLength } from './meshes/stl-layout.ts';
import { isOfficeFile, refuseUnsupported } from './unsupported.ts';
import { parseTable, widthOf } from './table.ts';
import { decodeText, isText, narrowed } from './text.ts';
import { isWorkbook } from './workbook.ts';
import { isZip } from './zip.ts';

type FileKind = 'mesh' | 'landmarks' | 'table' | 'zip' | 'unknown';

export const HEAD_BYTES = 1 << 18;

/** Tells from the start of a file which reader it is for. Never throws: the reader reports what is wrong. */
export function fileKind(stored: Uint8Array, fileName = ''): FileKind {
  if (isWorkbook(stored)) return 'table';
  if (isZip(stored)) return isOfficeFile(stored) ? 'unknown' : 'zip';
  const unpacked = isGzip(stored) ? gunzipStart(stored) : stored;
  if (hasBinaryStlLength(unpacked)) return 'mesh';
  const head = narrowed(unpacked.subarray(0, HEAD_BYTES));
  if (meshFormatOf(head, fileName)) return 'mesh';
  if (!isText(head)) return 'unknown';
  try {
    refuseUnsupported(head);
    const { text } = decodeText(head);
    if (landmarkFormatOf(text) !== 'csv') return 'landmarks';
    if (/^\s*[<{[]/.test(text)) return 'unknown';
    const rows = parseTable(
      unpacked.length > HEAD_BYTES ? text.slice(0, text.lastIndexOf('\n') + 1 || undefined) : text,
    );
    if (isLandmarkTable(rows)) return 'landmarks';
    return rows.filter((row) => widthOf(row) > 1).length > 1 ? 'table' : 'unknown';
  } catch (error) {
    if (error instanceof InputError) return 'unknown';
    throw error;
  }
}
