import { describe, expect, test } from 'vitest';
import { movedCopy } from '../../test/support/shapes.ts';
import { syntheticBone } from '../examples/bones.ts';
import { Locator } from '../mesh/locator.ts';
import { sizeOf } from '../mesh/measures.ts';
import { positionOf, vertexAreas } from '../mesh/mesh.ts';
import { centroid } from '../numeric/rigid.ts';
import { add, distance } from '../numeric/vec3.ts';
import { defaultSettings } from '../pair/settings.ts';
import { frameAt } from '../surface/frame.ts';
import { NeighbourhoodProbe } from './neighbourhood-probe.ts';

function geometryOf(mesh) {
  const { points } = frameAt(mesh, centroid(mesh.positions, vertexAreas(mesh)), sizeOf(mesh));
  return { mesh, points, areas: vertexAreas({ ...mesh, positions: points }) };
}

const { mesh, landmarks } = syntheticBone(0, { faces: 5000 });
const size = sizeOf(mesh);
const pointAt = (name) => ({
  ...new Locator(mesh).nearest(landmarks.find(({ label }) => label === name).position),
  weights: [0.2, 0.3, 0.5],
});

describe.each([false, true])('on a moved and enlarged copy of a bone, mirrored: %s', (mirrored) => {
  const copy = movedCopy(mesh, 1, { mirrored, factor: 3 });
  const probe = new NeighbourhoodProbe(geometryOf(mesh), geometryOf(copy.mesh), {
    reversed: mirrored,
    shape: defaultSettings,
  });
  const onCopy = (position) => new Locator(copy.mesh).nearest(copy.move(position));

  test.each(['greater trochanter', 'lesser trochanter'])(
    'the %s is most like itself, and its curve dips to 0',
    (name) => {
      const point = pointAt(name);
      const position = positionOf(mesh, point);
      const miss = ({ best }) => distance(positionOf(copy.mesh, best), copy.move(position)) / (3 * size);
      const found = probe.costsFrom(point, onCopy(position));
      expect(miss(found)).toBeLessThan(1e-9);
      expect(miss(probe.costsFrom(point, onCopy(add(position, [0, 0.02 * size, 0]))))).toBeLessThan(0.01);

      const { errors, best } = probe.curve(point, found.best);
      expect(errors[best]).toBeLessThan(1e-3);
      expect(Math.max(...errors)).toBeGreaterThan(0.015);
      expect(found.costs[found.bestVertex]).toBe(Math.min(...found.costs));
    },
  );

  test('the greater trochanter is found without the map too', () => {
    const point = pointAt('greater trochanter');
    const found = positionOf(copy.mesh, probe.costsFrom(point).best);
    expect(distance(found, copy.move(positionOf(mesh, point))) / (3 * size)).toBeLessThan(0.01);
  });
});
