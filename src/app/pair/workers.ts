import { ComputingWorker, PairWorker } from '../../workers/pair/pair-worker.ts';
import { bySide, sideNames } from './sides.ts';

/** One for each surface. A's also compares. */
export const computers = bySide(() => new ComputingWorker());

/** Answers questions about the pair on screen. It is never cancelled, so that pair stays live during the next run. */
export const inspector = new PairWorker();

/** Compares neighbourhoods in that pair. A first question takes seconds on a whole bone, and must not hold up the others. */
export const prober = new PairWorker();

/** Files that are dropped at once are not held up by a warm-up. */
const WARM_AFTER_MS = 400;

/** Starts the two that the first result waits for. A failure here shows when they are used. */
export function startComputers(): void {
  const [a, b] = sideNames.map((side) => computers[side].start());
  void a.loadSolver();
  setTimeout(
    () => [a.warmUp(true), b.warmUp(false)].forEach((warming) => warming.catch(() => {})),
    WARM_AFTER_MS,
  );
}

/** Starts the two that follow the first result, and warms up the fine map for as long as nothing `isAwaited`. */
export function startInspectors(isAwaited: () => boolean): void {
  inspector.start();
  prober.start();
  const warmUp = async (): Promise<void> => {
    while (!isAwaited() && !(await inspector.call((api) => api.warmUp())));
  };
  setTimeout(() => warmUp().catch(() => {}), WARM_AFTER_MS);
}
