import { mean } from 'd3-array';
import { beforeAll, expect, it } from 'vitest';
import { localHost, memoryStore } from '../../../test/support/collection-host.ts';
import { gapTo, meshFile } from '../../../test/support/regions.ts';
import { syntheticBone, trueBoneMap } from '../../examples/bones.ts';
import { locatorOf } from '../../mesh/locator.ts';
import { sizeOf, volumeFrom } from '../../mesh/measures.ts';
import { interpolate, vertexCount } from '../../mesh/mesh.ts';
import { indices } from '../../numeric/arrays.ts';
import { distance, vec3At } from '../../numeric/vec3.ts';
import { fittedMesh } from '../../shape/procrustes.ts';
import { resolveOptions } from '../options.ts';
import { runStudy } from '../study.ts';
import { fitChecks } from './build-atlas.ts';

const VERTICES = 1000;
const bones = [0, 1, 2, 3, 4].map((index) => syntheticBone(index, { faces: 2500 }));
let fitted = 0;
const host = localHost(memoryStore(), 1, (tasks) => ({
  fitAtlas: (...given) => (fitted++, tasks.fitAtlas(...given)),
}));

async function study(count) {
  fitted = 0;
  const meshes = bones.slice(0, count).map(({ name, mesh }) => meshFile(name, mesh));
  const options = resolveOptions({ atlas: VERTICES, settings: { partial: 'never' } });
  return (await runStudy({ meshes, landmarks: [] }, options, host).finished).result;
}

let result;
const meshOn = (bone) => {
  const i = result.specimens.findIndex(({ name }) => name === bone.name);
  return fittedMesh(result.shape, i, result.mirrored[i]);
};
beforeAll(async () => void (result = await study(4)));

it('puts each vertex on the same place of left and right bones, wound outwards', () => {
  expect(new Set(result.mirrored).size).toBe(2);
  const [first] = bones;
  const chart = Float64Array.from(
    indices(VERTICES).flatMap((k) =>
      interpolate(
        first.mesh.faces,
        first.chart,
        3,
        locatorOf(first.mesh).nearest(vec3At(meshOn(first).positions, k)),
      ),
    ),
  );
  for (const bone of bones.slice(0, 4)) {
    const [mesh, truth] = [meshOn(bone), trueBoneMap({ chart }, bone)];
    const error = mean(indices(VERTICES), (k) => distance(vec3At(truth, k), vec3At(mesh.positions, k)));
    expect(vertexCount(mesh)).toBe(VERTICES);
    expect(error / sizeOf(mesh)).toBeLessThan(0.015);
    expect(volumeFrom(mesh, [0, 0, 0]) / volumeFrom(bone.mesh, [0, 0, 0])).toBeCloseTo(1, 1);
  }
});

it('reports the distance that brute force finds, and a model that gains from its modes', () => {
  const { fits, quality } = result.shape.atlas;
  const [bone] = bones;
  const mesh = meshOn(bone);
  const gap =
    mean(indices(vertexCount(bone.mesh)), (k) => gapTo(mesh, vec3At(bone.mesh.positions, k))) /
    sizeOf(bone.mesh);
  const ratio = fits[result.specimens.findIndex(({ name }) => name === bone.name)].distance / gap;
  expect(Math.abs(Math.log(ratio))).toBeLessThan(0.4);
  expect(quality.map(({ modes }) => modes)).toEqual([1, 2]);
  expect(quality[1].compactness).toBeGreaterThan(quality[0].compactness);
  for (const { generalization, specificity } of quality)
    expect([generalization, specificity].every((value) => value > 5e-4 && value < 0.01)).toBe(true);
});

it('names a bad fit, and no good one', () => {
  const { specimens, shape, checks } = result;
  expect(checks.filter(({ kind }) => kind === 'atlas-fit')).toEqual([]);
  const fits = shape.atlas.fits.map((fit, i) => ({
    ...fit,
    ...[{}, { distance: 0.02 }, {}, { turned: 0.03 }][i],
  }));
  expect(fitChecks(specimens, { ...shape.atlas, fits })).toMatchObject([
    { specimen: 1, message: expect.stringContaining('by 2% of its size') },
    { specimen: 3, message: expect.stringContaining('3% of its faces') },
  ]);
});

it('fits only an added specimen, and none when it goes again', async () => {
  const grown = await study(5);
  expect(fitted).toBe(1);
  expect(grown.shape.atlas.fits).toEqual(expect.arrayContaining(result.shape.atlas.fits));
  expect(await study(4)).toEqual(result);
  expect(fitted).toBe(0);
});

it('refuses an atlas that cannot hold the pseudolandmarks', () => {
  expect(() => resolveOptions({ atlas: 200, pseudolandmarks: 300 })).toThrow('at least pseudolandmarks');
  expect(() => resolveOptions({ atlas: 200, pseudolandmarks: 0 })).toThrow('turns off');
  expect(resolveOptions({ atlas: 200, distances: ['procrustes'] }).pseudolandmarks).toBe(200);
});
