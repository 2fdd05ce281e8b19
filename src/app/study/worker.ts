import type { PairRecord } from '../../study/study.ts';
import { OnDemandWorker } from '../../workers/on-demand-worker.ts';
import type { StudyApi } from '../../workers/study/worker.ts';
import { download } from '../ui/download.ts';

export const packer = new OnDemandWorker<StudyApi>(
  () => new Worker(new URL('../../workers/study/worker.ts', import.meta.url), { type: 'module' }),
);

export const savedResultName = ({ version }: PairRecord): string =>
  `result-of-conformatch-${version.replace(/[^\w.-]/g, '_')}.zip`;

export const packSavedResult = (record: PairRecord): Promise<Uint8Array> =>
  packer.call((api) => api.packRecord(record));

export async function downloadSavedResult(record: PairRecord): Promise<void> {
  download(savedResultName(record), await packSavedResult(record));
}
