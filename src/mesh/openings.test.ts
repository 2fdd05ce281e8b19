import { expect, test } from 'vitest';
import { ringMesh } from '../../test/support/shapes.ts';
import { syntheticBone } from '../examples/bones.ts';
import { add, distance, norm, scale, vec3At } from '../numeric/vec3.ts';
import { faceCount, faceNormal } from './mesh.ts';
import { holesOf, openingsOf } from './openings.ts';
import { keepFaces } from './subset.ts';

test('the rim of a hemisphere is a circle, whose lid looks down, and is no hole', () => {
  const mesh = ringMesh(40, (x, y) => [x, y, Math.sqrt(Math.max(0, 1 - x * x - y * y))]);
  const [rim, ...others] = openingsOf(mesh);
  expect(others).toEqual([]);
  expect(rim.length).toBeCloseTo(2 * Math.PI, 2);
  expect(distance(rim.fan.reduce(add), [0, 0, -Math.PI])).toBeLessThan(0.01);
  expect(holesOf(mesh)).toEqual([]);
});

test('each lid has the area vector of the piece that was lost', () => {
  const { mesh, landmarks } = syntheticBone(0, { faces: 5000 });
  expect(openingsOf(mesh)).toEqual([]);
  const centres = [landmarks[0].position, landmarks.at(-1).position];
  const reach = 0.06 * distance(...centres);
  const isNear = (centre, face) => distance(vec3At(mesh.positions, mesh.faces[3 * face]), centre) < reach;
  const holes = holesOf(keepFaces(mesh, (face) => !centres.some((centre) => isNear(centre, face))));
  expect(holes).toHaveLength(2);
  for (const centre of centres) {
    const lost = [...Array(faceCount(mesh)).keys()]
      .filter((face) => isNear(centre, face))
      .map((face) => scale(faceNormal(mesh, face), 0.5))
      .reduce(add);
    const misses = holes.map(({ fan }) => distance(fan.reduce(add), lost));
    expect(Math.min(...misses)).toBeLessThan(1e-6 * norm(lost));
  }
});
