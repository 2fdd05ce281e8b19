import { beforeAll, describe, expect, it } from 'vitest';
import { compare } from '../../pair/compare.ts';
import { localHost, memoryStore, sourceFile as source } from '../../../test/support/collection-host.ts';
import { distanceAt } from '../../shape/distance-matrix.ts';
import { defaultSettings } from '../../pair/settings.ts';
import { syntheticMolar } from '../../examples/molars.ts';
import { writeLandmarks } from '../../formats/write-landmarks.ts';
import { writePly } from '../../formats/write-mesh.ts';
import { surfaceArea } from '../../mesh/mesh.ts';
import { distance, vec3At } from '../../numeric/vec3.ts';
import { runStudy } from '../study.ts';
import { startCollection, startShard } from './run.ts';
import { decodeSurface } from '../store/records.ts';

const molars = [0, 1, 2, 3, 4].map((index) => ({
  ...syntheticMolar(index, { faces: 3000 }),
  name: `m${index}`,
}));
const meshes = molars.map(({ name, mesh }) => source(`${name}.ply`, writePly(mesh)));
const options = {
  settings: { ...defaultSettings, samples: 40 },
  distances: ['procrustes'],
  pseudolandmarks: 0,
};

const study = (host, { files = meshes, landmarks = [], events = {}, ...changes } = {}) =>
  startCollection({ meshes: files, landmarks }, { ...options, ...changes }, host, events).finished;
const namesOf = (specimens) => specimens.map(({ name }) => name);

const store = memoryStore();
let plain;
beforeAll(async () => {
  plain = await study(localHost(store));
});

describe('results', () => {
  it("gives each cell compare's own number", async () => {
    const { analyses, specimens } = await study(localHost(memoryStore()), {
      files: meshes.slice(1, 4),
      distances: ['procrustes', 'transport'],
    });
    for (const [i, j] of [
      [0, 1],
      [2, 0],
      [2, 1],
    ]) {
      const pair = await compare(
        ...(await Promise.all(
          [i, j].map((k) => store.readSurface(specimens[k].surfaceId).then(decodeSurface)),
        )),
        options.settings,
      );
      expect(analyses.map(({ matrix }) => distanceAt(matrix, i, j))).toEqual([
        pair.procrustesDistance,
        pair.transportDistance,
      ]);
    }
  });

  it('finds the species and the mirror image', () => {
    expect(plain.analyses[0].nearest.slice(0, 4)).toEqual([1, 0, 3, 2]);
    expect(plain.mirrored).toEqual(molars.map(({ mirrored }) => mirrored));
  });

  it('places landmarks from templates with gaps and in another order', async () => {
    const file = ({ name }, landmarks) =>
      source(`${name}.fcsv`, writeLandmarks('fcsv', [{ name, landmarks }], 'LPS'));
    const result = await study(localHost(store), {
      landmarks: [
        file(molars[0], molars[0].landmarks),
        file(molars[2], molars[2].landmarks.slice(1).reverse()),
        source('m4.csv', ''),
        file({ name: 'stray' }, molars[0].landmarks),
      ],
    });
    molars.forEach(({ mesh, landmarks }, i) => {
      const errors = landmarks.map(({ position }, k) => distance(position, result.landmarks[i][k].position));
      expect(errors.reduce((a, b) => a + b) / errors.length / Math.sqrt(surfaceArea(mesh))).toBeLessThan(
        0.04,
      );
    });
    expect(result.landmarks[2].slice(0, 2)).toMatchObject([{ given: false, templates: 1 }, { given: true }]);
    expect(result.landmarks[3][1]).toMatchObject({ given: false, templates: 2, spread: expect.any(Number) });
    expect(result.warnings.join()).toMatch(/m4\.csv.*stray\.fcsv/);
  });

  it('puts pseudolandmarks on the same places of every specimen', async () => {
    const { shape } = await study(localHost(store), { pseudolandmarks: 400 });
    molars.forEach(({ mesh, landmarks }, i) => {
      const gaps = (j, k) =>
        Array.from({ length: 400 }, (_, p) =>
          distance(vec3At(shape.pseudolandmarks[j], p), molars[j].landmarks[k].position),
        );
      const offsets = landmarks.map((_, k) => {
        const onReference = gaps(shape.reference, k);
        return gaps(i, k)[onReference.indexOf(Math.min(...onReference))];
      });
      expect(offsets.reduce((a, b) => a + b) / offsets.length / Math.sqrt(surfaceArea(mesh))).toBeLessThan(
        0.05,
      );
    });
  });

  it('puts two copies of one file at distance 0', async () => {
    const { analyses } = await study(localHost(memoryStore()), {
      files: [meshes[0], { ...meshes[0], fileName: 'twin.ply' }],
    });
    expect(distanceAt(analyses[0].matrix, 0, 1)).toBe(0);
  });
});

