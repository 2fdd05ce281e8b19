import { PairWorker } from '../../workers/pair/pair-worker.ts';
import { bySide, sideNames } from './sides.ts';

/** One for each surface. A's also compares. */
export const computers = bySide(() => new PairWorker());

/** Answers questions about the pair on screen. It is never cancelled, so that pair stays live during the next run. */
export const inspector = new PairWorker();

/** Starts the workers ahead of need. A failure here shows when they are used. */
export function startWorkers({ warm }: { warm: boolean }): void {
  inspector.start();
  for (const side of sideNames) {
    const api = computers[side].start();
    if (warm) api.warmUp().catch(() => {});
  }
}

/** Runs one task at a time. Of those asked for meanwhile, only the last is run. */
export function latestOnly(onError: (error: unknown) => void): (task: () => Promise<void>) => void {
  let next: (() => Promise<void>) | null = null;
  let busy = false;
  const drain = async (): Promise<void> => {
    busy = true;
    while (next) {
      const task = next;
      next = null;
      await task().catch(onError);
    }
    busy = false;
  };
  return (task) => {
    next = task;
    if (!busy) void drain();
  };
}
