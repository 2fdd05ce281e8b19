import { describe, expect, test } from 'vitest';
import { fragmentOf } from '../../test/support/fragments.ts';
import { syntheticBone } from '../examples/bones.ts';
import { syntheticMolar } from '../examples/molars.ts';
import { carryLandmarks, Original } from '../align/map/original.ts';
import { withoutSmallRegions } from '../mesh/field-regions.ts';
import { Locator } from '../mesh/locator.ts';
import { sizeOf } from '../mesh/measures.ts';
import { positionOf } from '../mesh/mesh.ts';
import { compact, keepFaces } from '../mesh/subset.ts';
import { sum } from '../numeric/arrays.ts';
import { distance, vec3At } from '../numeric/vec3.ts';
import { compare } from './compare.ts';
import { denseMap, mapVertices } from './dense-map.ts';
import { prepare } from './prepare.ts';

async function mapOnto(whole, part) {
  const [a, b] = [await prepare(whole), await prepare(part)];
  return { a, b, map: denseMap(a, b, await compare(a, b), { detail: 'fine' }).forward };
}

describe.each([
  ['a crown', () => syntheticMolar(1, { faces: 5000 }), () => syntheticMolar(3, { faces: 5000 }), false],
  ['a bone', () => syntheticBone(0, { faces: 5000 }), () => syntheticBone(2, { faces: 5000 }), true],
])('%s', (_, specimen, other, closed) => {
  test('loses what its own piece lacks, and is uncertain only along the break', async () => {
    const piece = fragmentOf(specimen(), { keep: 0.7, closed }).mesh;
    const { a, map } = await mapOnto(specimen().mesh, piece);
    const open = fragmentOf(specimen(), { keep: 0.7 }).mesh;
    const locator = new Locator(open);
    const images = mapVertices(a, map);
    const gaps = images.map((_, vertex) => {
      const point = vec3At(a.mesh.positions, vertex);
      return distance(point, positionOf(open, locator.nearest(point))) / sizeOf(a.mesh);
    });
    const share = (holds) => sum(a.areas.filter((_, vertex) => holds(images[vertex], gaps[vertex])));
    expect(share(({ lost }, gap) => lost && gap < 1e-6)).toBeLessThan(0.01);
    expect(share(({ lost, uncertain }, gap) => !lost && !uncertain && gap > 0.01)).toBe(0);
    expect(share(({ lost }) => lost)).toBeGreaterThan(0.25);
    expect(share(({ uncertain }) => uncertain)).toBeLessThan(0.15);
  });

  test("is not flecked against another individual's piece", async () => {
    const { a, map } = await mapOnto(specimen().mesh, fragmentOf(other(), { keep: 0.7, closed }).mesh);
    const field = Float64Array.from(mapVertices(a, map), ({ lost }) => (lost ? 1 : -1));
    expect(field).toContain(1);
    expect(withoutSmallRegions(a.mesh, field, 0.05)).toEqual(field);
  });
});

test('a cusp that has broken out within the rim is lost, though repair fills its hole', async () => {
  const [whole, other] = [1, 3].map((index) => syntheticMolar(index, { faces: 5000 }));
  const { positions, faces } = other.mesh;
  const tip = other.landmarks.find(({ label }) => label === 'metaconid').position;
  const holed = keepFaces(
    other.mesh,
    (face) => distance(vec3At(positions, faces[3 * face]), tip) > 0.16 * sizeOf(other.mesh),
  );
  const { a, b, map } = await mapOnto(whole.mesh, compact(holed));
  expect(b.repairs.map(({ description }) => description).join()).toMatch(/filled 1 hole/);
  const carried = carryLandmarks(whole.landmarks, new Original(a), new Original(b), map);
  expect(carried.find(({ label }) => label === 'metaconid').status).toBe('no-counterpart');
  expect(carried.filter(({ position }) => position).length).toBeGreaterThan(12);
});
