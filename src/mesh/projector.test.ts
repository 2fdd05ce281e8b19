import { expect, test } from 'vitest';
import { gridMesh } from '../../test/support/shapes.ts';
import { seededRandom } from '../numeric/random.ts';
import { distance } from '../numeric/vec3.ts';
import { positionOf } from './mesh.ts';
import { Projector } from './projector.ts';

test('projects exactly onto a rectangle of long thin faces, from any start, above it and outside', () => {
  const mesh = gridMesh(4, 90, 2, (u, v) => [u, v, 0]);
  const projector = new Projector(mesh.faces, mesh.positions, 3);
  const random = seededRandom(5);
  const clamp = (value) => Math.min(1, Math.max(0, value));
  for (let trial = 0; trial < 500; trial++) {
    const query = new Float64Array(3).map(() => 1.4 * random() - 0.2);
    expect(
      distance(positionOf(mesh, projector.project(query, trial % 400).point), [
        clamp(query[0]),
        clamp(query[1]),
        0,
      ]),
    ).toBeLessThan(1e-6);
  }
});
