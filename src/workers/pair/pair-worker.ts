import { OnDemandWorker } from '../on-demand-worker.ts';
import type { PairApi } from './worker.ts';

export class PairWorker extends OnDemandWorker<PairApi> {
  constructor() {
    super(() => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
  }
}
