/** A worker's functions, as they are called from another thread. */
export type Remote<Api> = {
  [Name in keyof Api]: Api[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

/** What a run needs of its workers. */
export interface WorkerPool<Api> {
  /** Tasks must be safe to repeat. Rejects with what the task throws, with WorkerDied, or with `close`'s reason. */
  run<T>(task: (api: Remote<Api>) => Promise<T>): Promise<T>;
  /** Draws items as workers come free, one ahead so that none waits. The first failure closes the pool. */
  each<T>(items: Iterable<T>, job: (item: T) => Promise<void>): Promise<void>;
  pause(): void;
  resume(): void;
  /** A clock that stands still during a pause. */
  seconds(): number;
  close(reason: Error): void;
}

/** A task has outlived every worker that it was given. */
export class WorkerDied extends Error {
  override readonly name = 'WorkerDied';
}
