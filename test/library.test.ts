import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import * as library from '../dist/node/index.js';
import { syntheticBone } from '../src/examples/bones.ts';
import { distance, vec3At } from '../src/numeric/vec3.ts';
import { conformatch, exampleFolder } from './support/command.ts';
import { closedSurface, exampleMolars } from './support/example-files.ts';
import { fragmentOf } from './support/fragments.ts';

const { compare, InputError, prepare, readLandmarks, readMesh } = library;

it('exports what it promises, and no more', () => {
  expect(Object.keys(library).sort()).toEqual([
    'InputError',
    'compare',
    'compareCollection',
    'identify',
    'prepare',
    'readLandmarks',
    'readMesh',
    'restore',
  ]);
});

it('gives the numbers of the command line', async () => {
  const folder = exampleFolder();
  const read = (name) => readFileSync(join(folder, name));
  const [a, b] = [await readMesh(read('a.ply')), await readMesh(Uint8Array.from(read('b.ply')).buffer)];
  const { landmarks } = await readLandmarks(read('a.mrk.json'), a);
  const settings = { samples: 60, masses: 'area' };
  const { carry, carryLandmarks, signedDistances, ...found } = await compare(
    await prepare(a, settings),
    await prepare(b, settings),
    settings,
  );

  const args = 'compare a.ply b.ply --landmarks a.mrk.json --samples 60 --masses area --json'.split(' ');
  const printed = JSON.parse(conformatch(folder, ...args).stdout);
  expect(printed).toMatchObject({ ...found, landmarks: carryLandmarks(landmarks) });
  expect([found.change, signedDistances()]).toEqual([null, null]);
  expect(carry(landmarks[0].position)).toEqual(printed.landmarks[0].position);
  expect(() => carry([0, NaN, 0])).toThrow(RangeError);
});

it('takes plain arrays, and keeps its own copy', async () => {
  const { mesh } = exampleMolars().a;
  const plain = { positions: [...mesh.positions], faces: [...mesh.faces] };
  const surface = await prepare(plain, { samples: 20 });
  plain.positions.fill(0);
  expect((await compare(surface, await prepare(mesh, { samples: 20 }))).procrustesDistance).toBeLessThan(
    0.005,
  );
});

it('explains what it cannot use', async () => {
  const { mesh } = exampleMolars().a;
  await expect(readMesh(new Uint8Array(), 'empty.ply')).rejects.toThrow(InputError);
  await expect(readMesh('a.ply')).rejects.toThrow(/file's content/);
  await expect(prepare({ ...closedSurface(), name: 'egg' }, { topology: 'disk' })).rejects.toThrow(
    /^egg: .*closed/,
  );
  await expect(prepare({ ...mesh, faces: [0, 1, -1] })).rejects.toThrow(/faces\[2\] is -1/);
  await expect(prepare({ ...mesh, positions: [0, NaN, 0] })).rejects.toThrow(/positions\[1\] is NaN/);
  await expect(prepare(mesh, { sample: 10 })).rejects.toThrow(/sample is no setting/);
  await expect(prepare(mesh, { samples: 1 })).rejects.toThrow(RangeError);
  await expect(compare(mesh, mesh)).rejects.toThrow(/prepare/);
  const surface = await prepare(mesh);
  await expect(compare(surface, surface, { samples: 50 })).rejects.toThrow(/setting of prepare/);
});

it('takes any surface, with a few vertices that are no number', async () => {
  const [a, b] = [0, 1].map((index) => syntheticBone(index, { faces: 3000 }));
  const blemished = { ...a.mesh, positions: a.mesh.positions.with(30, NaN) };
  const from = await prepare(blemished);
  expect(from.warnings).toEqual([expect.stringMatching(/1 vertex has a coordinate that is not a number/)]);
  const pins = [{ a: vec3At(a.mesh.positions, 700), b: vec3At(b.mesh.positions, 700) }];
  const to = await prepare(b.mesh, { topology: 'any' });
  const [free, pinned] = [await compare(from, to), await compare(from, to, { pins })];
  expect(free).toMatchObject({ transportDistance: null, correspondences: [], fit: { verdict: 'good' } });
  const miss = (result) => distance(result.carry(pins[0].a), pins[0].b);
  expect(miss(pinned)).toBeLessThan(miss(free) / 1000);
  const ruined = { ...a.mesh, positions: a.mesh.positions.slice().fill(NaN, 0, 300) };
  await expect(prepare(ruined)).rejects.toThrow(InputError);
});

it('finds a fragment, and gives no place to a point that it has lost', async () => {
  const [whole, other] = exampleMolars().all;
  const broken = fragmentOf(other, { keep: 0.65, kept: 'protoconid', lost: 'entoconid' });
  const [a, b] = [await prepare(whole.mesh, { samples: 20 }), await prepare(broken.mesh, { samples: 20 })];
  const cusp = whole.landmarks.find(({ label }) => label === 'entoconid').position;
  const found = await compare(a, b);
  expect([found.partial, found.carry(cusp)]).toEqual(['b', null]);
});
