import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { compareCollection, InputError, restore } from '../dist/node/index.js';
import { syntheticBone } from '../src/examples/bones.ts';
import { readMesh } from '../src/formats/read-mesh.ts';
import { writeLandmarks } from '../src/formats/write-landmarks.ts';
import { writePly } from '../src/formats/write-mesh.ts';
import { openEdges } from '../src/mesh/half-edges.ts';
import { sizeOf } from '../src/mesh/measures.ts';
import { distance } from '../src/numeric/vec3.ts';
import { measureScan } from '../src/shape/measurements.ts';
import { conformatch } from './support/command.ts';
import { fragmentOf } from './support/fragments.ts';
import { meanDistance } from './support/restoring.ts';

const root = mkdtempSync(join(tmpdir(), 'conformatch-'));
const at = (name) => join(root, name);
const run = (line) => conformatch(root, ...line.split(' '));
const table = (name) =>
  Papa.parse(readFileSync(at(name), 'utf8'), { header: true, dynamicTyping: true, skipEmptyLines: true })
    .data;
const wholes = [0, 1, 2, 3].map((index) => syntheticBone(index, { faces: 2500 }));
const bone = syntheticBone(9, { faces: 4000 });
const broken = fragmentOf(bone, { closed: true });
const [size, truth] = [sizeOf(bone.mesh), measureScan(bone.mesh)];
const lost = bone.landmarks.filter((_, k) => !broken.landmarks[k].position);

beforeAll(() => {
  for (const folder of ['scans', 'landmarks']) mkdirSync(at(folder));
  for (const { name, mesh } of wholes) writeFileSync(at(`scans/${name}.ply`), writePly(mesh));
  writeFileSync(at(`landmarks/${wholes[0].name}.csv`), writeLandmarks('csv', [wholes[0]], 'LPS'));
  for (const name of ['scans/broken.ply', 'find.ply']) writeFileSync(at(name), writePly(broken.mesh));
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

async function expectRestored(folder, name) {
  const [row] = table(`${folder}/restored.csv`);
  expect(row).toMatchObject({ specimen: name, learnt_from: 4, warnings: expect.stringContaining('only 4') });
  for (const [dimension, real] of Object.entries(truth))
    expect([row[`${dimension}_low`] < real, real < row[`${dimension}_high`]]).toEqual([true, true]);
  const [whole, joined] = ['', 'joined/'].map((part) =>
    readFileSync(at(`${folder}/restored/${part}${name}.ply`)),
  );
  expect(meanDistance(bone.mesh, (await readMesh(whole, 'whole.ply')).mesh) / size).toBeLessThan(0.008);
  expect(joined.toString('latin1')).toContain('property uchar inferred\nproperty float uncertainty');
  expect(openEdges((await readMesh(joined, 'joined.ply')).mesh.faces)).toHaveLength(0);
  const estimates = table(`${folder}/restored/estimates.csv`);
  expect(estimates.map(({ label, status }) => [label, status])).toEqual(
    lost.map(({ label }) => [label, 'estimated']),
  );
  estimates.forEach(({ x, y, z, uncertainty }, k) =>
    expect(distance([x, y, z], lost[k].position)).toBeLessThan(Math.min(2 * uncertainty, 0.08 * size)),
  );
}

it('restores a collection’s fragment, and fills in its landmarks only when asked', async () => {
  const command = 'collection scans --out study --landmarks landmarks --atlas 1000 --detail coarse --jobs 1';
  const statuses = () =>
    table('study/landmark-status.csv').filter(({ status }) => status !== 'given' && status !== 'carried');
  expect(run(command)).toMatchObject({ status: 0, stdout: expect.stringMatching(/Restored +1 fragment/) });
  await expectRestored('study', 'broken');
  expect(statuses()).toMatchObject(lost.map(() => ({ status: 'missing', x: 'NA' })));
  const scores = readFileSync(at('study/pca.csv'), 'utf8');

  expect(run(`${command} --estimates`).status).toBe(0);
  expect(statuses()).toMatchObject(lost.map(() => ({ status: 'estimated', x: expect.any(Number) })));
  expect(readFileSync(at('study/landmarks/broken.csv'), 'utf8')).not.toContain(',,,');
  expect(readFileSync(at('study/pca.csv'), 'utf8')).toBe(scores);
});

it('restores a new scan by a folder whose meshes are gone', async () => {
  rmSync(at('scans'), { recursive: true });
  const { status, stdout } = run('identify study find.ply --out found --json');
  expect(status).toBe(0);
  await expectRestored('found', 'find');
  const [{ restored, landmarks }] = JSON.parse(stdout);
  expect(restored.length.value).toBe(table('found/restored.csv')[0].length);
  expect(landmarks.filter(({ position }) => !position)).toHaveLength(lost.length);
  expect(readFileSync(at('found/landmarks/find.csv'), 'utf8')).toContain(',,,');
});

it('restores in the library, by name or by mesh, and refuses a whole', async () => {
  const specimens = [...wholes.slice(0, 3), { name: 'broken', ...broken }].map(({ name, mesh }) => ({
    name,
    ...mesh,
  }));
  const collection = await compareCollection(specimens, { atlas: 1000, detail: 'coarse' });
  for (const fragment of ['broken', broken.mesh]) {
    const { length, whole, others } = await restore(collection, fragment);
    expect(Math.abs(length.value / truth.length - 1)).toBeLessThan(0.05);
    expect([whole.inferred.length, others.length]).toEqual([1000, 4]);
  }
  await expect(restore(collection, wholes[0].name)).rejects.toThrow(RangeError);
  await expect(restore(collection, bone.mesh)).rejects.toThrow(InputError);
});
