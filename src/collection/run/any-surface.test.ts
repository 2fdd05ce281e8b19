import { beforeAll, describe, expect, it } from 'vitest';
import { localHost, memoryStore, sourceFile } from '../../../test/support/collection-host.ts';
import { fragmentOf } from '../../../test/support/fragments.ts';
import { bumpySheet, gridMesh, movedCopy, ringMesh } from '../../../test/support/shapes.ts';
import { syntheticBone } from '../../examples/bones.ts';
import { syntheticMolar } from '../../examples/molars.ts';
import { collectionFiles } from '../../exports/collection/files.ts';
import { writeLandmarks } from '../../formats/write-landmarks.ts';
import { writePly } from '../../formats/write-mesh.ts';
import { sizeOf } from '../../mesh/measures.ts';
import { sum } from '../../numeric/arrays.ts';
import { distance } from '../../numeric/vec3.ts';
import { defaultSettings } from '../../pair/settings.ts';
import { optionsOf } from '../checks/set-aside.ts';
import { startCollection } from './run.ts';

const bones = [0, 1, 2, 3].map((index) => ({ ...syntheticBone(index, { faces: 3000 }), name: `b${index}` }));
const molars = [0, 1, 2].map((index) => ({ ...syntheticMolar(index, { faces: 3000 }), name: `m${index}` }));
const filesOf = (specimens) => specimens.map(({ name, mesh }) => sourceFile(`${name}.ply`, writePly(mesh)));
const store = memoryStore();

function study(specimens, { settings = {}, template, host = localHost(store), ...changes } = {}) {
  const landmarks = template
    ? [sourceFile(`${template.name}.csv`, writeLandmarks('csv', [template], 'LPS'))]
    : [];
  const options = {
    settings: { ...defaultSettings, samples: 40, ...settings },
    distances: ['procrustes'],
    pseudolandmarks: 0,
    ...changes,
  };
  return startCollection({ meshes: filesOf(specimens), landmarks }, options, host).finished;
}

function meanError(placed, { landmarks }, size) {
  const errors = placed.flatMap(({ position }, k) =>
    position && landmarks[k].position ? [distance(position, landmarks[k].position)] : [],
  );
  return sum(errors) / errors.length / size;
}

describe('closed surfaces, of which two are broken', () => {
  const wholes = [syntheticBone(8, { faces: 3000 }), syntheticBone(10, { faces: 3000 })];
  const fragments = [
    { ...fragmentOf(wholes[0]), name: 'head' },
    { ...fragmentOf(wholes[1], { kept: 'intercondylar notch', lost: 'top of head' }), name: 'knee' },
  ];
  const options = { template: bones[0], distances: ['procrustes', 'transport'], pseudolandmarks: 64 };
  let [whole, mixed, searches] = [null, null, 0];
  beforeAll(async () => {
    whole = await study(bones, options);
    const host = localHost(store, 1, (tasks) => ({
      compare(id, partners, given) {
        if (given.settings.partial !== 'never') searches += partners.length;
        return tasks.compare(id, partners, given);
      },
    }));
    mixed = await study([...bones, ...fragments], { ...options, host });
  }, 120_000);

  it('are compared without the disk, and get their sides and landmarks', () => {
    expect(whole).toMatchObject({
      topology: 'any',
      analyses: [{ kind: 'procrustes', nearest: [1, 0, 3, 2] }],
      checks: [],
      warnings: [],
    });
    expect(whole.mirrored).toEqual(bones.map(({ mirrored }) => mirrored));
    bones.forEach((bone, i) =>
      expect(meanError(whole.landmarks[i], bone, sizeOf(bone.mesh))).toBeLessThan(0.03),
    );
  });

  it('have each fragment recognized by a few searches, and placed by its own kind', () => {
    expect(mixed.checks).toMatchObject([4, 5].map((specimen) => ({ specimen, kind: 'fragment' })));
    expect(searches).toBeLessThanOrEqual(6);
    expect(mixed.analyses[0].nearest.slice(4).map((i) => bones[i].species)).toEqual(
      wholes.map(({ species }) => species),
    );
    fragments.forEach(({ share }, k) =>
      expect(Math.abs(mixed.specimens[4 + k].fragment - share)).toBeLessThan(0.12),
    );
  });

  it('give a fragment the landmarks that it has, and no others', () => {
    fragments.forEach((fragment, k) => {
      const placed = mixed.landmarks[4 + k];
      expect(placed.map(({ status }) => status)).toEqual(
        fragment.landmarks.map(({ position }) => (position ? undefined : 'no-counterpart')),
      );
      expect(meanError(placed, fragment, sizeOf(wholes[k].mesh))).toBeLessThan(0.04);
    });
  });

  it('keep the mean and the components that the whole ones have alone', () => {
    expect(mixed.shape.mean).toEqual(whole.shape.mean);
    const { scores } = mixed.shape.components[0];
    expect(scores.slice(0, 4)).toEqual(whole.shape.components[0].scores);
    expect([scores[4], scores[5]].map(Math.sign)).toEqual([scores[0], scores[2]].map(Math.sign));
    expect(mixed.shape.pseudolandmarks.map((xyz) => xyz.some(Number.isNaN))).toEqual([
      false,
      false,
      false,
      false,
      true,
      true,
    ]);
  });

  it('write every file, with no number that is none', async () => {
    for (const { name, make } of collectionFiles(mixed, null, filesOf([...bones, ...fragments])))
      expect(Buffer.from(await make()).toString(), name).not.toMatch(/NaN|undefined|Infinity/);
  });
});

