// The script on a real Slurm, against the same collection in one process.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { faunaMolar } from '../src/examples/fauna.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import { commandPath, conformatch } from './support/command.ts';
import { hasSlurm, startSlurm } from './support/slurm.ts';

const script = fileURLToPath(new URL('../cluster/slurm-collection.sh', import.meta.url));
const SCANS = "Ann's $scans";
const FLAGS = ['--pairs', 'nearest', '--atlas', '300'];

it.skipIf(!hasSlurm && !process.env.CI)(
  'a cancelled shard stops the later jobs, and the script then finishes with the results of one process',
  { timeout: 600_000 },
  async () => {
    const cwd = mkdtempSync(join(tmpdir(), 'conformatch-'));
    onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
    mkdirSync(join(cwd, SCANS));
    for (let index = 0; index < 24; index++)
      writeFileSync(join(cwd, SCANS, `${index}.ply`), writePly(faunaMolar(index, { faces: 1500 }).mesh));
    writeFileSync(join(cwd, 'conformatch'), '#!/bin/sh\nexec "$NODE" "$COMMAND" "$@"\n', { mode: 0o755 });

    const { run, until } = await startSlurm(2);
    const env = {
      CONFORMATCH: join(cwd, 'conformatch'),
      NODE: process.execPath,
      COMMAND: commandPath,
      CPUS: '1',
    };
    const submit = (shards: string) =>
      run('sh', [script, shards, SCANS, '--out', 'study', ...FLAGS], { cwd, env });
    const jobs = (states: string) =>
      run('squeue', ['--noheader', '--array', `--states=${states}`, '--format=%F %K %T'])
        .split('\n')
        .filter(Boolean)
        .map((line) => line.split(' '));
    const finished = () => until(() => jobs('pending,running,completing').length === 0, 400_000);
    const study = (...names: string[]) => join(cwd, 'study', ...names);

    expect(() => submit('10')).toThrow('MaxArraySize is 10');
    expect(jobs('all')).toEqual([]);

    const [first] = submit('2').match(/(?<=as job )\d+/)!;
    const surfaces = study('.conformatch', 'surfaces');
    await until(() => existsSync(surfaces) && readdirSync(surfaces).length > 0);
    run('scancel', [`${first}_2`]);
    await finished();
    const ended = jobs('all');
    expect(ended.filter(([, , state]) => state !== 'CANCELLED')).toEqual([[first, '1', 'COMPLETED']]);
    expect(existsSync(study('pairs.csv'))).toBe(false);

    const [gather] = submit('2').match(/\d+(?= to gather)/)!;
    await finished();
    expect(jobs('completed')).toHaveLength(1 + 4 * 2 + 1);
    expect(readFileSync(join(cwd, `conformatch-${gather}.log`), 'utf8')).toMatch(/\b0 pairs computed/);

    expect(conformatch(cwd, 'collection', SCANS, '--out', 'alone', ...FLAGS).status).toBe(0);
    for (const name of ['pairs.csv', 'pca.csv', 'specimens.csv'])
      expect(readFileSync(study(name), 'utf8'), name).toBe(readFileSync(join(cwd, 'alone', name), 'utf8'));
  },
);
