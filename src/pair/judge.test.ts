import { describe, expect, test } from 'vitest';
import { judge } from '../../test/support/accuracy.ts';
import { posedSpecimen } from '../../test/support/bones.ts';
import { fragmentOf } from '../../test/support/fragments.ts';
import { gridMesh, bumpySheet, ringMesh, roundedOff } from '../../test/support/shapes.ts';
import { syntheticBone } from '../examples/bones.ts';
import { withoutFractureFace } from '../mesh/fracture.ts';
import { applyMatrix4 } from '../numeric/rigid.ts';
import { distance, norm, vec3At } from '../numeric/vec3.ts';
import { rootArea } from '../surface/surface.ts';
import { compare } from './compare.ts';
import { judge as decide, LIMITS, WEIGHTS } from './judge.ts';
import { carriedLandmarks } from './pair.ts';
import { prepare } from './prepare.ts';

describe('the verdict', () => {
  /** A reading with this score, whose nodes land `at` some place. */
  const reading = (score, { at = 0, ...rest } = {}) => ({
    mirrored: false,
    part: null,
    cues: {
      relief: (score - WEIGHTS.constant) / WEIGHTS.relief,
      detail: 0,
      unmatched: 0,
      edge: 0,
      size: 0,
      part: 0,
      smallness: 0,
      behind: 0,
    },
    agreement: 0.9,
    images: [at, 0, 0],
    firmness: 0.1,
    ...rest,
  });
  const of = (readings, symmetric = false) =>
    decide(readings, { isSymmetric: () => symmetric, missesPins: null });
  const [near, far] = [10 - LIMITS.lead / 2, 10 - 2 * LIMITS.lead];

  test.each([
    ['side', { mirrored: true }],
    ['pose', { at: 0.5 }],
    ['may-be-part', { part: 'key' }],
  ])(
    'is doubtful for the %s in which a near rival differs, and good if that is far behind',
    (reason, rival) => {
      expect(of([reading(near, rival), reading(10)]).fit).toMatchObject({
        verdict: 'doubtful',
        reason,
        rivalPart: rival.part ?? null,
      });
      expect(of([reading(far, rival), reading(10)]).fit).toMatchObject({ verdict: 'good', rivalPart: null });
    },
  );

  test('takes no pose that was found twice for a rival', () => {
    expect(of([reading(10), reading(10, { at: 0.01 })]).fit.verdict).toBe('good');
  });

  test('leaves two wholes whole where a weak part fits a little better', () => {
    const { best, fit } = of([reading(2, { part: 'key' }), reading(1)]);
    expect([best.part, fit.reason]).toEqual([null, 'may-be-part']);
  });

  test('never mirrors a symmetric surface', () => {
    const { best, fit } = of([reading(10, { mirrored: true }), reading(far)], true);
    expect([best.mirrored, fit.verdict]).toEqual([false, 'good']);
  });

  test('is poor without a number to go by', () => {
    expect(of([reading(NaN)]).fit.verdict).toBe('poor');
  });
});

const bone = (index) => syntheticBone(index, { faces: 6000 });
const knee = { kept: 'lateral lip', lost: 'top of head' };

describe('a quarter of a bone', () => {
  test('is found on another, on the right side', async () => {
    const [a, b] = [
      await posedSpecimen(fragmentOf(bone(0), { ...knee, keep: 0.25 }), 1, { mirrored: true }),
      await posedSpecimen(bone(1), 2),
    ];
    const { part, mirrored, fit, errors } = judge(a, b);
    expect([part?.key, mirrored, fit.verdict]).toEqual([
      a.surface.key,
      bone(0).mirrored === bone(1).mirrored,
      'good',
    ]);
    expect(errors[0]).toBeLessThan(0.02);
  });

  test('goes back where it was on its own bone', async () => {
    const [whole, part] = await Promise.all(
      [bone(0), fragmentOf(bone(0), { ...knee, keep: 0.25 })].map(({ mesh }) => prepare(mesh)),
    );
    const { pose, gap } = await compare(whole, part);
    expect(Math.abs(norm(vec3At(pose, 0)) - 1)).toBeLessThan(0.005);
    const corner = vec3At(part.mesh.positions, 0);
    expect(Math.max(gap, distance(applyMatrix4(pose, corner), corner)) / rootArea(whole)).toBeLessThan(1e-3);
  });
});

test('the turn of a dome about its axis cannot be told', async () => {
  const dome = (height) => (x, y) => [x, y, height * Math.cos(2.5 * Math.hypot(x, y))];
  const [a, b] = [await prepare(ringMesh(22, dome(0.5))), await prepare(ringMesh(27, dome(0.55)))];
  expect(judge({ surface: a, points: [] }, { surface: b, points: [] }).fit).toMatchObject({
    verdict: 'doubtful',
    reason: 'pose',
  });
});

test('a facet that both have is no break, though only one has a crease round it', async () => {
  const [sharp, other] = [0, 1].map((index) =>
    fragmentOf(syntheticBone(index, { faces: 8000 }), { ...knee, keep: 0.95, closed: true }),
  );
  const [a, b] = [
    await posedSpecimen(sharp, 1),
    await posedSpecimen({ ...other, mesh: roundedOff(other.mesh, 8) }, 2),
  ];
  expect([a, b].map(({ surface }) => withoutFractureFace(surface.mesh) !== null)).toEqual([true, false]);
  expect(judge(a, b).fit.reason).toBe('agrees');
});

test('a poor fit carries no landmarks until three are pinned', async () => {
  const meshes = [bone(0).mesh, gridMesh(40, 30, 1, bumpySheet(3, { height: 0.2 }))];
  const [a, b] = await Promise.all(meshes.map(async (mesh) => ({ mesh, surface: await prepare(mesh) })));
  const comparison = await compare(a.surface, b.surface, { partial: 'never' });
  expect(comparison.fit.verdict).toBe('poor');
  const placed = (pins) => {
    const points = bone(0).landmarks.map((point, k) =>
      k < pins ? { ...point, checked: vec3At(b.mesh.positions, 300 * k) } : point,
    );
    return carriedLandmarks({ a: { ...a, landmarks: { points } }, b, comparison }, 'a').filter(
      ({ position }) => position,
    ).length;
  };
  expect([0, 2, 3].map(placed)).toEqual([0, 2, bone(0).landmarks.length]);
});
