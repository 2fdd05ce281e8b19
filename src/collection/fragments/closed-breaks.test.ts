import { describe, expect, it } from 'vitest';
import { loadMesh } from '../../../test/support/accuracy.ts';
import { boneFiles, boneNames } from '../../../test/support/bones.ts';
import { localHost, memoryStore, sourceFile } from '../../../test/support/collection-host.ts';
import { hasData } from '../../../test/support/data.ts';
import { endOff, endWornOff } from '../../../test/support/restoring.ts';
import { writePly } from '../../formats/write-mesh.ts';
import { withoutFractureFace } from '../../mesh/fracture.ts';
import { surfaceArea } from '../../mesh/mesh.ts';
import { cleanAnyTopology } from '../../mesh/repair/any-topology.ts';
import { tidied } from '../../mesh/repair/tidy.ts';
import { seededRandom } from '../../numeric/random.ts';
import { normalize } from '../../numeric/vec3.ts';
import { compare } from '../../pair/compare.ts';
import { prepare } from '../../pair/prepare.ts';
import { defaultSettings } from '../../pair/settings.ts';
import { startCollection } from '../run/run.ts';

const bone = async (set, name) => cleanAnyTopology(tidied(await loadMesh(boneFiles(set, name)[0]))).mesh;

describe.skipIf(!hasData)('real bones', () => {
  it.each(['hips', 'femora', 'calcanei'])(
    '%s show a saw cut at any angle, and none while whole',
    async (set) => {
      const random = seededRandom(1);
      for (const name of boneNames(set).slice(0, 6)) {
        const whole = await bone(set, name);
        const normal = normalize([random() - 0.5, random() - 0.5, random() - 0.5]);
        const [open, closed] = [false, true].map((isClosed) => endOff(whole, normal, 0.3, isClosed).fragment);
        expect(withoutFractureFace(whole), name).toBeNull();
        // The faces along the edge go with it.
        expect(surfaceArea(withoutFractureFace(closed)) / surfaceArea(open), name).toBeCloseTo(0.97, 1);
      }
    },
  );

  it('a hip whose fracture face has a worn edge is a part of another, in either order', async () => {
    const worn = await prepare(endWornOff(await bone('hips', 'z013_L'), [0, 0, -1], 0.3).fragment);
    const whole = await prepare(await bone('hips', 'z019_R'));
    expect(withoutFractureFace(worn.mesh)).toBeNull();
    expect([(await compare(worn, whole)).partial, (await compare(whole, worn)).partial]).toEqual(['a', 'b']);
  });

  it('a hip whose fracture face has a worn edge is the one fragment of its collection', async () => {
    const names = boneNames('hips')
      .filter((name) => name.endsWith('_L'))
      .slice(0, 8);
    const meshes = await Promise.all(names.map((name) => bone('hips', name)));
    meshes[1] = endWornOff(meshes[1], [0, 0, -1], 0.3).fragment;
    expect(withoutFractureFace(meshes[1])).toBeNull();
    const { specimens } = await startCollection(
      { meshes: meshes.map((mesh, k) => sourceFile(`${names[k]}.ply`, writePly(mesh))), landmarks: [] },
      { settings: defaultSettings, distances: ['procrustes'], pseudolandmarks: 0 },
      localHost(memoryStore()),
    ).finished;
    expect(specimens.filter(({ fragment }) => fragment !== null).map(({ name }) => name)).toEqual([names[1]]);
  });
});
