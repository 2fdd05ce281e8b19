import { beforeAll, describe, expect, it } from 'vitest';
import { localHost, memoryStore, sourceFile } from '../../../test/support/collection-host.ts';
import { fragmentOf } from '../../../test/support/fragments.ts';
import { bumpySheet, gridMesh } from '../../../test/support/shapes.ts';
import { syntheticMolar } from '../../examples/molars.ts';
import { collectionFiles } from '../../exports/collection/files.ts';
import { writeLandmarks } from '../../formats/write-landmarks.ts';
import { writePly } from '../../formats/write-mesh.ts';
import { sizeOf } from '../../mesh/measures.ts';
import { distance } from '../../numeric/vec3.ts';
import { defaultSettings } from '../../pair/settings.ts';
import { comparedDistance } from './compared-pairs.ts';
import { distanceAt, pairCount } from '../../shape/distance-matrix.ts';
import { indices } from '../../numeric/arrays.ts';
import { catalogueOf } from '../identify/catalogue.ts';
import { comparePair, startIdentify } from '../identify/identify.ts';
import { startCollection, startShard } from '../run/run.ts';
import { startUpdate } from '../run/update.ts';

const molar = (index) => ({
  ...syntheticMolar(index, { faces: 2400 }),
  name: `m${String(index).padStart(2, '0')}`,
});
const fileOf = ({ name, mesh }) => sourceFile(`${name}.ply`, writePly(mesh));
const molars = indices(28).map(molar);
const meshes = molars.map(fileOf);
const landmarks = [sourceFile('m02.csv', writeLandmarks('csv', [molars[2]], 'LPS'))];
const options = {
  settings: { ...defaultSettings, samples: 40, detail: 'coarse' },
  distances: ['procrustes'],
  pseudolandmarks: 48,
  pairs: 'nearest',
};

/** Every store is new, but a pair is aligned only once in this file. `asked` lists those that a run wants. */
const aligned = new Map();
const hostOn = (store, asked = []) =>
  localHost(store, 1, (tasks) => ({
    async compare(id, partners, given) {
      const outcomes = [];
      for (const partner of partners) {
        const pair = [id, partner].sort().join() + given.settings.partial;
        if (!aligned.has(pair)) aligned.set(pair, (await tasks.compare(id, [partner], given))[0]);
        asked.push([id, partner]);
        outcomes.push(aligned.get(pair));
      }
      return outcomes;
    },
  }));
const study = (host, files = meshes, events = {}) =>
  startCollection({ meshes: files, landmarks }, options, host, events);

function meanError(placed, truth, size) {
  const errors = placed.flatMap(({ position }, k) =>
    position && truth[k].position ? [distance(position, truth[k].position)] : [],
  );
  return errors.reduce((sum, error) => sum + error) / errors.length / size;
}

const store = memoryStore();
let plain;
beforeAll(async () => {
  plain = await study(hostOn(store)).finished;
}, 180_000);

