import { expect, test } from 'vitest';
import { gridMesh } from '../../test/support/shapes.ts';
import { column, sum } from '../numeric/arrays.ts';
import { multiplySparse } from '../numeric/sparse.ts';
import { cotangentLaplacian } from './laplacian.ts';

test.each([1e-8, 1, 1e8])('gives the Dirichlet energy of a linear function at scale %f', (scale) => {
  const mesh = gridMesh(7, 5, 1, (u, v) => [3 * u * scale, 2 * v * scale, 0]);
  const u = column(mesh.positions, 3, 0).map((x) => (5 * x) / scale + 1);
  const energy = sum(multiplySparse(cotangentLaplacian(mesh), u).map((value, vertex) => value * u[vertex]));
  expect(energy).toBeCloseTo(5 ** 2 * 3 * 2, 9);
});
