import { OnDemandWorker } from '../../workers/on-demand-worker.ts';
import type { StudyApi } from '../../workers/study/worker.ts';

export const packer = new OnDemandWorker<StudyApi>(
  () => new Worker(new URL('../../workers/study/worker.ts', import.meta.url), { type: 'module' }),
);
