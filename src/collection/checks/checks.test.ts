import { describe, expect, it } from 'vitest';
import { localHost, memoryStore, sourceFile } from '../../../test/support/collection-host.ts';
import { movedCopy } from '../../../test/support/shapes.ts';
import { syntheticMolar } from '../../examples/molars.ts';
import { writeLandmarks } from '../../formats/write-landmarks.ts';
import { writePly, writeStl } from '../../formats/write-mesh.ts';
import { sizeOf } from '../../mesh/measures.ts';
import { defaultSettings } from '../../pair/settings.ts';
import { distanceMatrix } from '../../shape/distance-matrix.ts';
import { indices } from '../../numeric/arrays.ts';
import { distance } from '../../numeric/vec3.ts';
import { everyPair } from '../pairs/distances.ts';
import { applyLabels } from '../intake/labelling.ts';
import { startCollection } from '../run/run.ts';
import { sideChecks } from './sides.ts';
import { unitChecks } from './units.ts';

const molars = [0, 1, 2, 3].map((index) => ({
  ...syntheticMolar(index, { faces: 3000 }),
  name: `m${index}`,
}));
const meshes = molars.map(({ name, mesh }) => sourceFile(`${name}.ply`, writePly(mesh)));
const options = {
  settings: { ...defaultSettings, samples: 40, detail: 'coarse' },
  distances: ['procrustes'],
  pseudolandmarks: 0,
};
const store = memoryStore();
const study = (files, landmarks = []) =>
  startCollection({ meshes: files, landmarks }, options, localHost(store)).finished;
const found = ({ specimens, checks }) =>
  checks.map(({ specimen, kind }) => `${specimens[specimen].name} ${kind}`);

it('finds copies however they were saved, and classifies each specimen once', async () => {
  const result = await study([
    ...meshes,
    { ...meshes[0], fileName: 'm0 again.ply' },
    sourceFile('m2 moved.stl', writeStl(movedCopy(molars[2].mesh, 1, { factor: 2, mirrored: true }).mesh)),
    sourceFile('m2 remeshed.ply', writePly(syntheticMolar(2, { faces: 6000 }).mesh)),
  ]);
  expect(found(result)).toEqual(
    ['m0', 'm0 again', 'm2', 'm2 moved', 'm2 remeshed'].map((name) => `${name} duplicate`),
  );
  expect(result.specimens.filter(({ setAside }) => setAside).map(({ name }) => name)).toEqual([
    'm0 again',
    'm2 moved',
    'm2 remeshed',
  ]);
  const rows = result.specimens.map(({ name }) => ({ name, values: [name < 'm2' ? 'a' : 'b'] }));
  const { columns } = applyLabels(result, { columns: ['group'], rows });
  expect(columns[0].classifications[0].total).toBe(4);
});

it('names a specimen in other units, and the factor', async () => {
  const { mesh } = movedCopy(molars[3].mesh, 2, { factor: 1000 });
  const result = await study([...meshes.slice(0, 3), sourceFile('m3.ply', writePly(mesh))]);
  expect(found(result)).toEqual(['m3 units']);
  expect(result.specimens[3].setAside).toBe('units');
  const [, middle] = molars
    .slice(0, 3)
    .map((molar) => sizeOf(molar.mesh))
    .sort((p, q) => p - q);
  expect(result.checks[0].message).toContain(
    `m3 is about ${Number((sizeOf(mesh) / middle).toPrecision(2))} times`,
  );
});

describe('given landmarks', () => {
  const withPoints = (change) =>
    study(
      meshes,
      molars.map(({ name, landmarks }, i) => {
        const own = landmarks.map((landmark, k) => ({
          ...landmark,
          position: landmarks[i === 1 ? change(k) : k].position,
        }));
        return sourceFile(`${name}.csv`, writeLandmarks('csv', [{ name, landmarks: own }], 'LPS'));
      }),
    );

  it.each([
    ['are right', (k) => k, []],
    ['are swapped', (k) => [1, 0][k] ?? k, [{ specimen: 1, kind: 'swapped-landmarks', landmarks: [0, 1] }]],
    [
      'go round in a ring',
      (k) => [1, 2, 0][k] ?? k,
      [{ specimen: 1, kind: 'far-landmark', landmarks: [0, 1, 2] }],
    ],
  ])('that %s', async (_, change, expected) => {
    expect((await withPoints(change)).checks).toMatchObject(expected);
  });

  it('that are swapped mislead no other specimen', async () => {
    const { landmarks } = await withPoints((k) => [1, 0][k] ?? k);
    expect(landmarks[1][0].position).toEqual(
      molars[1].landmarks[1].position.map((x) => expect.closeTo(x, 4)),
    );
    expect(landmarks[0][0].error / sizeOf(molars[0].mesh)).toBeLessThan(0.06);
  });

  it('that were sorted as text are named once, and not used', async () => {
    const asText = indices(molars[1].landmarks.length).sort();
    const { checks, landmarks } = await withPoints((k) => asText[k]);
    expect(checks).toMatchObject([{ specimen: 1, kind: 'landmark-order' }]);
    const gaps = landmarks[1].map(({ position }, k) => distance(position, molars[1].landmarks[k].position));
    expect(Math.max(...gaps) / sizeOf(molars[1].mesh)).toBeLessThan(0.08);
  });
});

it('lets sizes run from mouse to elephant, but finds a mouse of the size of a horse', () => {
  const sizes = indices(12).map((k) => 1.6 ** k);
  const flagged = (own) =>
    unitChecks([], own, everyPair(distanceMatrix(12, (i, j) => Math.abs(i - j)))).map(
      ({ specimen }) => specimen,
    );
  expect([flagged(sizes), flagged(sizes.with(1, 200))]).toEqual([[], [1]]);
});

it('names the specimen whose neighbours leave its side open', () => {
  const graph = {
    distances: everyPair(distanceMatrix(8, (i, j) => Math.abs(i - j))),
    sideOf: (i, j) => ({ mirrored: false, ambiguous: i === 3 || j === 3 }),
    mirrored: indices(8).map(() => false),
    fragments: new Set(),
  };
  expect(sideChecks([], graph, indices(8))).toMatchObject([{ specimen: 3, kind: 'side' }]);
});
