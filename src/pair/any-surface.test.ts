import { describe, expect, test } from 'vitest';
import {
  FAILS_ABOVE,
  facePair,
  judge,
  landmarksIn,
  loadMesh,
  meanError,
  pinsAt,
  trulyMirrored,
} from '../../test/support/accuracy.ts';
import { boneFiles, brokenCases, posedSpecimen, realBone } from '../../test/support/bones.ts';
import { hasData, molarPath } from '../../test/support/data.ts';
import { fragmentOf } from '../../test/support/fragments.ts';
import { withRoot } from '../../test/support/whole-tooth.ts';
import { Original } from '../align/map/original.ts';
import { isSymmetric } from '../align/pose/symmetry.ts';
import { syntheticBone } from '../examples/bones.ts';
import { syntheticMolar } from '../examples/molars.ts';
import { extended } from '../mesh/subset.ts';
import { applyMatrix4 } from '../numeric/rigid.ts';
import { distance, norm, vec3At } from '../numeric/vec3.ts';
import { rootArea } from '../surface/surface.ts';
import { compare } from './compare.ts';
import { denseMap } from './dense-map.ts';
import { pinWarnings } from './pin-warnings.ts';
import { prepare } from './prepare.ts';

const bone = (index) => syntheticBone(index, { faces: 5000 });

describe('whole surfaces of any topology', () => {
  test.each([
    [0, 1],
    [0, 3],
    [4, 7],
  ])('synthetic bones %i and %i get their true map and side', async (first, second) => {
    const [a, b] = [await posedSpecimen(bone(first), 1), await posedSpecimen(bone(second), 2)];
    const { errors, mirrored, fit, part, symmetric } = judge(a, b);
    expect(Math.max(...errors)).toBeLessThan(0.03);
    expect([mirrored, fit.verdict, part, symmetric]).toEqual([trulyMirrored(a, b), 'good', null, false]);
  });

  const damage = {
    'inside out': (mesh) => ({ ...mesh, faces: mesh.faces.toReversed() }),
    'full of holes': (mesh) => ({
      ...mesh,
      faces: mesh.faces.filter((_, corner) => Math.floor(corner / 3) % 41 !== 0),
    }),
    'wound both ways': (mesh) => ({
      ...mesh,
      faces: mesh.faces.map((vertex, k, all) =>
        Math.floor(k / 3) % 3 || k % 3 === 1 ? vertex : all[k + 2 - 2 * (k % 3)],
      ),
    }),
    'with a flap and a far speck': (mesh) => {
      const count = mesh.positions.length / 3;
      const tip = vec3At(mesh.positions, mesh.faces[0]).map((x) => x + 1);
      return extended(
        mesh,
        [...tip, 9e3, 0, 0, 9e3, 1, 0, 9e3, 0, 1],
        [mesh.faces[0], mesh.faces[1], count, count + 1, count + 2, count + 3],
      );
    },
  };
  test.each(Object.keys(damage))('a scaled copy that is %s is still the same bone', async (kind) => {
    const a = await posedSpecimen(bone(0), 1);
    const b = await posedSpecimen({ ...bone(0), mesh: damage[kind](bone(0).mesh) }, 2, { factor: 1000 });
    const { errors, mirrored, procrustesDistance } = judge(a, b);
    expect(Math.max(...errors, procrustesDistance)).toBeLessThan(0.006);
    expect(mirrored).toBe(false);
  });

  test('the distance is the same in either order, and the pose lays a mirrored copy on its original', async () => {
    const [a, b] = [
      await posedSpecimen(bone(2), 1),
      await posedSpecimen(bone(2), 2, { mirrored: true, factor: 3 }),
    ];
    const [there, back] = [await compare(a.surface, b.surface), await compare(b.surface, a.surface)];
    expect([there.procrustesDistance, there.mirrored, there.transportDistance]).toEqual([
      back.procrustesDistance,
      true,
      null,
    ]);
    for (const [k, point] of a.points.entries())
      expect(distance(applyMatrix4(there.pose, point), b.points[k]) / rootArea(b.surface)).toBeLessThan(
        0.003,
      );
  });

  test('a closed surface that is its own mirror image is taken as it is, even against a mirrored one', async () => {
    // A bone and its reflection, side by side. The two differ in build, and lean a little in opposite ways.
    const twins = (build, bend) => {
      const { positions, faces } = bone(0).mesh;
      const most = Math.max(...positions.filter((_, k) => k % 3 === 0));
      const reflected = [...positions].map((x, k) => (k % 3 === 0 ? 2 * most + 1 - x : x));
      const both = extended(
        { positions, faces },
        reflected,
        [...faces.toReversed()].map((vertex) => vertex + positions.length / 3),
      );
      return {
        mesh: {
          ...both,
          positions: both.positions.map((x, k, all) =>
            k % 3 === 0 ? x + bend * all[k + 1] : x * build ** (k % 3),
          ),
        },
        landmarks: [],
      };
    };
    const [a, b] = [await posedSpecimen(twins(1, 0.01), 1), await posedSpecimen(twins(1.1, -0.01), 2)];
    expect(await compare(a.surface, b.surface)).toMatchObject({
      symmetric: true,
      mirrored: false,
      fit: { verdict: 'good' },
    });
  });

  test('a long bone is not its own mirror image, though its shaft is', async () => {
    expect(isSymmetric(await prepare(bone(0).mesh))).toBe(false);
  });

  test('a tooth against a bone is poor', async () => {
    const [a, b] = [await posedSpecimen(syntheticMolar(0), 1), await posedSpecimen(bone(0), 2)];
    expect((await compare(a.surface, b.surface)).fit.verdict).toBe('poor');
  });
});

