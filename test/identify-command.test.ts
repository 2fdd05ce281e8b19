import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { syntheticMolar } from '../src/examples/molars.ts';
import { readLandmarks } from '../src/formats/read-landmarks.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import { sizeOf } from '../src/mesh/measures.ts';
import { distance } from '../src/numeric/vec3.ts';
import { conformatch } from './support/command.ts';
import { writeExampleFiles } from './support/example-files.ts';

const root = mkdtempSync(join(tmpdir(), 'conformatch-'));
const at = (...parts) => join(root, ...parts);
const run = (line) => conformatch(root, ...line.split(' '));
const fossil = syntheticMolar(8, { faces: 2400 });
const stateOfStudy = () =>
  readdirSync(at('study'), { recursive: true }).map((name) => [name, statSync(at('study', name)).mtimeMs]);

beforeAll(() => {
  writeExampleFiles(root);
  writeFileSync(at('fossil.ply'), writePly(fossil.mesh));
  writeFileSync(at('cut-off.off'), 'OFF\n3 1 0\n0 0');
  run(
    'collection scans --out study --pairs nearest --landmarks landmarks --labels labels.csv --detail coarse --jobs 1',
  );
  rmSync(at('scans'), { recursive: true });
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

it("answers for each scan without the collection's meshes, and changes nothing of the study", () => {
  const before = stateOfStudy();
  const { status, stdout, stderr } = run(
    'identify study cut-off.off fossil.ply tooth.stl --json --out found',
  );
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: cut-off\.off, line 3/)]);
  const [unread, found, stranger] = JSON.parse(stdout);
  expect(unread).toMatchObject({ name: 'cut-off', error: expect.any(String) });
  expect(found.nearest[0]).toMatchObject({ labels: { species: fossil.species }, fit: { verdict: 'good' } });
  expect(found.pca).toHaveLength(3);
  expect(stranger).toMatchObject({ likeness: 'none', pca: null, landmarks: null });
  expect(stateOfStudy()).toEqual(before);

  expect(readdirSync(at('found/landmarks'))).toEqual(['fossil.csv']);
  const [{ landmarks }] = readLandmarks(
    readFileSync(at('found/landmarks/fossil.csv')),
    'fossil.csv',
  ).specimens;
  const gaps = fossil.landmarks.map(({ position }, k) => distance(position, landmarks[k].position));
  expect(gaps.reduce((sum, gap) => sum + gap) / gaps.length / sizeOf(fossil.mesh)).toBeLessThan(0.04);
});

it('reports the nearest with their labels', () => {
  expect(run('identify study a.ply')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^a is the same surface as [^]*Fit +species[^]*landmarks placed/),
  });
});

it("refuses a folder without a collection, and to write among the study's results", () => {
  mkdirSync(at('unfinished/.conformatch'), { recursive: true });
  for (const [line, message] of [
    ['identify landmarks a.ply', 'holds no collection'],
    ['identify unfinished a.ply', 'is unfinished'],
    ['identify study a.ply --out study', 'Choose another --out'],
  ])
    expect(run(line)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});
