import { describe, expect, test } from 'vitest';
import { expectDisk, faceShapes, storageFaults, transformed, withBase } from '../../test/support/damage.ts';
import { together } from '../../test/support/example-files.ts';
import { gridMesh, movedCopy, ringMesh } from '../../test/support/shapes.ts';
import { syntheticMolar } from '../examples/molars.ts';
import { seededRandom } from '../numeric/random.ts';
import { add, dot, normalize, scale, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { cutByPlane } from './cut.ts';
import { InputError } from './input-error.ts';
import { faceCount, faceNormal, surfaceArea, vertexCount, type Mesh } from './mesh.ts';
import { piecesOf } from './pieces.ts';
import { diagnose, repairToDisk } from './repair.ts';
import { suggestPlane } from './suggest-plane.ts';

const hemisphere = (side: number) =>
  ringMesh(20, (x, y) => {
    const [polar, azimuth] = [(Math.PI / 2) * Math.hypot(x, y), side * Math.atan2(y, x)];
    return [Math.sin(polar) * Math.cos(azimuth), Math.sin(polar) * Math.sin(azimuth), side * Math.cos(polar)];
  });
const sphere = storageFaults.soup(together(hemisphere(1), hemisphere(-1)), seededRandom(1));

describe('cutByPlane', () => {
  test('any plane cuts from a sphere of soup a clean disk with the area that Archimedes gives', async () => {
    const random = seededRandom(2);
    for (let trial = 0; trial < 12; trial++) {
      const normal = normalize([random() - 0.5, random() - 0.5, random() - 0.5]);
      const offset = 1.6 * random() - 0.8;
      const kept = cutByPlane(sphere, { normal: scale(normal, 3), offset: 3 * offset });
      const { mesh, repairs } = await repairToDisk(kept, { minVertices: 0 });
      expect(repairs).toEqual([]);
      expectDisk(mesh);
      expect(surfaceArea(kept) / (2 * Math.PI * (1 - offset))).toBeCloseTo(1, 2);
      for (const vertex of mesh.rim)
        expect(dot(vec3At(mesh.positions, vertex), normal)).toBeCloseTo(offset, 5);
      expect(Math.min(...faceShapes(kept))).toBeGreaterThan(0.02);
    }
  });

  test.each([0, 1e-9, -1e-4])('a plane %d from a ring of vertices adds none', (offset) => {
    const kept = cutByPlane(sphere, { normal: [0, 0, 1], offset });
    expect([vertexCount(kept), faceCount(kept)]).toEqual([1261, 2400]);
  });

  test('the two sides add up to the whole, also far from the origin', () => {
    const sheet = transformed(
      gridMesh(9, 9, 1, (u, v) => [u, v, 0]),
      1,
      1e7,
    );
    const [right, left] = [1, -1].map((side) =>
      surfaceArea(cutByPlane(sheet, { normal: [side, 0, 0], offset: side * (1e7 + 0.3) })),
    );
    expect(right).toBeCloseTo(0.7, 6);
    expect(left).toBeCloseTo(0.3, 6);
  });

  test('a cut along a flat base opens it', () => {
    expect(faceCount(cutByPlane(withBase(hemisphere(1)), { normal: [0, 0, 1], offset: 0 }))).toBe(2400);
  });

  test('a plane that misses keeps all or nothing, and one without a direction is refused', () => {
    expect(diagnose(cutByPlane(sphere, { normal: [0, 0, 1], offset: -2 })).shape).toBe('closed');
    expect(vertexCount(cutByPlane(sphere, { normal: [0, 0, 1], offset: 2 }))).toBe(0);
    expect(() => cutByPlane(sphere, { normal: [0, 0, 0], offset: 0 })).toThrow(InputError);
  });
});

describe('suggestPlane', () => {
  const facing = (mesh: Mesh): Vec3 =>
    normalize(Array.from({ length: faceCount(mesh) }, (_, face) => faceNormal(mesh, face)).reduce(add));

  test.each([0, 2, 4, 6])('keeps the crown of closed synthetic molar %d, in any pose', async (index) => {
    const crown = movedCopy(syntheticMolar(index, { faces: 4000 }).mesh, index).mesh;
    const tooth = withBase(crown);
    const plane = await suggestPlane(tooth);
    expect(dot(plane.normal, facing(crown))).toBeGreaterThan(0.9);
    const kept = cutByPlane(tooth, plane);
    expect(diagnose(kept)).toEqual({ shape: 'disk', repairs: [], problem: null, comparable: true });
    expect(surfaceArea(kept) / surfaceArea(crown)).toBeGreaterThan(0.6);
  });

  test.each(['as it is', 'inside out'])('cuts an open crown, %s, parallel to its rim', async (winding) => {
    const crown = movedCopy(syntheticMolar(1, { faces: 2000 }).mesh, 1).mesh;
    const faces = winding === 'inside out' ? crown.faces.toReversed() : crown.faces;
    expect(dot((await suggestPlane({ ...crown, faces })).normal, facing(crown))).toBeCloseTo(1, 6);
  });

  test('cuts off the end that it is told to', async () => {
    const plane = await suggestPlane(sphere, [0, -3, 4]);
    expect(plane.normal).toEqual([0, expect.closeTo(-0.6), expect.closeTo(0.8)]);
    expect(plane.offset).toBeCloseTo(0, 1);
  });

  test('halves a sphere', async () => {
    expect(surfaceArea(cutByPlane(sphere, await suggestPlane(sphere))) / (4 * Math.PI)).toBeCloseTo(0.5, 1);
  });
});

test('piecesOf gives the pieces of soup by area, and the specks apart', () => {
  const parts = [0.5, 0.05, 1].map((factor, index) => transformed(hemisphere(1), factor, 5 * index));
  const { large: pieces, rest } = piecesOf(storageFaults.soup(parts.reduce(together), seededRandom(1)));
  expect(pieces.map(vertexCount)).toEqual([1261, 1261]);
  expect(surfaceArea(pieces[0]) / surfaceArea(rest)).toBeCloseTo(400, 6);
  expect(surfaceArea(pieces[0]) / surfaceArea(pieces[1])).toBeCloseTo(4, 9);
});
