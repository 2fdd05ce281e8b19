import { expect, test } from 'vitest';
import { transformed, withBase, withLongHandle } from '../../../test/support/damage.ts';
import { together } from '../../../test/support/example-files.ts';
import { repair, meshOf, cap, dome, faults } from '../../../test/support/repair-cases.ts';
import { gridMesh } from '../../../test/support/shapes.ts';
import { seededRandom } from '../../numeric/random.ts';
import { type Mesh } from '../mesh.ts';
import { diagnose } from '../repair.ts';

const band = (twist: number) =>
  gridMesh(60, 1, 1, (u, v) => {
    const [angle, across] = [2 * Math.PI * u, v - 0.5];
    const radius = 1 + across * Math.sin(twist * angle);
    return [radius * Math.cos(angle), radius * Math.sin(angle), across * Math.cos(twist * angle)];
  });
const soup = (mesh: Mesh) => faults.soup(mesh, seededRandom(1));
const handled = withLongHandle(dome, seededRandom(1));

test.each<[string, Mesh, string, RegExp]>([
  ['a closed surface', withBase(dome), 'closed', /is closed, .*conformatch cut/],
  ['closed soup', soup(withBase(dome)), 'closed', /is closed/],
  ['a sphere with a pinhole', cap(12, 3.1), 'closed', /closed but for 1 pinhole/],
  ['a thin but long handle', handled, 'handles', /has 1 handle/],
  ['a mug', withBase(handled), 'handles', /is closed and has 1 handle/],
  ['a tube with a seam', band(0), 'other', /2 openings of similar size/],
  ['a Möbius band', soup(band(0.5)), 'other', /one-sided/],
  ['two pieces', together(dome, transformed(dome, 0.5, 3)), 'pieces', /2 large pieces.*--piece/],
  ['a point cloud', { ...dome, faces: new Uint32Array() }, 'points', /point cloud: it has 961 points/],
  ['nothing', meshOf([], []), 'points', /empty/],
  ['a line', meshOf([0, 0, 0, 1, 1, 1, 2, 2, 2 + 1e-7], [0, 1, 2]), 'other', /no area/],
  ['a NaN', meshOf([0, 0, 0, 1, NaN, 0, 0, 1, 0], [0, 1, 2]), 'other', /NaN at vertex 1/],
  ['a missing vertex', meshOf([0, 0, 0, 1, 0, 0, 0, 1, 0], [0, 1, 3]), 'other', /names vertex 3/],
])('%s is named', async (_, mesh, shape, wording) => {
  const comparable = !/point cloud|empty|no area|NaN|names vertex/.test(wording.source);
  expect(diagnose(mesh)).toEqual({ shape, repairs: [], problem: expect.stringMatching(wording), comparable });
  await expect(repair(mesh)).rejects.toThrow(wording);
});
