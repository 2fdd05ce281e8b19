// A host with no workers and no disk, for the library and for work that must leave a store as it is.
import type { Store } from '../store/store.ts';
import { collectionTasks, type CollectionTasks } from './tasks.ts';
import type { CollectionHost } from './types.ts';
import type { Remote, WorkerPool } from '../worker-pool.ts';

/** Timers and messages get a turn at least this often, in milliseconds, if a task ends. So a cancel is heard. */
const TURN_EVERY = 50;

export function inThreadHost(store: Store): CollectionHost {
  const tasks = collectionTasks(store);
  return { store, startPool: () => inThreadPool(tasks) };
}

function inThreadPool(tasks: CollectionTasks): WorkerPool<CollectionTasks> {
  const api = Object.fromEntries(
    Object.entries(tasks).map(([name, task]) => [name, async (...args: unknown[]) => task(...args)]),
  ) as Remote<CollectionTasks>;
  let closedBy: Error | null = null;
  let isPaused = false;
  let lastTurn = performance.now();
  async function takeTurn(): Promise<void> {
    while (!closedBy && (isPaused || performance.now() - lastTurn > TURN_EVERY)) {
      await new Promise((resolve) => setTimeout(resolve, isPaused ? TURN_EVERY : 0));
      lastTurn = performance.now();
    }
    if (closedBy) throw closedBy;
  }
  return {
    async run(task) {
      await takeTurn();
      return task(api);
    },
    async each(items, job) {
      for (const item of items) {
        await takeTurn();
        await job(item);
      }
    },
    pause: () => (isPaused = true),
    resume: () => (isPaused = false),
    seconds: () => performance.now() / 1000,
    close: (reason) => (closedBy ??= reason),
  };
}
