import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  expectDisk,
  faceShapes,
  storageFaults,
  surfaceFaults,
  transformed,
  withBase,
  withLongHandle,
} from '../../test/support/damage.ts';
import { together } from '../../test/support/example-files.ts';
import { bumpySheet, gridMesh, ringMesh } from '../../test/support/shapes.ts';
import { seededRandom } from '../numeric/random.ts';
import { add, distance, dot, norm, scale, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { InputError } from './input-error.ts';
import { Locator } from './locator.ts';
import { faceCount, faceNormal, positionOf, surfaceArea, vertexCount, type Mesh } from './mesh.ts';
import { diagnose, repairToDisk } from './repair.ts';
import { keepFaces } from './subset.ts';

const repair = (mesh: Mesh, minVertices = 1) => repairToDisk(mesh, { minVertices });
const meshOf = (positions: number[], faces: number[]) => ({
  positions: Float64Array.from(positions),
  faces: Uint32Array.from(faces),
});
const points = (mesh: Mesh) => Array.from({ length: vertexCount(mesh) }, (_, v) => vec3At(mesh.positions, v));
const normals = (mesh: Mesh) => Array.from({ length: faceCount(mesh) }, (_, face) => faceNormal(mesh, face));
const without = (mesh: Mesh, inside: (point: Vec3) => boolean) =>
  keepFaces(mesh, (face) => !inside(positionOf(mesh, { face, weights: [1 / 3, 1 / 3, 1 / 3] })));
const farthest = (from: Vec3[], mesh: Mesh, locator = new Locator(mesh)) =>
  from.reduce((most, point) => Math.max(most, distance(point, positionOf(mesh, locator.nearest(point)))), 0);

/** The unit sphere from its north pole down to the polar angle `reach`. */
const cap = (rings: number, reach = Math.PI / 2) =>
  ringMesh(rings, (x, y) => {
    const [polar, azimuth] = [reach * Math.hypot(x, y), Math.atan2(y, x)];
    return [Math.sin(polar) * Math.cos(azimuth), Math.sin(polar) * Math.sin(azimuth), Math.cos(polar)];
  });
const dome = gridMesh(30, 30, 1, (u, v) => [u, v, 0.25 * Math.sin(3.1 * u) * Math.sin(3.1 * v)]);
const flat = gridMesh(40, 40, 2, (u, v) => [u, v, 0]);
const faults = { ...surfaceFaults, ...storageFaults };

describe('a clean disk', () => {
  test('comes back as it was', async () => {
    const { mesh, ...rest } = await repair(dome, 800);
    expect(rest).toEqual({ repairs: [], nearlyFlat: false, decimated: false });
    expect({ positions: mesh.positions, faces: mesh.faces }).toEqual(dome);
    expectDisk(mesh);
  });

  test('keeps distinct vertices that coincide', async () => {
    const touching = { ...dome, positions: dome.positions.slice().copyWithin(3 * 5, 3 * 8, 3 * 9) };
    expect((await repair(touching)).mesh.faces).toEqual(dome.faces);
  });
});

describe('damage', () => {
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
        expect(damaged.faces.join() + damaged.positions.join()).toBe(
          copy.faces.join() + copy.positions.join(),
        );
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
});

describe('holes', () => {
  test('the patch of a wide hole in a sphere follows the sphere, with triangles like its own', async () => {
    const whole = cap(30);
    const { mesh, repairs } = await repair(without(whole, ([, , z]) => z > Math.cos(0.45)));
    expectDisk(mesh);
    // A flat lid would be 0.1 off.
    expect(Math.max(...points(mesh).map((point) => Math.abs(norm(point) - 1)))).toBeLessThan(0.02);
    expect(Math.abs(faceCount(mesh) / faceCount(whole) - 1)).toBeLessThan(0.05);
    expect(Math.min(...faceShapes(mesh))).toBeGreaterThan(0.2);
    expect(repairs.at(-1)?.description).toBe('filled 1 hole (10% of the area)');
  });

  test.each([40, 110])(
    'a C-shaped hole in a sheet %d faces wide is filled without overlap',
    async (width) => {
      const sheet = gridMesh(width, width, 2, (u, v) => [u, v, 0]);
      const { mesh } = await repair(
        without(sheet, ([x, y]) => Math.abs(Math.hypot(x - 0.5, y - 0.5) - 0.13) < 0.04 && x < 0.58),
      );
      expectDisk(mesh);
      expect(surfaceArea(mesh)).toBeCloseTo(1, 9);
    },
  );

  test('the rim is the longest loop, not the one with most edges', async () => {
    const everted = ringMesh(8, (x, y) => scale([x, y, 0], 1 / (x * x + y * y || 1)));
    const { mesh } = await repair(keepFaces(everted, (face) => face >= 6));
    expect(mesh.rim).toHaveLength(6);
  });

  test('a crack longer than the rim is closed', async () => {
    const comb = ([x, y]: Vec3) => x > 0.1 && x < 0.9 && y > 0.1 && y < 0.9 && (x < 0.13 || y % 0.2 < 0.025);
    const { mesh } = await repair(without(flat, comb));
    expect(mesh.rim).toHaveLength(160);
    expect(surfaceArea(mesh)).toBeCloseTo(1, 2);
  });
});

test.each<[string, Mesh, boolean]>([
  ['a hemisphere', cap(10), false],
  ['a sheet', flat, true],
  ['a sheet with bumps', gridMesh(40, 30, 1, bumpySheet(3)), true],
  ['a saddle', ringMesh(10, (x, y) => [x, y, x * x - y * y]), true],
])('inside out, %s is turned unless it is nearly flat', async (_, disk, nearlyFlat) => {
  const turned = faults['inside out'](disk, seededRandom(1));
  const result = await repair(turned);
  expect([(await repair(disk)).nearlyFlat, result.nearlyFlat]).toEqual([nearlyFlat, nearlyFlat]);
  expect(result.mesh.faces).toEqual((nearlyFlat ? turned : disk).faces);
});

describe('size', () => {
  test.each<[string, Mesh]>([
    ['one triangle', meshOf([0, 0, 0, 1, 0, 0, 0.2, 1, 0], [0, 1, 2])],
    ['a folded square', meshOf([0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 1], [0, 2, 1, 0, 3, 2])],
    ['a dome of 54 faces', cap(3)],
    [
      'a curved sheet of long thin faces',
      gridMesh(100, 1, 1, (u, v) => [Math.cos(2 * u), Math.sin(2 * u), 2 * v]),
    ],
    ['a strip', gridMesh(1, 1, 1, (u, v) => [30 * u, v, 0])],
  ])('%s is refined on the same surface, with well-shaped faces', async (_, coarse) => {
    const { mesh, repairs } = await repair(transformed(coarse, 1, 1e7), 900);
    expectDisk(mesh);
    expect(repairs).toEqual([]);
    expect(vertexCount(mesh) - mesh.rim.length).toBeGreaterThanOrEqual(900);
    expect(vertexCount(mesh)).toBeLessThan(1800);
    expect(farthest(points(transformed(mesh, 1, -1e7)), coarse)).toBeLessThan(1e-7);
    expect(surfaceArea(mesh) / surfaceArea(coarse)).toBeCloseTo(1, 2);
    expect(Math.min(...faceShapes(mesh))).toBeGreaterThan(0.15);
  });

  test('a large scan far from the origin is decimated, and keeps its shape and rim', async () => {
    const dense = gridMesh(200, 200, 1, (u, v) => [
      u + 0.03 * Math.sin(20 * v),
      v,
      0.3 * Math.sin(3 * u) * Math.sin(3 * v),
    ]);
    const { mesh, decimated, repairs } = await repair(transformed(dense, 1, 1e7), 900);
    expectDisk(mesh);
    expect({ decimated, repairs }).toEqual({ decimated: true, repairs: [] });
    expect(Math.abs(faceCount(mesh) - 20_000)).toBeLessThan(500);
    expect(farthest(points(dense), transformed(mesh, 1, -1e7))).toBeLessThan(0.002);
    expect(normals(mesh).filter((normal) => dot(normal, [0, 0, 1]) <= 0)).toEqual([]);
  });
});

describe('what is no disk', () => {
  const band = (twist: number) =>
    gridMesh(60, 1, 1, (u, v) => {
      const [angle, across] = [2 * Math.PI * u, v - 0.5];
      const radius = 1 + across * Math.sin(twist * angle);
      return [radius * Math.cos(angle), radius * Math.sin(angle), across * Math.cos(twist * angle)];
    });
  const soup = (mesh: Mesh) => faults.soup(mesh, seededRandom(1));
  const handled = withLongHandle(dome, seededRandom(1));

  test.each<[string, Mesh, string, RegExp]>([
    ['a closed surface', withBase(dome), 'closed', /is closed, .*conformatch cut/],
    ['closed soup', soup(withBase(dome)), 'closed', /is closed/],
    ['a sphere with a pinhole', cap(12, 3.1), 'closed', /closed but for 1 pinhole/],
    ['a thin but long handle', handled, 'handles', /has 1 handle/],
    ['a mug', withBase(handled), 'handles', /is closed and has 1 handle/],
    ['a tube with a seam', band(0), 'other', /2 openings of similar size/],
    ['a Möbius band', soup(band(0.5)), 'other', /one-sided/],
    ['two pieces', together(dome, transformed(dome, 0.5, 3)), 'pieces', /2 large pieces.*--piece/],
    ['a point cloud', { ...dome, faces: new Uint32Array() }, 'points', /point cloud: it has 961 points/],
    ['nothing', meshOf([], []), 'points', /empty/],
    ['a line', meshOf([0, 0, 0, 1, 1, 1, 2, 2, 2 + 1e-7], [0, 1, 2]), 'other', /no area/],
    ['a NaN', meshOf([0, 0, 0, 1, NaN, 0, 0, 1, 0], [0, 1, 2]), 'other', /NaN at vertex 1/],
    ['a missing vertex', meshOf([0, 0, 0, 1, 0, 0, 0, 1, 0], [0, 1, 3]), 'other', /names vertex 3/],
  ])('%s is named', async (_, mesh, shape, wording) => {
    expect(diagnose(mesh)).toEqual({ shape, repairs: [], problem: expect.stringMatching(wording) });
    await expect(repair(mesh)).rejects.toThrow(wording);
  });
});
