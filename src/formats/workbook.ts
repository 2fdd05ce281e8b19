import { InputError } from '../mesh/input-error.ts';
import { sum } from '../numeric/arrays.ts';
import { latin1 } from './bytes.ts';
import { checkLimit } from './limits.ts';
import { widthOf, type Row } from './table.ts';
import { isZip, readZip } from './zip.ts';

/** An archive lists its files at its end, so a workbook's own shows there. */
const LISTING_BYTES = 1 << 16;

export const isWorkbook = (bytes: Uint8Array): boolean =>
  isZip(bytes) &&
  /[^/]xl\/workbook\.xml/.test(latin1(bytes, Math.max(0, bytes.length - LISTING_BYTES), bytes.length));

/** The sheets of an .xlsx file, each without its blank rows. A row's line is its number in the sheet. */
export async function readWorkbook(
  bytes: Uint8Array,
  fileName: string,
): Promise<{ name: string; rows: Row[] }[]> {
  // The library checks neither sizes nor checksums.
  const parts = (await readZip(bytes, fileName)).filter(({ name }) => name.endsWith('.xml'));
  checkLimit('textBytes', sum(parts.map((part) => part.bytes.length)), { file: fileName });
  const { default: readSheets } = await import('read-excel-file/universal');
  try {
    // A sheet that is a chart comes without data.
    return (await readSheets(new Uint8Array(bytes).buffer)).map(({ sheet, data = [] }) => ({
      name: sheet,
      rows: data
        .map((cells, k) => ({ line: k + 1, cells: cells.map(textOf) }))
        .filter((row) => widthOf(row) > 0),
    }));
  } catch {
    throw new InputError('The workbook cannot be read.', 'Save the sheet as CSV.', { file: fileName });
  }
}

function textOf(cell: unknown): string {
  if (cell instanceof Date) return cell.toISOString().replace('T00:00:00.000Z', '');
  return typeof cell === 'boolean' ? String(cell).toUpperCase() : String(cell ?? '').trim();
}