it('keeps a closed surface and a fragment among disks, and gives only the whole disks a transport distance', async () => {
  const piece = {
    ...fragmentOf(syntheticMolar(8, { faces: 3000 }), { kept: 'protoconid', lost: 'entoconid' }),
    name: 'piece',
  };
  const { topology, leftOut, warnings, analyses } = await study([bones[0], ...molars, piece], {
    distances: ['procrustes', 'transport'],
  });
  expect([topology, leftOut, warnings]).toEqual(['disk', [], [expect.stringMatching(/lack 1 specimen: b0/)]]);
  const [procrustes, transport] = analyses;
  expect(procrustes.matrix.values.every(Number.isFinite)).toBe(true);
  const [, alone] = (await study(molars, { distances: ['procrustes', 'transport'] })).analyses;
  expect(transport.matrix.values.filter(Number.isFinite)).toEqual(alone.matrix.values);
  expect(transport.tree.leafOrder).toEqual(alone.tree.leafOrder.map((i) => i + 1));
  expect([...transport.mds[0].scores]).toEqual([NaN, ...alone.mds[0].scores, NaN]);
  expect(transport.nearest).toEqual([0, ...alone.nearest.map((i) => i + 1), 4]);
});

it('keeps a misfit out of the mean and the axes, until it is put back', async () => {
  const mixed = [...molars, { name: 'sheet', mesh: gridMesh(40, 30, 1, bumpySheet(3)) }];
  const options = { pseudolandmarks: 32, settings: { detail: 'coarse' } };
  const [alone, aside] = [await study(molars, options), await study(mixed, options)];
  expect([aside.checks, aside.warnings]).toMatchObject([[{ specimen: 3, kind: 'outlier' }], []]);
  expect(aside.specimens.map(({ setAside }) => setAside)).toEqual([
    undefined,
    undefined,
    undefined,
    'outlier',
  ]);
  expect(aside.shape.mean).toEqual(alone.shape.mean);
  expect(aside.analyses[0].mds[0].scores.slice(0, 3)).toEqual(alone.analyses[0].mds[0].scores);

  const back = await study(mixed, { ...options, include: ['sheet'] });
  expect(back.shape.mean).not.toEqual(alone.shape.mean);
  expect([optionsOf(aside).include, optionsOf(back).include]).toEqual([undefined, ['sheet']]);
});

it('mirrors no symmetric specimen, and doubts no side', async () => {
  const masks = [0, 1, 2, 3].map((k) => {
    const bump = (x, y, cx, cy) => Math.exp(-14 * ((Math.abs(x) - cx) ** 2 + (y - cy) ** 2));
    const lift = (x, y) => [
      x,
      1.3 * y,
      0.4 * (1 - x * x - y * y) +
        (0.3 + 0.03 * k) * bump(x, y, 0, -0.2) -
        0.15 * bump(x, y, 0.4 + 0.02 * k, 0.35),
    ];
    return { name: `mask${k}`, mesh: movedCopy(ringMesh(20 + k, lift), k, { mirrored: k === 1 }).mesh };
  });
  expect(await study(masks)).toMatchObject({
    mirrored: [false, false, false, false],
    checks: [],
    warnings: [],
  });
});
