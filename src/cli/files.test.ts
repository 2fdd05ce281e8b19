import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { writeResults } from './files.ts';

vi.mock('node:fs', async (original) => {
  const fs = await original();
  const statSync = (...args) => {
    const stats = fs.statSync(...args);
    return stats && Object.assign(stats, { ino: 0n });
  };
  return { ...fs, statSync };
});

it('tells an input from an earlier result on a drive where every inode is 0', () => {
  const folder = mkdtempSync(join(tmpdir(), 'conformatch-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const [input, result, link] = ['a.csv', 'result.csv', 'link'].map((name) => join(folder, name));
  for (const path of [input, result]) writeFileSync(path, 'old');
  symlinkSync(folder, link, 'junction');
  const write = (name) => writeResults([{ name, make: () => 'new' }], [input]);

  write(result);
  for (const name of [input, join(link, 'a.csv')]) expect(() => write(name)).toThrow(/overwrite the input/);
  expect([input, result].map((path) => readFileSync(path, 'utf8'))).toEqual(['old', 'new']);
});
