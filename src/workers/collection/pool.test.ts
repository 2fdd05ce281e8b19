import { expose } from 'comlink';
import { describe, expect, it } from 'vitest';
import { WorkerDied } from '../../collection/worker-pool.ts';
import { Pool } from './pool.ts';

const tick = () => new Promise((resolve) => setTimeout(resolve, 20));

/** A pool whose workers live in this thread. `work(argument, die)` is their one task. */
function poolOf(size, work, ready = () => {}) {
  const counts = { spawned: 0, alive: 0 };
  const spawn = () => {
    const { port1, port2 } = new MessageChannel();
    let kill;
    const died = new Promise((resolve) => (kill = resolve));
    const die = () => new Promise(() => kill('killed'));
    expose({ ready: () => ready(die), work: (argument) => work(argument, die) }, port2);
    counts.spawned++;
    counts.alive++;
    const terminate = () => {
      counts.alive--;
      port1.close();
    };
    return { endpoint: port1, died, terminate };
  };
  const pool = new Pool(spawn, size);
  return { pool, counts, run: (argument) => pool.run((api) => api.work(argument)) };
}

describe('Pool', () => {
  it('keeps every worker busy, and starts no more', async () => {
    let [busy, most] = [0, 0];
    const { run, counts } = poolOf(3, async (x) => {
      most = Math.max(most, ++busy);
      await tick();
      busy--;
      return 2 * x;
    });
    expect(await Promise.all([1, 2, 3, 4, 5, 6, 7].map(run))).toEqual([2, 4, 6, 8, 10, 12, 14]);
    expect([most, counts.spawned]).toEqual([3, 3]);
  });

  it('replaces a dead worker and repeats its task', async () => {
    let calls = 0;
    const { run, counts } = poolOf(1, (x, die) => (calls++ === 0 ? die() : x));
    expect(await run('again')).toBe('again');
    expect(counts).toEqual({ spawned: 2, alive: 1 });
  });

  it('gives up on a task that always kills, and goes on with the next', async () => {
    const { run, counts } = poolOf(1, (x, die) => (x === 'poison' ? die() : x));
    await expect(run('poison')).rejects.toThrow(WorkerDied);
    expect(await run('fine')).toBe('fine');
    expect(counts.spawned).toBe(4);
  });

  it('blames no task when workers cannot start', async () => {
    const { run } = poolOf(
      1,
      (x) => x,
      (die) => die(),
    );
    await expect(run(1)).rejects.toThrow('A worker could not be started');
  });

  it('starts nothing during a pause, and stops its clock', async () => {
    const done = [];
    const { pool, run } = poolOf(2, (x) => done.push(x));
    pool.pause();
    const [before, pending] = [pool.seconds(), run(1)];
    await tick();
    expect([done, pool.seconds()]).toEqual([[], before]);
    pool.resume();
    await pending;
    expect(done).toEqual([1]);
  });

  it('rejects running and waiting tasks when it is closed', async () => {
    const { pool, run, counts } = poolOf(2, () => new Promise(() => {}));
    const all = pool.each([1, 2, 3, 4, 5], run);
    await tick();
    pool.close(new Error('cancelled'));
    await expect(all).rejects.toThrow('cancelled');
    expect(counts).toEqual({ spawned: 2, alive: 0 });
  });
});
