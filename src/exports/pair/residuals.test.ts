import { expect, it } from 'vitest';
import { closedSurface } from '../../../test/support/example-files.ts';
import { mapVertices } from '../../pair/dense-map.ts';
import { prepare } from '../../pair/prepare.ts';
import { normalsAt, signedDistances } from './residuals.ts';

it('is the difference of the radii of two spheres, and positive where A is outside', async () => {
  const { positions, faces } = closedSurface();
  const sphere = await prepare({ faces, positions: positions.map((value, k) => value / [3, 2, 4][k % 3]) });
  const normals = normalsAt(
    sphere,
    mapVertices(sphere, (point) => point),
  );
  for (const r of [0.8, 1.3]) {
    const pose = [r, 0, 0, 0, 0, r, 0, 0, 0, 0, r, 0, 0, 0, 0, 1];
    const signed = signedDistances(sphere.mesh.positions, sphere.mesh.positions, normals, pose);
    expect([Math.min(...signed), Math.max(...signed)]).toEqual([
      expect.closeTo(r - 1),
      expect.closeTo(r - 1),
    ]);
  }
});
