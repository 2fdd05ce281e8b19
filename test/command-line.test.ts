import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { version } from '../package.json';
import { conformatch, exampleFolder, shell } from './support/command.ts';

const hasScript = process.platform === 'linux' && !spawnSync('script', ['--version']).error;

it('knows its version', () => {
  expect(conformatch('.', '--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});

it.each(['', 'app', 'compare', 'collection', 'identify', 'inspect', 'cut'])(
  'has examples in `%s --help`',
  (name) => {
    const { status, stdout } = shell('.', `conformatch ${name} --help`);
    expect(status).toBe(0);
    expect(stdout).toContain(`Examples:\n  conformatch ${name}`);
  },
);

describe('a wrong call exits 2', () => {
  it.each([
    ['', /Usage:/],
    ['compar a b', /Did you mean compare\?/],
    ['compare a b --sampels 10', /Did you mean --samples\?/],
    ['compare a', /missing required argument 'B'/],
    ['compare a b c', /too many arguments/],
    ['compare a b --samples 20.5', /whole number from 10/],
    ['compare a b --mass 0', /number from 0.01 to 1/],
    ['compare a b --radius 0,87', /number from/],
    ['compare a b --mirror yes', /auto, never, always/],
    ["compare a b --out ''", /path is empty/],
    ['app --port 70000', /from 0 to 65535/],
    ['cut a --out b.ply --piece 1 --keep below', /needs --plane/],
    ['cut a --out b.xyz', /must end in/],
    ['cut a --out b.ply --plane z=', /z=1.5/],
    ['cut a --out b.ply --plane 0,0,0,1', /not all 0/],
  ])('conformatch %s', (args, message) => {
    const run = shell('.', `conformatch ${args}`);
    expect(run).toMatchObject({ status: 2, stdout: '' });
    expect(run.stderr).toMatch(message);
  });
});

describe('an input that cannot be used exits 1 with one line', () => {
  it.each([
    ['compare a.ply absent.ply', /absent\.ply: There is no such file/],
    ['compare scans b.ply', /scans: It is a folder/],
    ['compare a.ply tooth.stl --topology disk', /tooth\.stl: .*closed/],
    ['compare a.ply short.ply', /short\.ply.*cut off/],
    ['compare a.csv b.ply', /a\.csv/],
    ['compare a.ply b.ply --landmarks b.ply', /b\.ply/],
    ['compare a.ply b.ply --samples 10 --out a.csv', /a\.csv: A file stands where the path needs a folder/],
    ['inspect short.ply --json', /short\.ply.*cut off/],
    ['inspect empty.ply', /empty\.ply: .*empty/],
    ["inspect $'\\e[2Jname'", /\\x1b\[2Jname/],
  ])('conformatch %s', (args, message) => {
    const folder = exampleFolder();
    writeFileSync(join(folder, 'short.ply'), readFileSync(join(folder, 'a.ply')).subarray(0, 9000));
    writeFileSync(join(folder, 'empty.ply'), '');
    const run = shell(folder, `conformatch ${args}`);
    expect(run).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(/^error: .*\n$/) });
    expect(run.stderr).toMatch(message);
  });

  // Nothing is denied to root.
  it.skipIf(process.getuid?.() === 0)('a file that may not be read', () => {
    const folder = exampleFolder();
    chmodSync(join(folder, 'a.ply'), 0);
    expect(conformatch(folder, 'inspect', 'a.ply')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Permission is denied/),
    });
  });
});

it('ends quietly when its reader closes the pipe', () => {
  expect(shell(exampleFolder(), 'conformatch compare a.ply b.ply --json | true')).toMatchObject({
    status: 0,
    stderr: '',
  });
});

it.skipIf(process.platform !== 'linux')('says when standard output is full', () => {
  const run = shell(exampleFolder(), 'conformatch inspect a.ply > /dev/full');
  expect(run.status).toBe(1);
  expect(run.stderr).toMatch(/^error: standard output: The disk is full.*\n$/);
});

it.skipIf(!hasScript)('draws a progress bar on a terminal, and clears it', () => {
  const line = `TERM=xterm script -qec '"$NODE" "$COMMAND" compare a.ply b.ply --samples 20' /dev/null`;
  const { status, stdout } = shell(exampleFolder(), line);
  expect(status).toBe(0);
  expect(stdout).toMatch(/█+░+ +\d+% +Aligning/);
  expect(stdout.split('\x1b[K').at(-1)).toMatch(/^Fit +good/);
});
