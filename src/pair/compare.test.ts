import { beforeAll, describe, expect, test } from 'vitest';
import { loadMesh } from '../../test/support/accuracy.ts';
import { hasData, molarPath } from '../../test/support/data.ts';
import { movedCopy } from '../../test/support/shapes.ts';
import { prepareDisk } from './prepare.ts';
import { syntheticMolar } from '../examples/molars.ts';
import { positionOf } from '../mesh/mesh.ts';
import { sum, transposed } from '../numeric/arrays.ts';
import { applyMatrix4 } from '../numeric/rigid.ts';
import { distance, vec3At } from '../numeric/vec3.ts';
import { compareDisks } from './compare.ts';
import { denseMap } from './dense-map.ts';

const molars = [['synthetic', async () => syntheticMolar(2).mesh]];
if (hasData) molars.push(['real', () => loadMesh(molarPath('b02'))]);

describe.each(molars)('a %s molar and its moved, renumbered copy', (_, load) => {
  let original;
  beforeAll(async () => (original = await prepareDisk(await load())));

  test.each([
    [1e-6, false],
    [1, true],
    [1e6, true],
  ])('are at distance 0 at scale %f, mirrored: %s', async (factor, mirrored) => {
    const { mesh, move } = movedCopy(original.mesh, 5, { factor, mirrored });
    const copy = await prepareDisk(mesh);
    const result = await compareDisks(original, copy);
    expect(result.transportDistance).toBeLessThan(1e-3);
    expect(result.procrustesDistance).toBeLessThan(1e-4);
    expect([result.mirrored, result.mirrorAmbiguous]).toEqual([mirrored, false]);

    const miss = (found, position) => distance(found, move(position)) / copy.scale;
    // Two samples at the very rim may have the same patch. The plan is free to swap those, and they rank last.
    const swapped = result.correspondences.filter(({ a, b }) => miss(b, a) > 1e-6);
    expect(swapped).toEqual(result.correspondences.slice(-3).filter((match) => swapped.includes(match)));
    for (const { cost } of swapped) expect(cost).toBe(0);
    const corner = vec3At(original.mesh.positions, 0);
    expect(miss(applyMatrix4(result.pose, corner), corner)).toBeLessThan(1e-4);
    const { forward } = denseMap(original, copy, result);
    for (let face = 0; face < 9000; face += 97) {
      const point = { face, weights: [0.2, 0.3, 0.5] };
      expect(miss(positionOf(copy.mesh, forward(point)), positionOf(original.mesh, point))).toBeLessThan(
        1e-3,
      );
    }
  });
});

describe('two molars', () => {
  let a, b;
  beforeAll(async () => {
    [a, b] = await Promise.all(
      [0, 3].map((index) => prepareDisk(syntheticMolar(index).mesh, { samples: 60 })),
    );
  });

  test.each([{}, { masses: 'area', mass: 0.7 }, { map: 'conformal' }])(
    'swapped give the same at %o',
    async (settings) => {
      const [ab, ba] = [await compareDisks(a, b, settings), await compareDisks(b, a, settings)];
      for (const name of ['transportDistance', 'procrustesDistance', 'mirrored', 'mirrorAmbiguous']) {
        expect(ba[name]).toBe(ab[name]);
      }
      expect(ba.correspondences.map((pair) => [pair.b, pair.a])).toEqual(
        ab.correspondences.map((pair) => [pair.a, pair.b]),
      );
      expect(transposed(ba.costs, 60)).toEqual(ab.costs);
    },
  );

  test('have a permutation for their plan, the most consistent pair first, that costs the distance', async () => {
    const { correspondences, transportDistance } = await compareDisks(a, b);
    for (const end of ['vertexA', 'vertexB'])
      expect(new Set(correspondences.map((pair) => pair[end])).size).toBe(60);
    const consistencies = correspondences.map(({ consistency }) => consistency);
    expect(consistencies).toEqual(consistencies.toSorted((p, q) => p - q));
    expect(sum(correspondences.map(({ mass, cost }) => mass * cost))).toBeCloseTo(transportDistance, 9);
  });

  test('give from an earlier comparison what they give afresh', async () => {
    const earlier = await compareDisks(a, b);
    for (const settings of [{ mass: 0.5 }, { mirror: 'never' }]) {
      expect(await compareDisks(a, b, settings, { earlier })).toEqual(await compareDisks(a, b, settings));
    }
  });

  test('must be prepared alike', async () => {
    const other = await prepareDisk(b.mesh, { samples: 50 }, { earlier: b });
    await expect(compareDisks(a, other)).rejects.toThrow('different samples: 60 and 50');
  });
});

// The last two numbers are what reference.py prints for the pair.
test.skipIf(!hasData).each([
  ['a10', 'a13', true, 0.09263, 0.03046],
  ['a10', 'a15', true, 0.11381, 0.05301],
  ['b02', 'j12', false, 0.1222, 0.0503],
  ['h08', 'q10', true, 0.18174, 0.072],
  ['k03', 'x21', false, 0.11455, 0.05548],
])(
  "%s and %s come within a fifth of the reference's distances",
  async (first, second, mirrored, transport, procrustes) => {
    const [a, b] = await Promise.all(
      [first, second].map(async (name) => prepareDisk(await loadMesh(molarPath(name)))),
    );
    const result = await compareDisks(a, b);
    expect(result.mirrored).toBe(mirrored);
    expect(Math.abs(result.transportDistance / transport - 1)).toBeLessThan(0.2);
    expect(Math.abs(result.procrustesDistance / procrustes - 1)).toBeLessThan(0.2);
  },
);
