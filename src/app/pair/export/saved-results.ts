import type { PairRecord } from '../../../study/work.ts';
import { download } from '../../ui/download.ts';
import { useWork } from '../../document/store.ts';
import { usePair } from '../store.ts';
import { inspector } from '../workers.ts';

/** What earlier releases made of the meshes on screen, where it differs. */
export function savedResults(): PairRecord[] {
  const { a, b } = usePair.getState().sides;
  const records = useWork.getState().pair?.results.pairs ?? [];
  return records.filter(({ meshes }) => meshes.a === a?.member.mesh.hash && meshes.b === b?.member.mesh.hash);
}

export const savedResultName = ({ version }: PairRecord): string =>
  `result-of-conformatch-${version.replace(/[^\w.-]/g, '_')}.zip`;

export const packSavedResult = (record: PairRecord): Promise<Uint8Array> =>
  inspector.call((api) => api.packRecord(record));

export async function downloadSavedResult(record: PairRecord): Promise<void> {
  download(savedResultName(record), await packSavedResult(record));
}
