import { expect, it } from 'vitest';
import { fragmentOf } from '../../test/support/fragments.ts';
import { boundaryLoops } from '../mesh/half-edges.ts';
import { Locator } from '../mesh/locator.ts';
import { sizeOf, volumeFrom } from '../mesh/measures.ts';
import { faceCount, positionOf, vertexCount } from '../mesh/mesh.ts';
import { cross, distance, dot, subtract, vec3At } from '../numeric/vec3.ts';
import { syntheticBone, syntheticBones, trueBoneMap } from './bones.ts';

const bones = syntheticBones.map((spec) => syntheticBone(spec, { faces: 4000 }));

function expectClosed(mesh) {
  const edges = new Set(
    Array.from(mesh.faces, (from, k) => `${from} ${mesh.faces[k % 3 === 2 ? k - 2 : k + 1]}`),
  );
  expect(edges.size).toBe(mesh.faces.length);
  expect(boundaryLoops(mesh)).toEqual([]);
  expect(vertexCount(mesh) - edges.size / 2 + faceCount(mesh)).toBe(2);
  expect(volumeFrom(mesh, [0, 0, 0])).toBeGreaterThan(0);
}

it.each(bones)('$name is a closed femur of its side', ({ mesh, landmarks, mirrored }) => {
  expectClosed(mesh);
  expect(Math.abs(faceCount(mesh) / 4000 - 1)).toBeLessThan(0.1);
  const at = Object.fromEntries(landmarks.map(({ label, position }) => [label, position]));
  const medial = subtract(at['medial epicondyle'], at['lateral epicondyle']);
  const anterior = subtract(at['lateral lip'], at['lateral condyle']);
  const proximal = subtract(at['top of head'], at['intercondylar notch']);
  expect(dot(cross(anterior, proximal), medial) < 0).toBe(mirrored);
});

it('has its landmarks, and the true images of the vertices of another, on its surface', () => {
  const to = syntheticBone(6);
  const images = trueBoneMap(bones[0], to);
  const points = Array.from({ length: 200 }, (_, k) => vec3At(images, 9 * k));
  const locator = new Locator(to.mesh);
  const gaps = [...points, ...to.landmarks.map(({ position }) => position)].map((point) =>
    distance(point, positionOf(to.mesh, locator.nearest(point))),
  );
  expect(Math.max(...gaps) / sizeOf(to.mesh)).toBeLessThan(0.005);
  expect(to.landmarks).toEqual(bones[6].landmarks);
});

it('breaks into an open fragment, or one that a fracture face closes', () => {
  const open = fragmentOf(bones[3]);
  expect(open.share).toBeCloseTo(0.6, 1);
  expect(boundaryLoops(open.mesh)).toHaveLength(1);
  expect(open.landmarks.map(({ position }) => position !== null)).toEqual(
    bones[3].landmarks.map((_, k) => k < 7),
  );
  expectClosed(fragmentOf(bones[3], { closed: true }).mesh);
});
