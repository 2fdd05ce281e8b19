import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { readLandmarks } from '../src/formats/read-landmarks.ts';
import { readMesh } from '../src/formats/read-mesh.ts';
import { readTable } from '../src/formats/table.ts';
import { readXml } from '../src/formats/xml.ts';
import { putOnSurface } from '../src/formats/on-surface.ts';
import { commandPath, conformatch, shell } from './support/command.ts';
import { exampleMolars, writeExampleFiles } from './support/example-files.ts';

const root = mkdtempSync(join(tmpdir(), 'conformatch-'));
const at = (...parts) => join(root, ...parts);
const flags = '--landmarks landmarks --labels labels.csv --samples 60 --pseudolandmarks 40'.split(' ');
const argsFor = (out, ...more) => ['collection', 'scans', '--out', out, ...flags, ...more];
const run = (out, ...more) => conformatch(root, ...argsFor(out, ...more));
const launch = (out, ...more) =>
  spawn(process.execPath, [commandPath, ...argsFor(out, ...more)], { cwd: root, stdio: 'ignore' });
const filesIn = (folder) =>
  existsSync(folder)
    ? readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile())
    : [];
const results = (out) =>
  Object.fromEntries(
    filesIn(at(out))
      .filter((name) => !name.startsWith('.'))
      .map((name) => [name, readFileSync(at(out, name), 'latin1')]),
  );
const logs = (out) =>
  filesIn(at(out, '.conformatch/pairs')).map((name) => at(out, '.conformatch/pairs', name));
const table = (...path) => readTable(readFileSync(at(...path)), 'table.csv').rows.map(({ cells }) => cells);
const withSurfaces = (out) =>
  cpSync(at('plain/.conformatch/surfaces'), at(out, '.conformatch/surfaces'), { recursive: true });

let first, expected;
beforeAll(() => {
  writeExampleFiles(root);
  first = run('plain', '--jobs', '1');
  expected = results('plain');
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

describe('conformatch collection', () => {
  it('writes matrices whose cells are what compare prints', () => {
    expect(first).toMatchObject({
      status: 0,
      stderr: '',
      stdout: expect.stringMatching(/species +4 of 4 right by Procrustes/),
    });
    const { a, b } = exampleMolars();
    const pair = JSON.parse(
      conformatch(root, 'compare', 'a.ply', 'b.ply', '--samples', '60', '--json').stdout,
    );
    for (const kind of ['procrustes', 'transport']) {
      const rows = table('plain', `${kind}.csv`);
      expect(Number(rows[rows[0].indexOf(a.name)][rows[0].indexOf(b.name)])).toBe(pair[`${kind}Distance`]);
    }
    expect(readdirSync(at('plain/landmarks'))).toEqual([
      `${b.name}.csv`,
      `${exampleMolars().all[1].name}.csv`,
    ]);
  });

  it('puts the aligned landmarks on the aligned meshes', async () => {
    const { specimens } = readLandmarks(readFileSync(at('plain/aligned/landmarks.tps')), 'landmarks.tps');
    expect(specimens).toHaveLength(4);
    for (const { name, landmarks } of specimens) {
      const { mesh } = await readMesh(readFileSync(at('plain/aligned/meshes', `${name}.ply`)), name);
      expect(putOnSurface(landmarks, mesh).warnings).toEqual([]);
    }
  });

  it('keeps any name as text, and goes on past a bad file', () => {
    const names = ['=1+1', 'a, "b"', "it's <i>&", 'ü (x);'];
    mkdirSync(at('odd'));
    filesIn(at('scans')).forEach((file, k) => cpSync(at('scans', file), at('odd', `${names[k]}.ply`)));
    writeFileSync(at('odd', 'broken.off'), 'OFF\n3 1 0\n0 0');
    writeFileSync(at('odd.csv'), 'name,<g>/..\n=1+1,<b>\n"a, ""b""",<b>\nnobody,x\n');
    cpSync(at('plain/.conformatch'), at('named/.conformatch'), { recursive: true });
    const { status, stderr } = conformatch(
      root,
      'collection',
      'odd',
      '--out',
      'named',
      '--labels',
      'odd.csv',
      ...flags.slice(4),
    );
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/left out: broken\.off[^]*match no specimen: nobody/),
    ]);
    expect(table('named', 'procrustes.csv')[0].slice(1)).toEqual(names);
    const written = results('named');
    expect(written['mds.csv']).not.toMatch(/^"?=/m);
    expect(written['tree.nwk']).toContain("'it''s <i>&':");
    expect(written).toHaveProperty(['aligned/meshes/=1+1.ply']);
    for (const [name, content] of Object.entries(written).filter(([name]) => name.endsWith('.svg'))) {
      expect(readXml(readFileSync(at('named', name))).name).toBe('svg');
      expect(content).not.toMatch(/<[ib]>|NaN/);
    }
  });

  it("removes an earlier run's results, and nothing else", () => {
    cpSync(at('plain'), at('again'), { recursive: true });
    writeFileSync(at('again/plots/mine.txt'), 'mine');
    expect(
      conformatch(
        root,
        'collection',
        'scans',
        '--out',
        'again',
        '--samples',
        '60',
        '--distances',
        'procrustes',
      ).stdout,
    ).toContain('0 pairs computed');
    expect(readdirSync(at('again')).join(' ')).not.toMatch(/transport|landmark|aligned|pca|classification/);
    expect(readdirSync(at('again/plots'))).toEqual(['matrix.svg', 'mds.svg', 'mine.txt', 'tree.svg']);
  });

  it('never writes over an input', () => {
    cpSync(at('plain/.conformatch'), at('clash/.conformatch'), { recursive: true });
    cpSync(at('labels.csv'), at('clash/specimens.csv'));
    expect(run('clash', '--labels', 'clash/specimens.csv')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('specimens.csv'),
    });
    expect(results('clash')).toEqual({ 'specimens.csv': readFileSync(at('labels.csv'), 'latin1') });
    for (const out of ['scans', '.'])
      expect(run(out)).toMatchObject({ status: 1, stderr: expect.stringContaining('Choose another --out') });
  });

  it.each(['--shard 0/2', '--shard 3/2', '--shard 2', '--distances cp', '--jobs 0', '--pseudolandmarks 2'])(
    'calls %s a wrong call',
    (flag) => {
      expect(run('never', ...flag.split(' ')).status).toBe(2);
    },
  );
});

