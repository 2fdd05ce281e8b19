import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectDisk, transformed } from '../../../test/support/damage.ts';
import { together } from '../../../test/support/example-files.ts';
import {
  repair,
  meshOf,
  points,
  normals,
  without,
  farthest,
  cap,
  dome,
  flat,
  faults,
} from '../../../test/support/repair-cases.ts';
import { seededRandom } from '../../numeric/random.ts';
import { add, distance, vec3At } from '../../numeric/vec3.ts';
import { InputError } from '../input-error.ts';
import { faceCount, surfaceArea, vertexCount, type Mesh } from '../mesh.ts';
import { diagnose } from '../repair.ts';
import { keepFaces } from '../subset.ts';

test.each<[keyof typeof faults, RegExp]>([
  ['a large hole', /filled 1 hole/],
  ['a hole that touches the rim', /^split 1 pinched vertex,filled 1 hole$/],
  ['a tiny handle', /^removed 1 tiny handle$/],
  ['pinholes', /filled \d+ holes/],
  ['needles', /^mended \d+ slivers$/],
  ['caps', /^mended 12 slivers$/],
  ['T-junctions', /^filled 6 holes,mended 6 slivers$/],
  ['flaps', /split \d edges shared by more than two faces,dropped \d loose specks/],
  ['fins', /^removed 4 fins$/],
  ['bow ties', /^split 4 pinched vertices,dropped 4 loose specks$/],
  ['specks', /^dropped 3 loose specks$/],
  ['duplicate faces', /^dropped 20 duplicate faces$/],
  ['collapsed faces', /^dropped 5 faces with no area$/],
  ['flipped faces', /^turned over \d+ flipped faces$/],
  ['inside out', /^turned the surface right side out$/],
  ['seams', /welded \d+ repeated vertices/],
  ['soup', /^welded 4,439 repeated vertices$/],
  ['rounded soup', /^welded 4,439 repeated vertices$/],
  ['unused vertices', /^dropped 3 unused vertices$/],
])('%s: mended and named', async (name, wording) => {
  const damaged = faults[name](dome, seededRandom(4));
  const { mesh, repairs } = await repair(damaged);
  expectDisk(mesh);
  expect(farthest(points(dome), mesh)).toBeLessThan(0.01);
  expect(repairs.map(({ description }) => description).join()).toMatch(wording);
  expect(diagnose(damaged).repairs).toEqual(repairs.map(({ description }) => description));
});

test('any pile of faults, at any scale and offset, gives the disk again and leaves the input alone', async () => {
  const frames = fc.constantFrom([1, 0], [1e-6, 0], [1e6, 0], [10, 1e7]);
  const property = fc.asyncProperty(
    fc.subarray(Object.values(faults)),
    fc.nat(),
    frames,
    async (pile, seed, [factor, shift]) => {
      const random = seededRandom(seed);
      const damaged = transformed(
        pile.reduce((mesh, fault) => fault(mesh, random), dome),
        factor,
        shift,
      );
      const copy = structuredClone(damaged);
      const { mesh } = await repair(damaged);
      expectDisk(mesh);
      expect(surfaceArea(mesh) / factor ** 2 / surfaceArea(dome)).toBeCloseTo(1, 2);
      // The dome's shadow is the unit square, and it faces up.
      expect(normals(mesh).reduce(add)[2] / 2 / factor ** 2).toBeCloseTo(1, 2);
      expect(damaged.faces.join() + damaged.positions.join()).toBe(copy.faces.join() + copy.positions.join());
      expect((await repair(copy)).mesh.positions.join()).toBe(mesh.positions.join());
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 25, endOnFailure: true });
});

const nearby = (vertex: number, random: () => number) =>
  Math.min(960, Math.max(0, vertex + Math.round(4 * random() - 2) + 31 * Math.round(4 * random() - 2)));

test.each<[string, (random: () => number) => Mesh]>([
  ['a tenth of the faces lost', (random) => keepFaces(dome, () => random() > 0.1)],
  [
    'wrong indices',
    (random) => ({ ...dome, faces: dome.faces.map((v) => (random() < 0.01 ? nearby(v, random) : v)) }),
  ],
  [
    'coordinates rounded to a coarse grid',
    (random, steps = 12 + 20 * random()) => ({
      ...dome,
      positions: dome.positions.map((x) => Math.round(x * steps) / steps),
    }),
  ],
  [
    'a region crushed to a point',
    (random) => {
      const positions = dome.positions.slice();
      for (let k = 0; k < 200; k++)
        positions.copyWithin(3 * nearby(nearby(480, random), random), 3 * 480, 3 * 481);
      return { ...dome, positions };
    },
  ],
  ['stored twice', () => together(dome, dome)],
  ['double-sided', () => ({ ...dome, faces: Uint32Array.of(...dome.faces, ...dome.faces.toReversed()) })],
])('%s still gives a disk', async (_, make) => {
  for (let seed = 0; seed < 4; seed++) expectDisk((await repair(make(seededRandom(seed)))).mesh);
});

test('many tiny handles are each removed once', async () => {
  const random = seededRandom(1);
  const riddled = Array.from({ length: 12 }).reduce<Mesh>(
    (mesh) => faults['a tiny handle'](mesh, random),
    flat,
  );
  const { mesh, repairs } = await repair(riddled);
  expectDisk(mesh);
  expect(repairs.map(({ description }) => description)).toContain('removed 12 tiny handles');
});

test('soup whose copies differ by 3% of an edge is welded', async () => {
  const random = seededRandom(1);
  const { positions, faces } = faults.soup(dome, random);
  const { mesh } = await repair({ positions: positions.map((x) => x + 0.001 * random()), faces });
  expect([vertexCount(mesh), faceCount(mesh)]).toEqual([961, 1800]);
});

test('random faces give a disk or an InputError', async () => {
  const outcomes = new Set<string>();
  for (let seed = 0; seed < 150; seed++) {
    const random = seededRandom(seed);
    const count = 3 + (seed % 7);
    const positions = Array.from({ length: 3 * count }, () =>
      random() < 0.5 ? random() : Math.round(random()),
    );
    const mesh = meshOf(
      positions,
      Array.from({ length: 3 + 3 * (seed % 11) }, () => count * random()),
    );
    const { shape } = diagnose(mesh);
    outcomes.add(shape);
    if (shape === 'disk') expectDisk((await repair(mesh, 20)).mesh);
    else await expect(repair(mesh, 20)).rejects.toThrow(InputError);
  }
  expect(outcomes.size).toBeGreaterThan(2);
});

test('the places of a repair are where the fault was, and limited in number', async () => {
  const [{ places }] = (await repair(without(cap(6), ([, , z]) => z > 0.95))).repairs.slice(-1);
  expect(distance(vec3At(places, 0), [0, 0, 1])).toBeLessThan(0.05);
  const [weld] = (await repair(faults.soup(dome, seededRandom(1)))).repairs;
  expect(weld.places.length / 3).toBeGreaterThan(250);
  expect(weld.places.length / 3).toBeLessThanOrEqual(500);
});
