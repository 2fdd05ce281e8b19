import type { PairRecord } from '../../../study/study.ts';
import { download } from '../../ui/download.ts';
import { inspector } from '../workers.ts';

export const savedResultName = ({ version }: PairRecord): string =>
  `result-of-conformatch-${version.replace(/[^\w.-]/g, '_')}.zip`;

export const packSavedResult = (record: PairRecord): Promise<Uint8Array> =>
  inspector.call((api) => api.packRecord(record));

export async function downloadSavedResult(record: PairRecord): Promise<void> {
  download(savedResultName(record), await packSavedResult(record));
}
