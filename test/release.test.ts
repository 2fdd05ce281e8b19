// release/answers.json is what release 0.1.0 printed for the example files, with its long lists cut short,
// and for four pairs of the molars of Boyer et al. (2011). Never record it again.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import { compare, prepare, readMesh } from '../dist/node/index.js';
import { distanceAt } from '../src/shape/distance-matrix.ts';
import { readStudy } from '../src/study/archive.ts';
import answers from './release/answers.json' with { type: 'json' };
import { conformatch, exampleFolder } from './support/command.ts';
import { dataPath, hasData, molarPath } from './support/data.ts';

/** Each old field must be there, with its numbers to 1e-6. New fields may stand beside them. */
const like = (old) => {
  if (typeof old === 'number') return expect.closeTo(old, 5.7);
  if (Array.isArray(old)) return old.map(like);
  if (old === null || typeof old !== 'object') return old;
  return Object.fromEntries(Object.entries(old).map(([name, value]) => [name, like(value)]));
};

function printed(call: string) {
  const { status, stdout, stderr } = conformatch(exampleFolder(), ...call.split(' '), '--json');
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

async function compared(files: Uint8Array[], settings = {}) {
  const [a, b] = await Promise.all(files.map(async (bytes) => prepare(await readMesh(bytes), settings)));
  return compare(a, b, settings);
}

it('still compiles a program written against its types', () => {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const { stdout, status } = spawnSync(process.execPath, [tsc, '-p', `${import.meta.dirname}/release`]);
  expect([`${stdout}`, status]).toEqual(['', 0]);
});

it.each(Object.entries(answers.pairs))('answers `%s` as it did', (call, old) => {
  const { correspondences, landmarks, ...now } = printed(`${call} --detail coarse`);
  expect({
    ...now,
    correspondences: correspondences.slice(0, 2),
    landmarks: landmarks.slice(0, 3),
  }).toMatchObject(like(old));
});

it.each(Object.entries(answers.others))('answers `%s` as it did', (call, old) => {
  expect(printed(call)).toMatchObject({ ...old, problem: old.problem && expect.any(String) });
});

describe.skipIf(!hasData)('with real molars', () => {
  const released = (kind) =>
    readStudy(readFileSync(dataPath('released', `${kind}-v1.conformatch`)), kind, (bytes, name) => ({
      name,
      bytes,
    }));

  it.each(answers.molars)('keeps the distances and side of $a and $b', async ({ a, b, ...old }) => {
    expect(await compared([a, b].map((name) => readFileSync(molarPath(name))))).toMatchObject(like(old));
  });

  it('opens a pair that it saved, and finds the same distances again', async () => {
    const { sides, settings, results } = released('pair');
    const [{ procrustesDistance, transportDistance, mirrored }] = results;
    expect([procrustesDistance.toFixed(4), transportDistance.toFixed(4)]).toEqual(['0.0255', '0.0645']);
    expect(await compared([sides.a.mesh.bytes, sides.b.mesh.bytes], settings)).toMatchObject(
      like({ procrustesDistance, transportDistance, mirrored }),
    );
  });

  it('opens a collection that it saved, and finds the same distances again', async () => {
    const { meshes, result } = released('collection');
    const names = result.specimens.map(({ name }) => name);
    const [procrustesDistance, transportDistance] = result.analyses.map(({ matrix }) =>
      distanceAt(matrix, names.indexOf('h08'), names.indexOf('h10')),
    );
    expect([procrustesDistance.toFixed(4), transportDistance.toFixed(4)]).toEqual(['0.0208', '0.1086']);
    const files = meshes.filter(({ name }) => /^h(08|10)/.test(name)).map(({ bytes }) => bytes);
    expect(await compared(files, result.settings)).toMatchObject(
      like({ procrustesDistance, transportDistance }),
    );
  });
});