describe('fragments', () => {
  test.each([
    ['bone', false, 'a'],
    ['bone', true, 'b'],
    ['molar', false, 'b'],
    ['molar', true, 'a'],
  ])(
    'a broken %s (closed: %s) is found as %s, at its scale, and its lost landmarks are lost',
    async (kind, closed, side) => {
      const make = kind === 'bone' ? bone : syntheticMolar;
      const part = await posedSpecimen(fragmentOf(make(0), { closed }), 1, { factor: 7, mirrored: closed });
      const whole = await posedSpecimen(make(1), 2);
      const [a, b] = side === 'a' ? [part, whole] : [whole, part];
      const comparison = await compare(a.surface, b.surface);
      expect([comparison.partial, comparison.mirrored, comparison.fit.verdict]).toEqual([
        side,
        closed,
        'good',
      ]);
      const trueScale = (rootArea(whole.surface) / (7 * rootArea(make(0)))) ** (side === 'a' ? 1 : -1);
      expect(Math.abs(norm(vec3At(comparison.pose, 0)) / trueScale - 1)).toBeLessThan(0.1);
      expect(Math.abs(comparison.overlap[side === 'a' ? 'b' : 'a'] - 0.6)).toBeLessThan(0.1);

      const map = denseMap(whole.surface, part.surface, comparison, { detail: 'fine' });
      expect(meanError(part, whole, map.backward)).toBeLessThan(0.02);
      const misjudged = whole.points.filter(
        (point, k) => !map.forward(new Original(whole.surface).locate(point)).lost === !part.points[k],
      );
      expect(misjudged.length).toBeLessThanOrEqual(1);
    },
  );

  test('a shaft that is snapped and closed is not stretched over the whole bone', async () => {
    const lower = fragmentOf(bone(5), { kept: 'lateral lip', lost: 'top of head', closed: true });
    const [a, b] = [await posedSpecimen(lower, 1), await posedSpecimen(bone(0), 2)];
    const { partial, overlap } = await compare(a.surface, b.surface);
    expect(partial).toBe('a');
    expect(overlap.b).toBeCloseTo(0.65, 1);
  });

  test('a crown is found on a whole tooth', async () => {
    const crown = syntheticMolar(1);
    const tooth = { ...syntheticMolar(0), mesh: withRoot(syntheticMolar(0).mesh) };
    const [a, b] = [await posedSpecimen(crown, 1), await posedSpecimen(tooth, 2)];
    const { part, errors } = judge(a, b);
    expect(part?.key).toBe(a.surface.key);
    expect(errors[0]).toBeLessThan(0.02);
  });

  test('told that there is none, it fits two wholes and does not call that good', async () => {
    const [a, b] = [await posedSpecimen(fragmentOf(bone(0)), 1), await posedSpecimen(bone(1), 2)];
    const { partial, fit } = await compare(a.surface, b.surface, { partial: 'never' });
    expect([partial, fit.verdict === 'good']).toEqual([null, false]);
  });
});