describe('nothing lost', () => {
  it('computes only the pairs of an added specimen, whatever the others are renamed', async () => {
    const fresh = memoryStore();
    await study(localHost(fresh), {
      files: meshes.slice(1).map((file, k) => ({ ...file, fileName: `${9 - k}.ply` })),
    });
    expect(fresh.computed()).toBe(6);
    expect(await study(localHost(fresh, 2))).toEqual(plain);
    expect(fresh.computed()).toBe(10);
  });

  it('reuses no pair across settings that change it', async () => {
    const fresh = memoryStore();
    const run = async (settings) => {
      await study(localHost(fresh), {
        files: meshes.slice(0, 2),
        distances: ['transport'],
        settings: { ...options.settings, ...settings },
      });
      return fresh.computed();
    };
    expect([await run({}), await run({ mass: 0.5 }), await run({ mirror: 'never' }), await run({})]).toEqual([
      1, 2, 3, 3,
    ]);
  });

  it('resumes after a cancel, and reports each pair once', async () => {
    const fresh = memoryStore();
    const run = startCollection({ meshes, landmarks: [] }, options, localHost(fresh), {
      onPair: () => run.cancel(),
    });
    await expect(run.finished).rejects.toMatchObject({ name: 'AbortError' });
    expect(fresh.computed()).toBe(4);
    const seen = [];
    expect(
      await study(localHost(fresh), { events: { onPair: (i, j) => seen.push([i, j].sort().join()) } }),
    ).toEqual(plain);
    expect([fresh.computed(), seen.length, new Set(seen).size]).toEqual([10, 10, 10]);
  });

  it('gathers shards without computing again', async () => {
    const fresh = memoryStore();
    await Promise.all(
      [1, 2, 3].map((index) => startShard(meshes, options, { index, count: 3 }, localHost(fresh)).finished),
    );
    expect(fresh.computed()).toBe(10);
    expect(await study(localHost(fresh))).toEqual(plain);
    expect(fresh.computed()).toBe(10);
  });
});

describe('faults', () => {
  it('leaves out files that are broken, unreadable or fatal to a worker', async () => {
    const unreadable = { fileName: 'gone.ply', read: () => Promise.reject(new Error('no such file')) };
    const host = localHost(store, 2, (tasks, die) => ({
      prepare: (bytes, name, settings) =>
        name === 'fatal.ply' ? die() : tasks.prepare(bytes, name, settings),
    }));
    const result = await study(host, {
      files: [...meshes, source('empty.off', ''), source('fatal.ply', 'x'), unreadable],
    });
    expect(result.leftOut.map(({ problem }) => problem.split(':')[0])).toEqual([
      'empty.off',
      'fatal.ply',
      'gone.ply',
    ]);
    expect({ ...result, leftOut: [] }).toEqual(plain);
  });

  it('loses nothing to a worker that dies once', async () => {
    let calls = 0;
    const host = localHost(memoryStore(), 2, (tasks, die) => ({
      compare: (...args) => (++calls === 2 ? die() : tasks.compare(...args)),
    }));
    expect(await study(host)).toEqual(plain);
  });

  it.each([
    ['a specimen that kills every worker', (ids) => ids.includes(2), 'm2'],
    ['one of a pair that does', (ids) => ids.includes(1) && ids.includes(3), 'm3'],
  ])('leaves out %s', async (_, isFatal, culprit) => {
    const indexOf = (id) => plain.specimens.findIndex(({ surfaceId }) => surfaceId === id);
    const host = localHost(memoryStore(), 2, (tasks, die) => ({
      compare: (id, partners, given) =>
        partners.some((other) => isFatal([id, other].map(indexOf)))
          ? die()
          : tasks.compare(id, partners, given),
    }));
    const { specimens, leftOut, analyses } = await study(host);
    expect([namesOf(leftOut), specimens.length]).toEqual([[culprit], 4]);
    expect(Math.min(...analyses[0].matrix.values)).toBeGreaterThan(0);
  });

  it('refuses to read a file again that was replaced during the run', async () => {
    let source = meshes[1];
    const replaced = { fileName: 'm1.ply', read: () => source.read() };
    const input = { meshes: [meshes[0], replaced], landmarks: [] };
    const study = await runStudy(input, options, localHost(store), { onPair: () => (source = meshes[2]) })
      .finished;
    await expect(study.meshes[0].read()).resolves.toBeDefined();
    await expect(study.meshes[1].read()).rejects.toThrow('m1.ply: It was changed during the run');
  });

  it('refuses two files with one name, and a lone specimen', async () => {
    expect(() => study(localHost(store), { files: [...meshes, source('M1.off', '')] })).toThrow(
      'M1.off and m1.ply both name',
    );
    await expect(study(localHost(store), { files: [meshes[0], source('x.off', '')] })).rejects.toThrow(
      'at least two',
    );
  });
});
