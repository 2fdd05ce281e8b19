import { wrap, type Remote } from 'comlink';

export class Cancelled extends Error {}

/** A Web Worker that starts when it is first wanted, and again after it was cancelled or died. */
export class OnDemandWorker<Api> {
  private running: { worker: Worker; api: Remote<Api> } | null = null;
  private readonly waiting = new Set<(reason: Error) => void>();

  constructor(private readonly spawn: () => Worker) {}

  get isRunning(): boolean {
    return this.running !== null;
  }

  start(): Remote<Api> {
    if (!this.running) {
      const worker = this.spawn();
      worker.onerror = () => this.stop(new Error('The computation stopped, or could not be loaded.'));
      this.running = { worker, api: wrap<Api>(worker) };
    }
    return this.running.api;
  }

  call<Answer extends Promise<unknown>>(task: (api: Remote<Api>) => Answer): Promise<Awaited<Answer>> {
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      void Promise.resolve(task(this.start()))
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  /** Rejects the calls in progress with Cancelled. An idle worker stays warm. */
  cancel(): void {
    if (this.waiting.size > 0) this.close();
  }

  /** Ends the worker, busy or idle. */
  close(): void {
    this.stop(new Cancelled());
  }

  private stop(reason: Error): void {
    this.running?.worker.terminate();
    this.running = null;
    for (const reject of this.waiting) reject(reason);
    this.waiting.clear();
  }
}
