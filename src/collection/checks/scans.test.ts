import { expect, it } from 'vitest';
import { loadMesh } from '../../../test/support/accuracy.ts';
import { localHost, memoryStore, sourceFile } from '../../../test/support/collection-host.ts';
import { dataPath, hasData, molarPath } from '../../../test/support/data.ts';
import { axisOf, upperPart } from '../../../test/support/fragments.ts';
import { syntheticBone } from '../../examples/bones.ts';
import { writePly } from '../../formats/write-mesh.ts';
import { cutByPlane } from '../../mesh/cut.ts';
import { boundaryLoops } from '../../mesh/half-edges.ts';
import { extentAlong } from '../../mesh/measures.ts';
import { prepare } from '../../pair/prepare.ts';
import { resolveOptions } from '../options.ts';
import { startCollection } from '../run/run.ts';
import { flatEndOf } from './shaft-length.ts';

/** Of one species. */
const bones = [0, 1, 8, 9].map((index) => syntheticBone(index, { faces: 3000 }));
const options = resolveOptions({
  settings: { topology: 'any', partial: 'never' },
  distances: ['procrustes'],
});
const study = (meshes) =>
  startCollection(
    { meshes: meshes.map((mesh, k) => sourceFile(`b${k}.ply`, writePly(mesh))), landmarks: [] },
    options,
    localHost(memoryStore()),
  ).finished;

it('names a scan that is too long along one axis, and the axis', async () => {
  const { mesh } = bones[2];
  const stretched = { ...mesh, positions: mesh.positions.map((x, k) => (k % 3 === 1 ? 1.5 * x : x)) };
  const { checks, specimens } = await study(bones.map((bone) => bone.mesh).with(2, stretched));
  expect(checks.find(({ kind }) => kind === 'slice-spacing')).toMatchObject({
    specimen: 2,
    message: expect.stringMatching(/about (45|50|55)% too long along the y axis/),
  });
  expect(specimens.map(({ setAside }) => setAside)).toEqual([
    undefined,
    undefined,
    'slice-spacing',
    undefined,
  ]);
});

it('finds shafts that are cut at different places, and the cuts that make them alike', async () => {
  const shares = [0.4, 0.5, 0.41, 0.49];
  const parts = bones.map((bone, k) => upperPart(bone, shares[k]));
  const { checks } = await study(parts);
  expect(checks.map(({ kind }) => kind)).toEqual(Array(4).fill('shaft-length'));

  const trimmed = parts.map((part, k) => cutByPlane(part, checks[k].plane));
  trimmed.forEach((mesh, k) => {
    const [own, whole] = [mesh, bones[k].mesh].map(({ positions }) =>
      extentAlong(positions, axisOf(bones[k])),
    );
    expect(Math.abs((own[1] - own[0]) / (whole[1] - whole[0]) - 0.39)).toBeLessThan(0.035);
    expect(boundaryLoops(mesh)).toHaveLength(1);
  });
  expect((await study(trimmed)).checks).toEqual([]);
});

it.skipIf(!hasData)('takes the end of a cut femur for a shaft’s, but no flat facet of a crown', async () => {
  const endOf = async (path) => flatEndOf((await prepare(await loadMesh(path))).mesh);
  expect(await endOf(dataPath('faults/shaft-length/scans/z042_R.ply'))).not.toBeNull();
  for (const name of ['ah14', 's13', 'v02']) expect(await endOf(molarPath(name))).toBeNull();
});
