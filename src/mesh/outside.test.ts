import { expect, test } from 'vitest';
import { together } from '../../test/support/example-files.ts';
import { ball, hollowBall } from '../../test/support/extra-surface.ts';
import { movedCopy } from '../../test/support/shapes.ts';
import { syntheticBone } from '../examples/bones.ts';
import { norm, vec3At } from '../numeric/vec3.ts';
import { surfaceArea, vertexCount } from './mesh.ts';
import { hiddenShare, outsideOf } from './outside.ts';
import { cleanAnyTopology } from './repair/any-topology.ts';
import { tidied } from './repair/tidy.ts';
import { turnOver } from './repair/winding.ts';

const clean = (mesh) => cleanAnyTopology(tidied(mesh));

test.each([
  ['a cavity', [turnOver(ball(0.8))]],
  ['a cavity that is wound outwards, under a thin wall', [ball(0.98)]],
  ['a cavity with a core, which together have more area than the outside', [turnOver(ball(0.9)), ball(0.8)]],
])('%s is dropped, and the outside stays as it is', (_, inner) => {
  const { mesh, repairs } = clean([...inner, ball(1)].reduce(together));
  expect(mesh).toEqual(ball(1));
  expect(repairs.map(({ description }) => description)).toEqual([
    expect.stringMatching(`^dropped ${inner.length} pieces? that lay inside another`),
  ]);
});

test.each([
  ['beside it', ball(1), ball(0.5, { shift: 2 })],
  ['through its wall', ball(1), ball(0.4, { shift: 0.8 })],
  ['in its open bowl', ball(1, { polar: 1.7 }), ball(0.5, { polar: 1.5 })],
])('a piece that lies %s stays', (_, first, second) => {
  const both = together(first, second);
  expect(vertexCount(clean(both).mesh)).toBe(vertexCount(both));
});

test('the outside of a hollow ball is its outer sphere', () => {
  const outside = outsideOf(hollowBall());
  expect(surfaceArea(outside) / (4 * Math.PI)).toBeCloseTo(1, 1);
  const points = Array.from({ length: vertexCount(outside) }, (_, vertex) =>
    vec3At(outside.positions, vertex),
  );
  expect(points.filter((point) => norm(point) < 0.99 && point[2] > -0.7)).toEqual([]);
});

test('the hidden share is that of the inner sphere in any pose, and a solid bone has none', () => {
  expect(hiddenShare(movedCopy(hollowBall(), 1).mesh)).toBeCloseTo(0.81 / 1.81, 1);
  expect(hiddenShare(syntheticBone(0, { faces: 4000 }).mesh)).toBe(0);
});
