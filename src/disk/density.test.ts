import { expect, test } from 'vitest';
import { splineMeasure } from '../../test/support/literal-cost.ts';
import { polar } from '../numeric/complex.ts';
import { seededRandom } from '../numeric/random.ts';
import { densityAt, fitDensity, logDensityAt } from './density.ts';

const random = seededRandom(3);
const inDisk = () => polar(0.98 * Math.sqrt(random()), 2 * Math.PI * random());
const points = Array.from({ length: 300 }, inDisk);
const centres = Float64Array.from(points.flatMap(({ re, im }) => [re, im]));

test('the table follows the spline, summed term by term', () => {
  const values = Float64Array.from(
    points,
    ({ re, im }) => Math.sin(4 * re) * Math.cos(3 * im) + 0.2 * random(),
  );
  const [density, literal] = [fitDensity(centres, values), splineMeasure(centres, values)];
  for (const z of Array.from({ length: 200 }, inDisk)) {
    expect(densityAt(density, z.re, z.im) / literal(z)).toBeCloseTo(1, 2);
  }
});

test('smoothing leaves an affine function as it is', () => {
  const density = fitDensity(
    centres,
    Float64Array.from(points, ({ re, im }) => 1 + 2 * re - im),
  );
  expect(logDensityAt(density, 0.3, -0.8)).toBeCloseTo(2.4, 5);
});