describe('without all pairs', { timeout: 120_000 }, () => {
  it('finds species, sides and landmarks', () => {
    const [{ compared, nearest }] = plain.analyses;
    expect(compared.a.length).toBeLessThan(pairCount(molars.length));
    expect(nearest.map((i) => molars[i].species)).toEqual(molars.map(({ species }) => species));
    expect(plain.mirrored).toEqual(molars.map(({ mirrored }) => mirrored));
    expect([plain.checks, plain.warnings]).toEqual([[], []]);
    molars.forEach((own, i) =>
      expect(meanError(plain.landmarks[i], own.landmarks, sizeOf(own.mesh))).toBeLessThan(0.04),
    );
  });

  it("fills the matrix with a distance on the surfaces' own scale, and compares an absent pair when asked", async () => {
    const [analysis] = plain.analyses;
    const absent = indices(28)
      .flatMap((i) => indices(i).map((j) => [i, j]))
      .find((pair) => comparedDistance(analysis, ...pair) === null);
    const { procrustes } = await comparePair(
      { catalogue: catalogueOf(plain), meshes },
      absent,
      false,
      hostOn(store),
    );
    expect(Math.abs(distanceAt(analysis.matrix, ...absent) / procrustes - 1)).toBeLessThan(0.25);
  });

  it('writes each pair once, and no square matrix of the surfaces', async () => {
    const files = new Map(collectionFiles(plain, null, meshes).map(({ name, make }) => [name, make]));
    const [heading, ...rows] = (await files.get('pairs.csv')()).trim().split('\n');
    const pairs = new Set(rows.map((row) => row.split(',', 2).sort().join()));
    expect([heading, pairs.size, files.has('procrustes.csv')]).toEqual([
      'a,b,procrustes',
      plain.analyses[0].compared.a.length,
      false,
    ]);
    expect(JSON.parse(await files.get('settings.json')()).pairs).toBe('nearest');
  });

  it('ends the same after a cancel and four rounds of shards, which leave the gathering little to do', async () => {
    const [fresh, gathered] = [memoryStore(), []];
    let seen = 0;
    const run = study(hostOn(fresh), meshes, { onPair: () => ++seen === 80 && run.cancel() });
    await expect(run.finished).rejects.toMatchObject({ name: 'AbortError' });
    const left = [];
    for (let round = 0; round < 4; round++) {
      const shards = [1, 2].map(
        (index) => startShard(meshes, options, { index, count: 2 }, hostOn(fresh)).finished,
      );
      left.push(Math.max(...(await Promise.all(shards))));
      if (left.at(-1) === 0) break;
    }
    expect([left[0] > 0, left.at(-1)]).toEqual([true, 0]);
    expect(await study(hostOn(fresh, gathered)).finished).toEqual(plain);
    expect(gathered.length).toBeLessThan(molars.length);
  });

  it('updates a result as a new run would', async () => {
    const edits = [{ specimen: 'm05', ...molars[5].landmarks[0] }];
    const [updated, anew] = [
      await startUpdate(plain, { meshes, landmarks, edits }, hostOn(store)).finished,
      await startCollection({ meshes, landmarks, edits }, options, hostOn(store)).finished,
    ];
    expect(updated.landmarks[5][0].state).toBe('checked');
    expect(updated.landmarks).toEqual(anew.landmarks);
  });

  it('computes only its own pairs for an added specimen, and places an added fragment', async () => {
    const [asked, added] = [[], molar(30)];
    const grown = await study(hostOn(store, asked), [...meshes, fileOf(added)]).finished;
    expect(asked.length).toBeLessThanOrEqual(21);
    expect(asked.filter((pair) => !pair.includes(grown.specimens[28].surfaceId))).toEqual([]);

    const whole = molar(32);
    const broken = { ...fragmentOf(whole, { kept: 'protoconid', lost: 'entoconid' }), name: 'piece' };
    const mixed = await study(hostOn(store), [...meshes, fileOf(broken)]).finished;
    expect(mixed.checks).toMatchObject([{ specimen: 28, kind: 'fragment' }]);
    expect(molars[mixed.analyses[0].nearest[28]].species).toBe(whole.species);
    expect(meanError(mixed.landmarks[28], broken.landmarks, sizeOf(whole.mesh))).toBeLessThan(0.04);
    expect(mixed.analyses[0].matrix.values.every(Number.isFinite)).toBe(true);
  });
});

describe('identify', { timeout: 120_000 }, () => {
  const identify = async (scan) =>
    (
      await startIdentify({ catalogue: catalogueOf(plain), meshes: [] }, [fileOf(scan)], hostOn(store))
        .finished
    )[0];
  const [fossil, stranger] = [molar(33), { name: 'sheet', mesh: gridMesh(40, 30, 1, bumpySheet(3)) }];

  it('finds the species, side and landmarks of a new scan', async () => {
    const found = await identify(fossil);
    expect(found).toMatchObject({ likeness: 'close', fragment: null, mirrored: true });
    expect(found.nearest.map(({ specimen }) => molars[specimen].species)).toEqual(
      Array(5).fill(fossil.species),
    );
    expect(meanError(found.landmarks, fossil.landmarks, sizeOf(fossil.mesh))).toBeLessThan(0.04);
  });

  it("gives a specimen's copy its own place in the PCA", async () => {
    const { summary, shape } = await identify({ ...molars[6], name: 'again' });
    expect(summary).toBe('again is the same surface as m06.');
    for (const [k, { scores, variance }] of plain.shape.components.slice(0, 3).entries())
      expect(Math.abs(shape.scores[k] - scores[6])).toBeLessThan(0.1 * Math.sqrt(variance));
  });

  it('gives a fragment only the landmarks that it has', async () => {
    const broken = {
      ...fragmentOf(fossil, { keep: 0.7, kept: 'mesiobuccal wall', lost: 'distobuccal wall' }),
      name: 'piece',
    };
    const found = await identify(broken);
    expect(found.summary).toMatch(/^piece is a fragment/);
    expect(molars[found.nearest[0].specimen].species).toBe(fossil.species);
    expect(found.landmarks.find(({ label }) => label === 'hypoconulid').status).toBe('no-counterpart');
    expect(meanError(found.landmarks, broken.landmarks, sizeOf(fossil.mesh))).toBeLessThan(0.04);
  });

  it('says of a stranger that it is like none, and gives it no points', async () => {
    expect(await identify(stranger)).toMatchObject({ likeness: 'none', landmarks: null, shape: null });
  });
});
