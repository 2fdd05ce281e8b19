import { OnDemandWorker } from '../on-demand-worker.ts';
import type { computing } from './computing.ts';
import type { PairApi } from './worker.ts';

export class PairWorker extends OnDemandWorker<PairApi> {
  constructor() {
    super(() => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
  }
}

export class ComputingWorker extends OnDemandWorker<typeof computing> {
  constructor() {
    super(() => new Worker(new URL('./computing-worker.ts', import.meta.url), { type: 'module' }));
  }
}
