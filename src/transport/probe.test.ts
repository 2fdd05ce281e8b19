import { describe, expect, test } from 'vitest';
import { bumpySheet, gridMesh, movedCopy } from '../../test/support/shapes.ts';
import { prepareDisk } from '../pair/prepare.ts';
import { positionOf } from '../mesh/mesh.ts';
import { distance } from '../numeric/vec3.ts';
import { Probe } from './probe.ts';

const mesh = gridMesh(52, 40, 3, bumpySheet(3, { height: 0.25 }));

describe.each([false, true])('on a moved copy, mirrored: %s', async (mirrored) => {
  const copy = movedCopy(mesh, 1, { mirrored });
  const [a, b] = [await prepareDisk(mesh), await prepareDisk(copy.mesh)];
  const probe = new Probe(a, b, mirrored);

  test.each([1100, 2050, 3000])(
    'the most similar neighbourhood to face %i is its own, where the curve dips to zero',
    (face) => {
      const point = { face, weights: [1, 0, 0] };
      const { best, bestVertex, costs } = probe.costsFrom(point);
      expect(distance(positionOf(b.mesh, best), copy.move(positionOf(a.mesh, point)))).toBeLessThan(1e-9);
      expect(costs[bestVertex]).toBeLessThan(1e-4);
      const curve = probe.curve(point, best);
      expect(curve.errors[curve.best]).toBeLessThan(1e-4);
      expect(Math.max(...curve.errors)).toBeGreaterThan(0.01);
      expect(curve.sigmas).toEqual(curve.sigmas.toSorted((p, q) => p - q));
    },
  );

  test("any partner's curve has the heat map's value as its minimum, on the rim too", () => {
    const point = { face: 0, weights: [1, 0, 0] };
    const { costs } = probe.costsFrom(point);
    for (const face of [5, 900, 2500]) {
      expect(Math.min(...probe.curve(point, { face, weights: [1, 0, 0] }).errors)).toBeCloseTo(
        costs[b.mesh.faces[3 * face]],
        3,
      );
    }
  });
});
