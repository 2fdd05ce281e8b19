import { PairWorker } from '../../workers/pair/pair-worker.ts';
import { bySide, sideNames } from './sides.ts';

/** One for each surface. A's also compares. */
export const computers = bySide(() => new PairWorker());

/** Answers questions about the pair on screen. It is never cancelled, so that pair stays live during the next run. */
export const inspector = new PairWorker();

/** Compares neighbourhoods in that pair. A first question takes seconds on a whole bone, and must not hold up the others. */
export const prober = new PairWorker();

/** Starts the workers ahead of need. A failure here shows when they are used. */
export function startWorkers({ warm }: { warm: boolean }): void {
  inspector.start();
  if (warm) prober.start();
  for (const side of sideNames) {
    const api = computers[side].start();
    if (warm) api.warmUp().catch(() => {});
  }
}
