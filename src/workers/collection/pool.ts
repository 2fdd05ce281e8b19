import { wrap, type Endpoint } from 'comlink';
import { WorkerDied, type Remote, type WorkerPool } from '../../collection/worker-pool.ts';

/** A worker, as the browser or Node starts it. */
export interface WorkerHandle {
  endpoint: Endpoint;
  /** Settles, with the cause, if the worker stops of itself. */
  died: Promise<string>;
  terminate(): void;
}

const ATTEMPTS = 3;

interface Startable {
  ready(): void;
}

interface Member<Api> {
  handle: WorkerHandle;
  api: Remote<Api>;
  started: boolean;
  /** Rejects the running call. Comlink never settles a call whose worker has gone. */
  interrupt(error: Error): void;
}

/** Runs tasks on up to `size` workers, which start when they are first needed and are replaced if they die. */
export class Pool<Api extends Startable> implements WorkerPool<Api> {
  private readonly members = new Set<Member<Api>>();
  private readonly idle = new Set<Member<Api>>();
  private waiting: (() => void)[] = [];
  private closedBy: Error | null = null;
  private pausedAt: number | null = null;
  private pausedFor = 0;

  constructor(
    private readonly spawn: () => WorkerHandle,
    private readonly size: number,
  ) {}

  async run<T>(task: (api: Remote<Api>) => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      const member = await this.acquire();
      try {
        return await new Promise<T>((resolve, reject) => {
          member.interrupt = reject;
          this.throwIfClosed();
          this.call(member, task).then(resolve, reject);
        });
      } catch (error) {
        if (!(error instanceof WorkerDied)) throw error;
        if (attempt < ATTEMPTS) continue;
        throw member.started ? error : new Error(`A worker could not be started: ${error.message}`);
      } finally {
        if (this.members.has(member)) this.idle.add(member);
        this.wake();
      }
    }
  }

  async each<T>(items: Iterable<T>, job: (item: T) => Promise<void>): Promise<void> {
    const queue = items[Symbol.iterator]();
    const lane = async (): Promise<void> => {
      try {
        for (let next = queue.next(); !next.done && !this.closedBy; next = queue.next())
          await job(next.value);
      } catch (error) {
        this.close(error instanceof Error ? error : new Error(String(error)));
      }
    };
    await Promise.all(Array.from({ length: this.size + 1 }, lane));
    this.throwIfClosed();
  }

  pause(): void {
    this.pausedAt ??= performance.now();
  }

  resume(): void {
    this.pausedFor += performance.now() - (this.pausedAt ?? performance.now());
    this.pausedAt = null;
    this.wake();
  }

  seconds(): number {
    return ((this.pausedAt ?? performance.now()) - this.pausedFor) / 1000;
  }

  close(reason: Error): void {
    this.closedBy ??= reason;
    for (const member of this.members) this.remove(member, this.closedBy);
    this.wake();
  }

  private throwIfClosed(): void {
    if (this.closedBy) throw this.closedBy;
  }

  private async acquire(): Promise<Member<Api>> {
    for (;;) {
      this.throwIfClosed();
      if (this.pausedAt === null) {
        const [member] = this.idle;
        if (this.idle.delete(member)) return member;
        if (this.members.size < this.size) return this.add();
      }
      await new Promise<void>((resolve) => this.waiting.push(resolve));
    }
  }

  private async call<T>(member: Member<Api>, task: (api: Remote<Api>) => Promise<T>): Promise<T> {
    if (!member.started) await (member.api as Remote<Startable>).ready();
    member.started = true;
    return task(member.api);
  }

  private add(): Member<Api> {
    const handle = this.spawn();
    const member: Member<Api> = {
      handle,
      api: wrap(handle.endpoint) as Remote<Api>,
      started: false,
      interrupt: () => {},
    };
    this.members.add(member);
    void handle.died.then((cause) => this.remove(member, new WorkerDied(cause)));
    return member;
  }

  private remove(member: Member<Api>, reason: Error): void {
    if (!this.members.delete(member)) return;
    this.idle.delete(member);
    member.handle.terminate();
    member.interrupt(reason);
  }

  private wake(): void {
    const waiting = this.waiting;
    this.waiting = [];
    for (const resolve of waiting) resolve();
  }
}
