import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { loadMesh } from '../../test/support/accuracy.ts';
import { boneFiles } from '../../test/support/bones.ts';
import { hasData } from '../../test/support/data.ts';
import { quartered, savedCopy } from '../../test/support/shapes.ts';
import { syntheticBone } from '../examples/bones.ts';
import { syntheticMolar } from '../examples/molars.ts';
import { align } from './align.ts';
import { prepare } from './prepare.ts';
import { defaultSettings } from './settings.ts';

const pairs = [
  ['synthetic molars', () => [0, 3].map((k) => syntheticMolar(k, { faces: 4000 }).mesh)],
  [
    'synthetic femora, which are decimated',
    () => [0, 3].map((k) => syntheticBone(k, { faces: 32_000 }).mesh),
  ],
];
if (hasData)
  pairs.push([
    'real femora',
    () => ['z013_L', 'z066_R'].map((name) => loadMesh(boneFiles('femora', name)[0])),
  ]);

async function distanceOf(meshes) {
  const [a, b] = await Promise.all(meshes.map((mesh) => prepare(mesh)));
  return align(a, b, { ...defaultSettings, partial: 'never' }).procrustesDistance;
}

describe.each(pairs)('the Procrustes distance of two %s', (_, load) => {
  let meshes, expected;
  beforeAll(async () => {
    meshes = await Promise.all(load());
    expected = await distanceOf(meshes);
  });
  const changeWith = async (change) => Math.abs((await distanceOf(meshes.map(change))) / expected - 1);

  test('stays when each is moved, scaled, mirrored, renumbered and saved', () =>
    fc.assert(
      fc.asyncProperty(
        fc.nat(1e6),
        fc.constantFrom(0.1, 1, 25.4),
        fc.boolean(),
        async (seed, factor, mirrored) => {
          const change = await changeWith((mesh, k) =>
            savedCopy(mesh, seed + k, k ? { factor, mirrored } : {}),
          );
          expect(change).toBeLessThan(0.02);
        },
      ),
      { seed: 1, numRuns: 3 },
    ));

  test('hardly changes when every face is split in four', async () => {
    expect(await changeWith(quartered)).toBeLessThan(0.06);
  });
});
