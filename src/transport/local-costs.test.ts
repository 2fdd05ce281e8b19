import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lemmaMap, literalCost, literalError, splineMeasure } from '../../test/support/literal-cost.ts';
import { tabulateDensity } from '../disk/density.ts';
import { applyMobius, compose, inverse, mobiusBetween, rotation, translation } from '../disk/mobius.ts';
import { patchesAt } from '../disk/patches.ts';
import { complex, conjugate, minus, modulus, polar, squaredModulus } from '../numeric/complex.ts';
import { seededRandom } from '../numeric/random.ts';
import { patchCosts, sigmaOfShift } from './local-costs.ts';

const standard = { radius: 0.87, rings: 8, angles: 32 };
const flat = (points) => Float64Array.from(points.flatMap(({ re, im }) => [re, im]));

function randomMeasure(seed) {
  const random = seededRandom(seed);
  const centres = Array.from({ length: 25 }, () => polar(Math.sqrt(random()), 2 * Math.PI * random()));
  return splineMeasure(
    flat(centres),
    new Float64Array(25).map(() => random() - 1.7),
  );
}

/** Goes through the table and the kernel, as the product does. */
function patchesOf(measure, points, shape) {
  const inside = (z) => (modulus(z) < 0.995 ? z : polar(0.995, Math.atan2(z.im, z.re)));
  const logDensity = (z) => Math.log(measure(z) / (1 - squaredModulus(z)) ** 2);
  return patchesAt(
    tabulateDensity((re, im) => logDensity(inside(complex(re, im)))),
    flat(points),
    shape,
  );
}

const cost = (mu, z, nu, w, shape = standard) =>
  patchCosts(patchesOf(mu, [z], shape), patchesOf(nu, [w], shape), shape, false).costs[0];

const between = (min, max) => fc.double({ min, max, noNaN: true });
const points = (reach) =>
  fc.tuple(between(0.01, reach), between(0, 2 * Math.PI)).map(([r, angle]) => polar(r, angle));
const measures = fc.nat().map(randomMeasure);
const mobiusMaps = fc
  .tuple(points(0.4), between(0, 2 * Math.PI))
  .map(([a, angle]) => compose(translation(a), rotation(angle)));
const pulledBack = (measure, map) => (z) => measure(applyMobius(map, z));
const check = (property) => fc.assert(property, { seed: 11, numRuns: 15 });

describe("the paper's theorem on d^R", () => {
  // A change of coordinates turns the quadrature grid, so these two hold up to its step in σ.
  const fine = { ...standard, angles: 128 };

  test('Möbius invariance', () => {
    check(
      fc.property(
        measures,
        measures,
        points(0.6),
        points(0.6),
        mobiusMaps,
        mobiusMaps,
        (mu, nu, z, w, m1, m2) => {
          const moved = cost(
            pulledBack(mu, m1),
            applyMobius(inverse(m1), z),
            pulledBack(nu, m2),
            applyMobius(inverse(m2), w),
            fine,
          );
          expect(Math.abs(moved - cost(mu, z, nu, w, fine))).toBeLessThan(0.004);
        },
      ),
    );
  });

  test('reflexivity', () => {
    check(
      fc.property(measures, points(0.6), mobiusMaps, (nu, z, m) => {
        expect(cost(nu, z, nu, z)).toBe(0);
        expect(cost(pulledBack(nu, m), applyMobius(inverse(m), z), nu, z, fine)).toBeLessThan(0.007);
      }),
    );
  });

  test('symmetry and non-negativity', () => {
    check(
      fc.property(measures, measures, points(0.98), points(0.98), (mu, nu, z, w) => {
        const there = cost(mu, z, nu, w);
        expect(there).toBeGreaterThanOrEqual(0);
        expect(cost(nu, w, mu, z)).toBe(there);
      }),
    );
  });

  test('the triangle inequality', () => {
    check(
      fc.property(fc.array(fc.tuple(measures, points(0.9)), { minLength: 3, maxLength: 3 }), (three) => {
        const patches = Float32Array.from(
          three.flatMap(([measure, z]) => [...patchesOf(measure, [z], standard)]),
        );
        const { costs } = patchCosts(patches, patches, standard, false);
        expect(costs[2]).toBeLessThanOrEqual(costs[1] + costs[5] + 1e-7);
      }),
    );
  });
});

describe.each([standard, { radius: 0.5, rings: 3, angles: 13 }, { radius: 1.1, rings: 11, angles: 6 }])(
  'at $rings rings and $angles angles',
  (shape) => {
    const random = seededRandom(shape.angles);
    const [zs, ws] = [0, 1].map(() =>
      Array.from({ length: 9 }, () => polar(0.9 * Math.sqrt(random()), 2 * Math.PI * random())),
    );
    const [mu, nu] = [randomMeasure(1), randomMeasure(2)];

    test.each([false, true])(
      'the kernel gives the literal sum, and σ the map that attains it; mirrored: %s',
      (reversed) => {
        const { costs, shifts } = patchCosts(
          patchesOf(mu, zs, shape),
          patchesOf(nu, ws, shape),
          shape,
          reversed,
        );
        const mirror = (w) => (reversed ? conjugate(w) : w);
        const target = (w) => nu(mirror(w));
        costs.forEach((found, cell) => {
          const [z, w] = [zs[Math.floor(cell / 9)], mirror(ws[cell % 9])];
          const least = literalCost(mu, target, z, w, shape);
          const sigma = sigmaOfShift(z, w, shifts[cell], shape.angles);
          expect(Math.abs(found - least)).toBeLessThan(6e-4);
          expect(literalError(mu, target, z, w, shape)(sigma) - least).toBeLessThan(6e-4);
          expect(
            modulus(minus(applyMobius(mobiusBetween(z, w, sigma), zs[0]), lemmaMap(z, w, sigma)(zs[0]))),
          ).toBeLessThan(1e-12);
        });
      },
    );
  },
);
