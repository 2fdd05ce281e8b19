import { beforeAll, describe, expect, it } from 'vitest';
import { loadMesh } from '../../test/support/accuracy.ts';
import { changeOf, poseError, rescanned, sharedCases, unchangedPatch } from '../../test/support/changed.ts';
import { dataPath, hasData, molarPath } from '../../test/support/data.ts';
import { movedCopy } from '../../test/support/shapes.ts';
import { syntheticMolar } from '../examples/molars.ts';
import { wornMolar } from '../examples/worn-molar.ts';
import { onFile } from '../exports/pair/change-files.ts';
import { findings } from '../exports/pair/findings.ts';
import { compact, keepFaces } from '../mesh/subset.ts';
import { distance, vec3At } from '../numeric/vec3.ts';

const molar = syntheticMolar(0, { faces: 4000 }).mesh;
const found = async (...pair) => findings(await changeOf(...pair));
const nothing = { area: 0, volume: 0, depth: 0 };

it('finds the wear of the example', async () => {
  const { before, after } = wornMolar({ faces: 6000 });
  const { scale, change, fit } = await found(before.mesh, after.mesh);
  expect([scale, fit.verdict, change.gained]).toEqual([1, 'good', nothing]);
  expect(change.lost.depth).toBeCloseTo(0.9, 1);
});

it('finds nothing in the same file twice, and gives each vertex of loose triangles its distance', async () => {
  const positions = Float64Array.from(
    Array.from(molar.faces, (vertex) => vec3At(molar.positions, vertex)).flat(),
  );
  const soup = { positions, faces: molar.faces.map((_, k) => k) };
  const { kept } = await changeOf(soup, soup);
  expect(kept.figures).toMatchObject({ unchanged: 1, lost: nothing, gained: nothing });
  const { distances } = onFile(soup, kept.change.a);
  expect(distances.filter((value) => Math.abs(value) < 1e-6)).toHaveLength(soup.faces.length);
});

it('takes neither a mirrored nor an enlarged copy for a second scan, nor another of the species', async () => {
  const others = [{ mirrored: true }, { factor: 1.08 }].map((options) => movedCopy(molar, 1, options).mesh);
  const results = [];
  for (const other of [...others, syntheticMolar(1, { faces: 4000 }).mesh])
    results.push(await found(molar, other));
  expect(results.map(({ change }) => change)).toEqual([null, null, null]);
  expect(results[1].scale).toBeCloseTo(1.08, 3);
});

it('lays a left on a right when size is kept', async () => {
  const { mesh, move } = movedCopy(molar, 2, { mirrored: true });
  const { pose, mirrored, fit, kept } = await changeOf(molar, mesh, { size: 'keep' });
  expect([mirrored, fit.verdict, kept.figures.unchanged]).toEqual([true, 'good', 1]);
  expect(poseError({ before: molar, move }, pose)).toBeLessThan(1e-6);
});

it('reads a cast that has shrunk by a fiftieth as a loss, and refuses to keep size across units', async () => {
  const { change, fit } = await found(molar, movedCopy(molar, 3, { factor: 0.98 }).mesh);
  expect(fit.reason).toMatch(/evenly all over/);
  expect(change.lost.volume).toBeGreaterThan(10 * change.gained.volume);
  await expect(found(molar, movedCopy(molar, 3, { factor: 1000 }).mesh, { size: 'keep' })).rejects.toThrow(
    /units/,
  );
});

it('doubts two individuals at true size, and asks for a reference', async () => {
  const { fit, change } = await found(molar, syntheticMolar(1, { faces: 4000 }).mesh, { size: 'keep' });
  expect(fit).toMatchObject({ verdict: 'doubtful', nextStep: expect.stringContaining('--reference') });
  expect(change.unchanged).toBeLessThan(0.5);
});

it('doubts which of two halves has moved', async () => {
  const middle = molar.positions.filter((_, k) => k % 3 === 0).sort()[(molar.positions.length / 6) | 0];
  const positions = molar.positions.map((x, k) => (k % 3 === 0 && x > middle ? x + 0.25 : x));
  expect((await changeOf(molar, { positions, faces: molar.faces })).fit.reason).toBe('parts-moved');
});

describe('with most of a crown worn', () => {
  let worn;
  beforeAll(async () => (worn = await rescanned(molar, 4, { kind: 'worn', share: 0.75, depth: 0.05 })));

  it('is right or in doubt, and right on a reference', async () => {
    const alone = await changeOf(worn.before, worn.after, { size: 'keep' });
    expect(alone.fit.verdict === 'doubtful' || poseError(worn, alone.pose) < 0.002).toBe(true);
    const { pose, fit, settings } = await changeOf(worn.before, worn.after, {}, unchangedPatch(worn));
    expect([fit.verdict, settings.size]).toEqual(['good', 'keep']);
    expect(poseError(worn, pose)).toBeLessThan(0.002);
  });

  it('doubts a reference that is one small spot, and refuses one that is not on A', async () => {
    const patch = unchangedPatch(worn);
    const isNear = (face) =>
      distance(vec3At(patch.positions, patch.faces[3 * face]), vec3At(patch.positions, 0)) < 0.9;
    const spot = compact(keepFaces(patch, isNear));
    expect((await changeOf(worn.before, worn.after, {}, spot)).fit.verdict).toBe('doubtful');
    await expect(changeOf(worn.before, worn.after, {}, worn.after)).rejects.toThrow(/does not lie on A/);
  });
});

describe.skipIf(!hasData)('on real specimens', () => {
  it.each([2, 7, 12, 13])('finds the pose and the volumes of case %i', async (index) => {
    const known = await sharedCases()[index].load();
    const { pose, fit, kept } = await changeOf(known.before, known.after);
    const { lost, gained } = kept.figures;
    expect(fit.verdict).toBe('good');
    expect(poseError(known, pose)).toBeLessThan(0.0003);
    const miss = Math.abs(lost.volume - known.lost) + Math.abs(gained.volume - known.gained);
    expect(miss).toBeLessThanOrEqual(0.05 * (known.lost + known.gained));
  });

  it('reads an even erosion', async () => {
    const before = await loadMesh(dataPath('bones/calcanei/meshes/Canis_lupus.ply'));
    const { change } = await found(before, await loadMesh(dataPath('faults/eroded/eroded.ply')));
    expect(change.mean).toBeCloseTo(0.3, 2);
    expect(change.gained).toEqual(nothing);
  });

  it('tells the likest two teeth apart', async () => {
    expect(
      (await found(await loadMesh(molarPath('k04')), await loadMesh(molarPath('k05')))).change,
    ).toBeNull();
  });
});
