import {
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readLandmarks } from '../src/formats/read-landmarks.ts';
import { writeLandmarks } from '../src/formats/write-landmarks.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import { surfaceArea } from '../src/mesh/mesh.ts';
import { distance } from '../src/numeric/vec3.ts';
import { conformatch, exampleFolder, shell } from './support/command.ts';
import { exampleMolars } from './support/example-files.ts';
import { ringMesh } from './support/shapes.ts';

const { a, b } = exampleMolars();
const quick = ['--samples', '40'];
const flipped = (landmarks) =>
  landmarks.map(({ label, position: [x, y, z] }) => ({ label, position: [-x, -y, z] }));

function expectOnB(landmarks) {
  expect(landmarks.map(({ label }) => label)).toEqual(b.landmarks.map(({ label }) => label));
  const errors = landmarks.map(({ position }, k) => distance(position, b.landmarks[k].position));
  expect(errors.reduce((p, q) => p + q) / errors.length).toBeLessThan(0.02 * Math.sqrt(surfaceArea(b.mesh)));
}

it('prints the promised JSON, saves the same, and is silent otherwise', () => {
  const folder = exampleFolder();
  const run = conformatch(
    folder,
    'compare',
    'a.ply',
    'b.ply',
    '--landmarks',
    'a.csv',
    '--json',
    '--out',
    'new/results',
  );
  expect(run).toMatchObject({ status: 0, stderr: '' });
  const result = JSON.parse(run.stdout);
  expect(result).toMatchObject({ mirrored: true, mirrorAmbiguous: false, settings: { samples: 300 } });
  expect(result.procrustesDistance).toBeLessThan(0.03);
  expect(result.transportDistance).toBeCloseTo(
    result.correspondences.reduce((total, { mass, cost }) => total + mass * cost, 0),
    6,
  );
  expect(Object.keys(result.correspondences[0])).toEqual(['a', 'b', 'mass', 'cost', 'sigma', 'consistency']);
  const ranks = result.correspondences.map(({ consistency }) => consistency);
  expect(ranks).toEqual(ranks.toSorted((p, q) => p - q));
  expectOnB(result.landmarks);

  expect(readFileSync(join(folder, 'new/results/result.json'), 'utf8')).toBe(run.stdout);
  const manual = readFileSync(new URL('../docs/command-line-and-library.md', import.meta.url), 'utf8');
  const names = readdirSync(join(folder, 'new/results')).filter(
    (name) => name !== '.conformatch-written.json',
  );
  expect(names).toHaveLength(16);
  expect(names.filter((name) => !manual.includes(name))).toEqual([]);
});

it('reports in words, and obeys the settings', () => {
  const run = conformatch(
    exampleFolder(),
    'compare',
    'a.ply',
    'b.ply',
    ...quick,
    '--mass',
    '0.5',
    '--mirror',
    'never',
    '--landmarks',
    'a.csv',
  );
  expect(run.stdout).toMatch(/Procrustes distance +0\.\d{4}\nTransport distance +0\.\d{4}\n/);
  expect(run.stdout).toMatch(/not a mirror image.*\nMatches +20 pairs/);
  expect(run.stdout).toMatch(/label,x,y,z\r?\nprotoconid,/);
});

it('answers RAS landmarks in RAS and in their format', () => {
  const folder = exampleFolder();
  writeFileSync(
    join(folder, 'a.fcsv'),
    writeLandmarks('fcsv', [{ name: 'a', landmarks: flipped(a.landmarks) }], 'RAS'),
  );
  const run = conformatch(
    folder,
    'compare',
    'a.ply',
    'b.ply',
    ...quick,
    '--landmarks',
    'a.fcsv',
    '--out',
    '.',
    '--json',
  );
  expect(run.stderr).toBe('');
  expectOnB(JSON.parse(run.stdout).landmarks);
  const answer = readLandmarks(readFileSync(join(folder, 'landmarks-on-b.fcsv')), 'answer');
  expect(answer).toMatchObject({ format: 'fcsv', space: 'RAS' });
  expectOnB(flipped(answer.specimens[0].landmarks));

  const again = conformatch(folder, 'compare', 'a.ply', 'b.ply', ...quick, '--out', '.');
  expect(again.stderr).toMatch(/landmarks-on-b\.fcsv: It is left from an earlier run/);
});

it('warns of landmarks that are off their surface', () => {
  const folder = exampleFolder();
  writeFileSync(
    join(folder, 'off.csv'),
    writeLandmarks('csv', [{ name: 'a', landmarks: flipped(a.landmarks) }], 'LPS'),
  );
  const run = conformatch(folder, 'compare', 'a.ply', 'b.ply', ...quick, '--landmarks', 'off.csv');
  expect(run.status).toBe(0);
  expect(run.stderr).toMatch(/^warning: off\.csv: .*RAS/);
});

it('takes symmetric surfaces as they are, and says so', () => {
  const folder = exampleFolder();
  // A bare dome could slide on another, which would be a doubt of its own.
  const cusps = (x, y) => 0.2 * Math.exp(-((x - 0.4) ** 2 + (Math.abs(y) - 0.4) ** 2) / 0.04);
  const dome = (height) =>
    ringMesh(25, (x, y) => [1.4 * x, y, height * (1 - x * x - y * y) * (1 + 0.4 * x) + cusps(x, y)]);
  writeFileSync(join(folder, 'low.ply'), writePly(dome(0.6)));
  writeFileSync(join(folder, 'high.ply'), writePly(dome(0.9)));
  // Their flanks can be laid on each other, as if the one were the other with its top worn off.
  const run = conformatch(folder, 'compare', 'low.ply', 'high.ply', '--size', 'ignore', ...quick);
  expect(run.stdout).toMatch(/Side +The surfaces are symmetric/);
  expect(run.stderr).toBe('');
});

describe('--out never overwrites an input', () => {
  it.each([
    [
      'in another spelling',
      (input, result) => renameSync(input, result),
      './scans/../out/a-aligned.ply',
      'out/',
    ],
    ['through a linked folder', (input, result) => renameSync(input, result), 'out/a-aligned.ply', 'link'],
    ['through a symbolic link', (input, result) => symlinkSync(input, result), 'a.ply', 'out'],
    ['through a hard link', (input, result) => linkSync(input, result), 'a.ply', 'out'],
  ])('%s', (_, arrange, input, out) => {
    const folder = exampleFolder();
    const before = readFileSync(join(folder, 'a.ply'));
    mkdirSync(join(folder, 'out'));
    symlinkSync('out', join(folder, 'link'));
    arrange(join(folder, 'a.ply'), join(folder, 'out/a-aligned.ply'));
    const run = conformatch(folder, 'compare', input, 'b.ply', ...quick, '--out', out);
    expect(run.status).toBe(1);
    expect(run.stderr).toContain('would overwrite the input');
    expect(readdirSync(join(folder, 'out'))).toEqual(['a-aligned.ply']);
    expect(readFileSync(join(folder, input)).equals(before)).toBe(true);
  });
});

it('leaves earlier results whole when there is no room for new ones', () => {
  const folder = exampleFolder();
  mkdirSync(join(folder, 'out'));
  writeFileSync(join(folder, 'out/result.json'), 'earlier');
  const run = shell(folder, 'ulimit -f 50; conformatch compare a.ply b.ply --samples 40 --out out');
  expect(run.status).toBe(1);
  expect(run.stderr).toMatch(/^error: out.*The disk is full.*\n$/);
  expect(readdirSync(join(folder, 'out'))).toEqual(['result.json']);
  expect(readFileSync(join(folder, 'out/result.json'), 'utf8')).toBe('earlier');
});
