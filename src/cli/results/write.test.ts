import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { beforeEach, expect, it, vi } from 'vitest';
import { writeOutputs } from '../collection/write-outputs.ts';
import { runShownBy } from './plan.ts';
import { writeResults } from './write.ts';

// As on some network drives, where only its path tells a file.
vi.mock('node:fs', async (original) => {
  const real = await original();
  const statSync = (...args) => {
    const stats = real.statSync(...args);
    return stats && Object.assign(stats, { ino: 0n });
  };
  return { ...real, statSync };
});
vi.mock('../terminal.ts');

let out;
beforeEach(() => {
  out = fs.mkdtempSync(join(tmpdir(), 'conformatch-'));
  return () => fs.rmSync(out, { recursive: true, force: true });
});
const named = (files) =>
  Object.entries(files).map(([name, text]) => ({ name, description: '', make: async () => text }));
const run = (files) => writeOutputs(out, named(files), [], async () => {});
const held = () =>
  Object.fromEntries(
    fs
      .readdirSync(out, { recursive: true })
      .filter((name) => !/conformatch-(files|written)/.test(name) && fs.statSync(join(out, name)).isFile())
      .map((name) => [name, fs.readFileSync(join(out, name), 'utf8')]),
  );
function put(files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(out, name)), { recursive: true });
    fs.writeFileSync(join(out, name), text);
  }
}

it('replaces and removes its own files, and keeps those that were changed', async () => {
  await run({ tree: '1', script: 'R', 'points/a': '1', 'points/b': '1', 'plots/c': '1' });
  put({ script: 'my R', 'points/a': 'corrected' });
  await run({ tree: '2', script: 'R' });
  expect(held()).toEqual({ tree: '2', script: 'my R', 'points/a': 'corrected' });
  expect(fs.existsSync(join(out, 'plots'))).toBe(false);
});

it.each([
  ['that it never wrote', {}],
  ['that was changed, and is now out of date', { 'points/a': '1' }],
])('touches nothing if a file is in the way %s', async (_, earlier) => {
  await run({ tree: '1', ...earlier });
  put({ 'points/a': 'mine' });
  await expect(run({ tree: '2', 'points/a': '2' })).rejects.toThrow(/points\/a.*new-results-1/);
  expect(held()).toEqual({
    tree: '1',
    'points/a': 'mine',
    'new-results-1/tree': '2',
    'new-results-1/points/a': '2',
  });
});

it('loses nothing of a folder whose files have no hashes', async () => {
  const index = JSON.stringify({ version: 1, files: { tree: '', same: '', edited: '', '../outside': '' } });
  put({ tree: '1', same: 'same', edited: 'mine', 'conformatch-files.json': index });
  fs.utimesSync(join(out, 'edited'), new Date(), new Date(Date.now() + 60_000));
  await run({ tree: '2', same: 'same' });
  expect(held()).toEqual({ tree: '2', same: 'same', edited: 'mine', 'earlier-results-1/tree': '1' });
});

it('leaves one whole set of the runs that write at once', async () => {
  const setOf = (k) => Object.fromEntries([...'abcdefgh'.slice(k)].map((name) => [name, `${name}${k}`]));
  let last;
  await Promise.all(
    [0, 1, 2].map((k) => writeOutputs(out, named(setOf(k)), [], async () => void (last = k))),
  );
  expect(held()).toEqual(setOf(last));
});

it('never replaces an input, even one that it wrote, by any link', async () => {
  await run({ a: 'old' });
  fs.symlinkSync(out, join(out, '.link'), 'junction');
  const write = (name) =>
    writeResults(join(out, '.link'), named({ [name]: 'new' }), { inputs: [join(out, 'a')] });
  await write('b');
  await expect(write('a')).rejects.toThrow(/overwrite the input/);
  expect(['a', 'b'].map((name) => fs.readFileSync(join(out, name), 'utf8'))).toEqual(['old', 'new']);
});

it('takes no file for an earlier run’s that is far older than that run', async () => {
  put({ sign: '1', table: 'mine' });
  fs.utimesSync(join(out, 'table'), new Date(0), new Date(0));
  const files = named({ sign: '2', table: '2' });
  const earlierRun = () => runShownBy(out, ['sign'], files);
  await expect(writeResults(out, files, { inputs: [], earlierRun })).rejects.toThrow(/since: table\./);
  expect(held()).toEqual({ sign: '1', table: 'mine' });
});

it('knows its own files by a record of version 1', async () => {
  fs.cpSync(new URL('../../../test/samples/synthetic-written-1', import.meta.url), out, { recursive: true });
  await writeResults(out, named({ 'Tree.nwk': 'new' }), { inputs: [] });
  expect(held()).toEqual({ 'Tree.nwk': 'new' });
});
