import { determinant, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { seededRandom } from './random.ts';
import { applyRigid, fitRigid, invertRigid } from './rigid.ts';
import { distance } from './vec3.ts';

const random = seededRandom(4);
const cloud = Array.from({ length: 10 }, () => [random(), random(), random()]);
const [cos, sin] = [Math.cos(2), Math.sin(2)];

test.each([false, true])('recovers a known motion, mirrored: %s', (mirrored) => {
  const moved = cloud.map(([x, y, z]) => [cos * x - sin * z + 5, mirrored ? -y : y, sin * x + cos * z - 1]);
  const motion = fitRigid([...cloud.flat(), 9, 9, 9], [...moved.flat(), 0, 0, 0], {
    weights: [...cloud.map(random), 0],
    mirrored,
  });
  cloud.forEach((point, k) => {
    expect(distance(applyRigid(motion, point), moved[k])).toBeLessThan(1e-12);
    expect(distance(applyRigid(invertRigid(motion), moved[k]), point)).toBeLessThan(1e-12);
  });
});

test.each([false, true])('keeps to the side asked for, even on a plane, mirrored: %s', (mirrored) => {
  for (const points of [cloud.flat(), cloud.flatMap(([x, y]) => [x, y, 0])]) {
    const { rotation } = fitRigid(points, points, { mirrored });
    expect(determinant(Matrix.from1DArray(3, 3, rotation))).toBeCloseTo(mirrored ? -1 : 1, 12);
  }
});
