import type { Run } from './types.ts';
import type { WorkerPool } from '../worker-pool.ts';

/** The work as a run that can be paused and cancelled. The pool is closed when it ends. */
export function running<Result>(
  pool: WorkerPool<unknown>,
  names: string[],
  work: () => Promise<Result>,
): Run<Result> {
  const cancel = (): void =>
    pool.close(Object.assign(new Error('The run was cancelled.'), { name: 'AbortError' }));
  // The work starts a tick later, so that no event comes before the caller has the run.
  const finished = Promise.resolve().then(work).finally(cancel);
  return { names, finished, cancel, pause: () => pool.pause(), resume: () => pool.resume() };
}
