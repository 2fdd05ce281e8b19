import { describe, expect, test } from 'vitest';
import { judge } from '../../test/support/accuracy.ts';
import { posedSpecimen } from '../../test/support/bones.ts';
import { fragmentOf } from '../../test/support/fragments.ts';
import { Original } from '../align/map/original.ts';
import { syntheticBone } from '../examples/bones.ts';
import { syntheticMolar } from '../examples/molars.ts';
import { withoutFractureFace } from '../mesh/fracture.ts';
import { surfaceArea } from '../mesh/mesh.ts';
import { keepFaces } from '../mesh/subset.ts';
import { denseMap } from './dense-map.ts';

const bone = (index) => syntheticBone(index, { faces: 8000 });
const topOff = { lost: 'top of head', kept: 'lateral lip' };

describe('a fracture face', () => {
  test.each([0.55, 0.7, 0.84])('is found, and little more, where %f of the bone is left', (keep) => {
    const [open, closed] = [false, true].map(
      (closed) => fragmentOf(bone(2), { ...topOff, keep, closed }).mesh,
    );
    expect(surfaceArea(withoutFractureFace(closed)) / surfaceArea(open)).toBeCloseTo(0.99, 1.5);
  });

  test('is on no whole specimen', () => {
    for (const { mesh } of [bone(0), bone(5), syntheticMolar(3)])
      expect(withoutFractureFace(mesh)).toBeNull();
  });
});

describe('a specimen that has lost little', () => {
  test.each([
    ['an open bone', () => [fragmentOf(bone(0), { ...topOff, keep: 0.88 }), bone(1)]],
    ['a closed bone', () => [fragmentOf(bone(0), { ...topOff, keep: 0.88, closed: true }), bone(1)]],
    ['a crown', () => [fragmentOf(syntheticMolar(0), { keep: 0.86 }), syntheticMolar(1)]],
  ])('is a part all the same: %s', async (_, make) => {
    const [a, b] = await Promise.all(make().map((specimen, k) => posedSpecimen(specimen, k)));
    const alignment = judge(a, b);
    expect([alignment.part?.key, alignment.fit.verdict]).toEqual([a.surface.key, 'good']);
    expect(alignment.errors[0]).toBeLessThan(0.02);
    const { backward } = denseMap(a.surface, b.surface, alignment, { detail: 'fine' });
    const lost = b.points.map((point) => Boolean(backward(new Original(b.surface).locate(point)).lost));
    expect(lost).toContain(true);
    expect(lost.filter((isLost, k) => isLost === Boolean(a.points[k])).length).toBeLessThanOrEqual(1);
  });

  test('is said to show a break when it is compared as a whole', async () => {
    const a = await posedSpecimen(fragmentOf(bone(0), { ...topOff, keep: 0.96 }), 1);
    const { fit } = judge(a, await posedSpecimen(bone(1), 2), { partial: 'never' });
    expect(fit).toMatchObject({ verdict: 'good', reason: 'agrees-but-chipped' });
  });

  test('is whole if it only has pinholes', async () => {
    const { mesh, landmarks } = bone(0);
    const a = await posedSpecimen({ mesh: keepFaces(mesh, (face) => face % 97 !== 0), landmarks }, 1);
    const { part, fit } = judge(a, await posedSpecimen(bone(1), 2));
    expect([part, fit.reason]).toEqual([null, 'agrees']);
  });
});
