import { OnDemandWorker } from '../../on-demand-worker.ts';
import type { CollectionPageApi } from './worker.ts';

export const pageWorker = (): OnDemandWorker<CollectionPageApi> =>
  new OnDemandWorker(() => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
