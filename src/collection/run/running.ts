import { specimenName } from '../../formats/file-name.ts';
import { inOrderOfName } from '../intake/inputs.ts';
import type { WorkerPool } from '../worker-pool.ts';
import type { CollectionHost, Run } from './types.ts';

/** The work as a run that can be paused and cancelled. It has one pool at a time, which is closed when it ends. */
export function running<Result>(
  host: CollectionHost,
  names: string[],
  work: (host: CollectionHost) => Promise<Result>,
): Run<Result> {
  const cancelled = Object.assign(new Error('The run was cancelled.'), { name: 'AbortError' });
  let pool: WorkerPool<unknown> | null = null;
  let state: 'going' | 'paused' | 'ended' = 'going';
  const startPool: CollectionHost['startPool'] = () => {
    if (state === 'ended') throw cancelled;
    pool?.close(cancelled);
    const fresh = host.startPool();
    if (state === 'paused') fresh.pause();
    return (pool = fresh);
  };
  const setPaused = (isPaused: boolean): void => {
    if (state !== 'ended') state = isPaused ? 'paused' : 'going';
    pool?.[isPaused ? 'pause' : 'resume']();
  };
  const cancel = (): void => {
    state = 'ended';
    pool?.close(cancelled);
  };
  // The work starts a tick later, so that no event comes before the caller has the run.
  const finished = Promise.resolve({ store: host.store, startPool }).then(work).finally(cancel);
  return { names, finished, cancel, pause: () => setPaused(true), resume: () => setPaused(false) };
}

export const namesOf = (meshes: { fileName: string }[]): string[] =>
  inOrderOfName(meshes).map(({ fileName }) => specimenName(fileName));
