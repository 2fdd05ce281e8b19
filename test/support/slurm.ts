// A real Slurm cluster of one node, with a key, ports and folders of its own. It needs no root and no service.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { hostname, tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';

const PATH = `${process.env.PATH}:/usr/sbin`;

export const hasSlurm = ['munged', 'slurmctld', 'slurmd', 'sbatch'].every(
  (program) => !spawnSync(program, ['-V'], { env: { PATH } }).error,
);

async function freePorts(count: number) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** It lasts as long as the running test. `run` gives a program's output, with this cluster as its Slurm. */
export async function startSlurm(cpus: number) {
  const folder = mkdtempSync(join(tmpdir(), 'slurm-'));
  const at = (name: string) => join(folder, name);
  const [controlPort, nodePort] = await freePorts(2);
  const { username } = userInfo();
  const host = hostname().split('.')[0];
  for (const name of ['state', 'spool']) mkdirSync(at(name));
  writeFileSync(at('key'), randomBytes(128), { mode: 0o600 });
  writeFileSync(at('cgroup.conf'), 'CgroupPlugin=cgroup/v1\n');
  writeFileSync(
    at('slurm.conf'),
    `ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=${controlPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthInfo=socket=${at('munge')}
StateSaveLocation=${at('state')}
SlurmdSpoolDir=${at('spool')}
SlurmctldPidFile=${at('slurmctld.pid')}
SlurmdPidFile=${at('slurmd.pid')}
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
MaxArraySize=10
NodeName=${host} NodeAddr=127.0.0.1 CPUs=${cpus}
PartitionName=all Nodes=${host} Default=YES
`,
  );
  const env = { ...process.env, PATH, SLURM_CONF: at('slurm.conf') };
  const run = (program: string, args: string[], options: { cwd?: string; env?: object } = {}) =>
    execFileSync(program, args, {
      cwd: options.cwd,
      env: { ...env, ...options.env },
      encoding: 'utf8',
      stdio: 'pipe',
    });
  let log = '';
  const daemon = (program: string, ...args: string[]) => {
    const child = spawn(program, args, { env, cwd: folder });
    const ended = once(child, 'exit');
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text));
    onTestFinished(async () => void (child.kill() && (await ended)));
  };
  const until = (isDone: () => boolean, timeout = 60_000) =>
    vi.waitFor(
      () => {
        if (!isDone()) throw new Error(`Slurm did not get there. Its log:\n${log}`);
      },
      { timeout, interval: 250 },
    );

  // These run last first.
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const mungeFiles = { socket: 'munge', 'key-file': 'key', 'pid-file': 'munge.pid', 'seed-file': 'seed' };
  daemon('munged', '-F', '-f', ...Object.entries(mungeFiles).map(([flag, name]) => `--${flag}=${at(name)}`));
  await until(() => existsSync(at('munge')));
  daemon('slurmctld', '-D');
  daemon('slurmd', '-D', '-N', host);
  await until(() => run('sinfo', ['--noheader', '--format=%T']).trim() === 'idle', 30_000);
  onTestFinished(() => void run('scancel', ['--user', username]));
  return { run, until };
}