describe('pins', () => {
  test('the map passes through each, both ways, and far points stay', async () => {
    const [a, b] = [await posedSpecimen(syntheticMolar(0), 1), await posedSpecimen(syntheticMolar(4), 2)];
    const alignment = await compare(a.surface, b.surface);
    const [pin] = pinsAt(a, b, [0]);
    const [from, to] = [new Original(a.surface), new Original(b.surface)];
    const [free, held] = [[], [pin]].map((pins) => denseMap(a.surface, b.surface, alignment, { pins }));
    const size = rootArea(b.surface);
    expect(distance(to.position(free.forward(pin.a)), to.position(pin.b)) / size).toBeGreaterThan(1e-3);
    expect(distance(to.position(held.forward(pin.a)), to.position(pin.b)) / size).toBeLessThan(1e-6);
    expect(distance(from.position(held.backward(pin.b)), from.position(pin.a)) / size).toBeLessThan(1e-6);
    const far = from.locate(
      a.points.reduce((p, q) => (distance(q, a.points[0]) > distance(p, a.points[0]) ? q : p)),
    );
    expect(distance(to.position(held.forward(far)), to.position(free.forward(far))) / size).toBeLessThan(
      1e-4,
    );
  });

  test('two that are swapped are named, and right ones are not', async () => {
    const [a, b] = [await posedSpecimen(bone(0), 1), await posedSpecimen(bone(1), 2)];
    const pins = pinsAt(a, b, [...a.points.keys()]);
    const last = pins.length - 1;
    const swapped = pins.with(0, { ...pins[0], b: pins[last].b }).with(last, { ...pins[last], b: pins[0].b });
    expect(pinWarnings(a.surface, b.surface, judge(a, b, {}, pins), pins)).toEqual([]);
    const alignment = judge(a, b, {}, swapped);
    expect(pinWarnings(a.surface, b.surface, alignment, swapped).at(-1)).toContain(`: L1, L${last + 1}.`);
    expect(alignment.fit).toMatchObject({ verdict: 'doubtful', reason: 'pins' });
  });
});

describe.skipIf(!hasData)('on real scans', () => {
  test.each([
    ['femora', 'z046_L', 'z055_R', 0.015],
    ['hips', 'z001_L', 'z013_R', 0.015],
    ['calcanei', 'Lynx_rufus', 'Panthera_leo', 0.03],
    ['skulls', 'NOD_SHILTJ', 'SJL_J', 0.007],
  ])('%s: the landmarks of %s land near the observers’ on %s', async (set, first, second, bound) => {
    const [a, b] = [await realBone(set, first, 1), await realBone(set, second, 2)];
    const { errors, mirrored, fit, symmetric } = judge(a, b);
    expect(errors[0]).toBeLessThan(bound);
    expect([mirrored, fit.verdict, symmetric]).toEqual([trulyMirrored(a, b), 'good', set === 'skulls']);
  });

  test.each([
    ['femora', 'z046_L', false],
    ['femora', 'z013_L', false],
    ['skulls', 'LEWES', true],
  ])('%s: whether %s is its own mirror image is %s', async (set, name, expected) => {
    expect(isSymmetric((await realBone(set, name, 1)).surface)).toBe(expected);
  });

  test('a bear’s calcaneus whose closed break goes unseen is never both wrong and good on a coyote’s', async () => {
    const load = async (name) => {
      const [mesh, landmarks] = boneFiles('calcanei', name);
      return { mesh: await loadMesh(mesh), landmarks: landmarksIn(landmarks) };
    };
    const broken = fragmentOf(await load('Ursus_arctos'), {
      keep: 0.7,
      closed: true,
      lost: 'L10',
      kept: 'L05',
    });
    const { errors, fit } = judge(
      await posedSpecimen(broken, 1),
      await posedSpecimen(await load('Canis_latrans'), 2),
    );
    expect(errors[0] > FAILS_ABOVE && fit.verdict === 'good').toBe(false);
  });

  test.each([3, 21, 41, 51, 54])('fragment %i is found on another individual', async (index) => {
    const [a, b] = await brokenCases()[index].load();
    const { part, errors } = judge(a, b);
    expect(part?.key).toBe(a.surface.key);
    expect(errors[0]).toBeLessThan(0.07);
  });

  test.each([
    ['k11', 'j18'],
    ['j14', 'b01'],
    ['q18', 'j18'],
  ])('the whole molars %s and %s are very unlike, but neither is a part of the other', async (...names) => {
    const [a, b] = await Promise.all(names.map(async (name) => prepare(await loadMesh(molarPath(name)))));
    expect((await compare(a, b)).partial).toBeNull();
  });

  test('faces need no setting', async () => {
    expect(judge(...(await facePair(4)))).toMatchObject({
      symmetric: true,
      mirrored: false,
      fit: { verdict: 'good' },
    });
  });
});
