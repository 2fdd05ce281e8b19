// The script against stand-ins for sbatch and scontrol, which record what they are asked.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';

const script = fileURLToPath(new URL('../cluster/slurm-collection.sh', import.meta.url));

const standIns = {
  scontrol: 'echo "MaxArraySize            = 50"',
  conformatch: 'printf "%s|" "$@" >> commands; echo >> commands',
  // A job's number is its line. It runs at once, as task 2 of its array.
  sbatch: `echo "$*" >> jobs
while [ "\${1#--}" != "$1" ]; do shift; done
SLURM_ARRAY_TASK_ID=2 SLURM_CPUS_PER_TASK=4 sh "$@"
echo "$(grep -c '' jobs);cluster"`,
};

function submit(...args: string[]) {
  const cwd = mkdtempSync(join(tmpdir(), 'conformatch-'));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(standIns))
    writeFileSync(join(cwd, name), `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  writeFileSync(join(cwd, 'settings.json'), JSON.stringify({ pairs: 'nearest' }, null, 2));
  const env = { PATH: `${cwd}:${process.env.PATH}` };
  const { status, stderr } = spawnSync('sh', [script, ...args], { cwd, env, encoding: 'utf8' });
  const lines = (name: string) =>
    existsSync(join(cwd, name)) ? readFileSync(join(cwd, name), 'utf8').trim().split('\n') : [];
  return { status, stderr, jobs: lines('jobs'), commands: lines('commands') };
}

describe.skipIf(process.platform === 'win32')('the Slurm script', () => {
  it("gives the shards and the gathering job the user's words unchanged", () => {
    expect(submit('20', 'my $scans', '--out', "it's").commands).toEqual([
      "collection|my $scans|--out|it's|--shard|2/20|--jobs|4|",
      "collection|my $scans|--out|it's|--jobs|4|",
    ]);
  });

  it.each([
    ['--distances procrustes', 1],
    ['--pairs nearest', 4],
    ['--pairs=nearest', 4],
    ['--settings settings.json', 4],
    ['--pairs all --settings=settings.json', 1],
  ])('with %s submits %i arrays, and lets no job outlive a cancelled one', (flags, arrays) => {
    const { status, jobs } = submit('20', 'scans', '--out', 'study', ...flags.split(' '));
    expect(status).toBe(0);
    expect(jobs.map((job) => job.includes('--array=1-20'))).toEqual([...Array(arrays).fill(true), false]);
    expect(jobs[0]).not.toContain('--dependency');
    for (let k = 1; k <= arrays; k++)
      expect(jobs[k]).toContain(`--dependency=afterok:${k} --kill-on-invalid-dep=yes`);
  });

  it('submits nothing if MaxArraySize is too small', () => {
    expect(submit('49', 'scans', '--out', 'study').status).toBe(0);
    expect(submit('50', 'scans', '--out', 'study')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('MaxArraySize is 50'),
      jobs: [],
    });
  });
});
