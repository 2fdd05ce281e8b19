import { expect, test } from 'vitest';
import { transformed } from '../../test/support/damage.ts';
import { seededRandom } from '../numeric/random.ts';
import { nearestInTriangle } from '../numeric/triangle.ts';
import { distance, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { Locator } from './locator.ts';
import { faceCount, positionOf } from './mesh.ts';

test.each([
  [1, 1, 0],
  [9, 1, 0],
  [16, 1e-6, 0],
  [17, 1e6, 0],
  [700, 1, 1e7],
  [1025, 1, 0],
])(
  'among %d random faces at scale %d and offset %d, it agrees with trying every face',
  (count, factor, shift) => {
    const random = seededRandom(count);
    // Few places, so that faces coincide, have no area and tie in the sorting.
    const corners = Array.from({ length: count }, () =>
      [0, 1, 2].map(() => Math.floor(8 * random())),
    ).flatMap((cell) => [0, 1, 2].flatMap(() => cell.map((value) => value + Math.floor(3 * random()))));
    const faces = new Uint32Array(3 * count).map((_, corner) => corner);
    const mesh = transformed({ positions: Float64Array.from(corners), faces }, factor, shift);
    const locator = new Locator(mesh);
    for (let trial = 0; trial < 100; trial++) {
      const query = [0, 1, 2].map(() => factor * (16 * random() - 3) + shift) as Vec3;
      const squares = Array.from({ length: faceCount(mesh) }, (_, face) =>
        nearestInTriangle(mesh.positions, ...vec3At(faces, face), query, [0, 0, 0]),
      );
      const found = distance(positionOf(mesh, locator.nearest(query)), query);
      expect(found / factor).toBeCloseTo(Math.sqrt(Math.min(...squares)) / factor, 6);
    }
  },
);
