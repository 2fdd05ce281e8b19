import { describe, expect, test } from 'vitest';
import {
  facePair,
  FAILS_ABOVE,
  judge,
  knownPair,
  landmarkedMolars,
  mean,
  realMolar,
  remeshedPair,
  remeshings,
  rolledPair,
  syntheticPair,
  trulyMirrored,
} from '../../test/support/accuracy.ts';
import { hasData } from '../../test/support/data.ts';
import { bumpySheet, gridMesh, movedCopy, ringMesh } from '../../test/support/shapes.ts';
import { vec3At } from '../numeric/vec3.ts';

describe('the refined map', () => {
  test.each([
    [0, 1],
    [2, 3],
    [1, 6],
    [3, 4],
    [5, 7],
  ])('finds the true map and side of synthetic molars %i and %i', async (first, second) => {
    const pair = await syntheticPair(first, second);
    const { errors, mirrored, mirrorAmbiguous } = judge(...pair);
    expect(Math.max(...errors)).toBeLessThan(0.025);
    expect([mirrored, mirrorAmbiguous]).toEqual([trulyMirrored(...pair), false]);
  });

  test('takes the side that it is told to', async () => {
    const pair = await syntheticPair(0, 1);
    const [never, always] = ['never', 'always'].map((mirror) => judge(...pair, { mirror }));
    expect([never.mirrored, always.mirrored]).toEqual([false, true]);
    expect(always.procrustesDistance).toBeGreaterThan(2 * never.procrustesDistance);
  });

  test.each([1, 3.5, 7])('follows a gentle bend of a sheet %f times as long as wide', async (length) => {
    expect(Math.max(...judge(...(await rolledPair(2, 0.6, { length, height: 0.08 }))).errors)).toBeLessThan(
      0.02,
    );
  });

  test('says that the side of a symmetric surface is ambiguous', async () => {
    const lift = (x, y) => [x, 1.3 * y, 0.5 * Math.exp(-9 * (x * x + (y - 0.3) ** 2)) - 0.4 * x * x];
    const [a, b] = await knownPair(ringMesh(30, lift), ringMesh(37, lift), () => [0, 0, 0]);
    expect(judge(a, b).mirrorAmbiguous).toBe(true);
  });

  test.each([
    ['refined', false],
    ['refined', true],
    ['conformal', false],
    ['conformal', true],
  ])('%s: tells a nearly flat sheet wound inside out (%s) from a mirror image', async (map, insideOut) => {
    const sheet = gridMesh(50, 40, 1, bumpySheet(4, { height: 0.03 }));
    const { mesh, move } = movedCopy(sheet, 2, { mirrored: !insideOut });
    if (insideOut) mesh.faces.reverse();
    const pair = await knownPair(sheet, mesh, (vertex) => move(vec3At(sheet.positions, vertex)));
    const { errors, mirrored, turnedOver } = judge(...pair, { map });
    expect(pair[1].surface.nearlyFlat).toBe(true);
    expect([mirrored, turnedOver]).toEqual([!insideOut, insideOut]);
    expect(Math.max(...errors)).toBeLessThan(0.002);
  });
});

test.each([
  [1, 3],
  [2, 5],
  [6, 3],
])('the conformal map carries bumpy sheet %i to its self rolled through %i radians', async (seed, roll) => {
  const { errors, mirrored } = judge(...(await rolledPair(seed, roll)), { map: 'conformal' });
  expect(Math.max(...errors)).toBeLessThan(0.01);
  expect(mirrored).toBe(false);
});

describe.skipIf(!hasData)('on real scans', () => {
  test("every sixth molar's landmarks land near the observers' on the others", async () => {
    const molars = await Promise.all(
      landmarkedMolars()
        .filter((_, k) => k % 6 === 0)
        .map(realMolar),
    );
    const pairs = molars.flatMap((a, i) => molars.slice(0, i).map((b) => [a, b]));
    const results = pairs.map(([a, b]) => judge(a, b));
    const errors = results.flatMap((result) => result.errors);
    expect(mean(errors)).toBeLessThan(0.045);
    expect(mean(errors.map((error) => Number(error > FAILS_ABOVE)))).toBeLessThanOrEqual(0.012);
    expect(
      mean(pairs.map(([a, b], k) => Number(results[k].mirrored === trulyMirrored(a, b)))),
    ).toBeGreaterThan(0.985);
  });

  test('the template face maps onto a synthetic one', async () => {
    expect(judge(...(await facePair(2)), { mirror: 'never' }).errors[0]).toBeLessThan(0.01);
  });

  test('a face fits its mirror image nearly as well, and says so', async () => {
    expect(judge(...(await facePair(1))).mirrorAmbiguous).toBe(true);
  });

  test.each(remeshings)('a molar maps onto its version "%s"', async (version) => {
    expect(judge(...(await remeshedPair(version))).errors[0]).toBeLessThan(0.01);
  });
});
