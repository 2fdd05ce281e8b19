import { OnDemandWorker } from '../../workers/on-demand-worker.ts';
import type { StudyApi } from '../../workers/study/worker.ts';

export const studyWorker = (): OnDemandWorker<StudyApi> =>
  new OnDemandWorker(
    () => new Worker(new URL('../../workers/study/worker.ts', import.meta.url), { type: 'module' }),
  );

/** Saves and opens files. The user may cancel it. */
export const packer = studyWorker();