describe('the same files', () => {
  it('from shards side by side, one of which never ran', async () => {
    expect(
      await Promise.all(['1/3', '3/3'].map((shard) => once(launch('sharded', '--shard', shard), 'exit'))),
    ).toEqual([
      [0, null],
      [0, null],
    ]);
    expect(results('sharded')).toEqual({});
    expect(run('sharded', '--jobs', '3').stdout).toContain('2 pairs computed, 4 reused');
    expect(results('sharded')).toEqual(expected);
  });

  it.each(['SIGINT', 'SIGKILL'])('after %s', async (signal) => {
    withSurfaces(signal);
    const child = launch(signal, '--jobs', '1');
    await vi.waitUntil(() => logs(signal).some((log) => statSync(log).size > 0), {
      timeout: 60_000,
      interval: 5,
    });
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
    expect(run(signal).stdout).toMatch(/[356] reused/);
    expect(results(signal)).toEqual(expected);
  });

  it('after a torn record and a torn surface', () => {
    cpSync(at('plain/.conformatch'), at('torn/.conformatch'), { recursive: true });
    const surface = at('torn/.conformatch/surfaces', filesIn(at('torn/.conformatch/surfaces'))[0]);
    for (const file of [...logs('torn'), surface]) truncateSync(file, statSync(file).size - 30);
    expect(run('torn').stdout).toContain('1 pair computed, 5 reused');
    expect(results('torn')).toEqual(expected);
  });

  it('after the disk fills, in turn among the surfaces, the pairs and the results', () => {
    const fillsAt = (kilobytes) => {
      const { status, stderr } = shell(
        root,
        `ulimit -f ${kilobytes}; conformatch ${argsFor('full').join(' ')}`,
      );
      expect([status, stderr, results('full')]).toEqual([
        1,
        expect.stringMatching(/^error: .*disk is full.*\n$/),
        {},
      ]);
    };
    fillsAt(100);
    withSurfaces('full');
    fillsAt(2);
    fillsAt(100);
    expect(run('full').stdout).toContain('0 pairs computed');
    expect(results('full')).toEqual(expected);
  });
});
