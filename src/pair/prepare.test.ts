import { expect, test } from 'vitest';
import { bumpySheet, gridMesh } from '../../test/support/shapes.ts';
import { sum } from '../numeric/arrays.ts';
import { complex, minus, modulus, polar } from '../numeric/complex.ts';
import { applyMobius, translation } from '../disk/mobius.ts';
import { neighbourhoodCircle, polarQuadrature } from '../disk/patches.ts';
import { prepareDisk } from './prepare.ts';

const mesh = gridMesh(50, 40, 2, bumpySheet(2));

test('fewer samples are a prefix of more, and their cells cover the surface', async () => {
  const [few, many] = [await prepareDisk(mesh, { samples: 40 }), await prepareDisk(mesh, { samples: 450 })];
  expect(many.samples.subarray(0, few.samples.length)).toEqual(few.samples);
  expect(new Set(many.samples).size).toBe(450);
  for (const { masses, settings } of [few, many]) {
    expect(masses).toHaveLength(settings.samples);
    expect(sum(masses)).toBeCloseTo(1, 12);
  }
});

test('a changed setting redoes only the later stages, and gives what a fresh start gives', async () => {
  const earlier = await prepareDisk(mesh);
  const settings = { samples: 80, radius: 0.6, rings: 5 };
  const stages = [];
  const reused = await prepareDisk(mesh, settings, { earlier, onProgress: (stage) => stages.push(stage) });
  expect(stages).not.toContain('flatten');
  expect(reused).toEqual(await prepareDisk(mesh, settings));
});

test('a setting out of range is named', async () => {
  await expect(prepareDisk(mesh, { angles: 2.5 })).rejects.toThrow(
    'angles must be a whole number from 4 to 128, not 2.5.',
  );
  await expect(prepareDisk(mesh, { radius: NaN })).rejects.toThrow(/^radius/);
});

test('the quadrature has the area of the hyperbolic disk', () => {
  expect(sum(polarQuadrature({ radius: 0.87, rings: 5, angles: 7 }).weights)).toBeCloseTo(
    Math.PI * Math.sinh(0.87) ** 2,
    12,
  );
});

test('a neighbourhood is the Möbius image of the one at the origin', () => {
  const circle = neighbourhoodCircle(0.5, -0.6, 0.87);
  for (const angle of [0, 1, 2, 4]) {
    const onEdge = applyMobius(translation(complex(0.5, -0.6)), polar(Math.tanh(0.87), angle));
    expect(modulus(minus(onEdge, circle))).toBeCloseTo(circle.radius, 12);
  }
});
