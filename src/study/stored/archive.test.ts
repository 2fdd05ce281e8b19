import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { documentOf, edited, sampleStudy } from '../../../test/support/study-samples.ts';
import { neighbourJoiningTree } from '../../shape/tree.ts';
import { readLandmarks } from '../../formats/read-landmarks.ts';
import { readMesh } from '../../formats/read-mesh.ts';
import { InputError } from '../../mesh/input-error.ts';
import { readStudy, writeStudy } from './archive.ts';
import { dataPath, hasData } from '../../../test/support/data.ts';
import { attachBytes } from '../attach.ts';
import { bytesOf } from '../bytes-of.ts';
import { landmarkInputOf, landmarkKey, runInputOf } from '../collection.ts';
import { digest } from '../digest.ts';
import { countChecked, patchesOf } from '../members.ts';
import { landmarksInPair, recipeOf, sidesOf } from '../pair.ts';
import { resolveOptions } from '../../collection/options.ts';
import { distanceAt } from '../../shape/distance-matrix.ts';
import { outlinedMember } from '../region.ts';
import { emptyStudy } from '../study.ts';
import { noResults } from '../work.ts';
import { recordFiles } from '../record-files.ts';

const read = (bytes) => readStudy(bytes, 'my.conformatch');
const write = writeStudy;
const listsOf = ({ study }) => landmarksInPair(study, sidesOf(study)).sets;
const resultOf = ({ results }) => results.collections[0].result;
const [pair, collection] = [sampleStudy('pair'), sampleStudy('collection')];

// The numbers here are those in the samples' bytes, whatever the method gives today.
describe('version 1', () => {
  it('gives a pair whole', async () => {
    const work = await read(pair);
    const [{ specimens, options }, results] = [work.study, work.results.pairs];
    expect(options.settings.samples).toBe(20);
    expect(specimens[1].scan.file.name).toBe('synthetic-insectivore-2.ply');
    expect(listsOf(work).a).toMatchObject({ format: 'mrk.json', space: 'RAS' });
    expect(listsOf(work).a.points[3]).toEqual({ label: 'worn “cusp”', position: null });
    expect(results).toMatchObject([
      { procrustesDistance: 0.009038516041435404, transportDistance: 0.09414475637022407, mirrored: true },
    ]);
    const { mesh } = await readMesh(await bytesOf(specimens[0].scan.file), 'a.ply');
    expect(results[0].maps.a).toHaveLength(mesh.positions.length);
    expect(results[0].maps.a[0]).toBe(1.0089191914563838);
  });

  it('gives a collection whole', async () => {
    const work = await read(collection);
    const [{ specimens, landmarkFiles, labels }, result] = [work.study, resultOf(work)];
    expect([specimens.length, landmarkFiles.length, labels.file.name, work.view.labelColumn]).toEqual([
      5,
      2,
      'species.csv',
      'species',
    ]);
    expect(result.leftOut).toMatchObject([{ fileName: 'empty.ply' }]);
    expect(result.mirrored).toEqual([false, true, false, false]);
    expect(result.analyses[0].matrix.values[5]).toBe(0.01026493336758934);
    expect(result.analyses[0].tree).toMatchObject({
      preorder: [6, 5, 3, 2, 4, 0, 1],
      leafOrder: [3, 2, 0, 1],
    });
    expect(result.analyses[0].tree.depths[0]).toBe(0.015114985192903526);
    expect(result.landmarks.map(([{ given }]) => given)).toEqual([true, false, true, false]);
    expect(result.shape.components).toHaveLength(3);
  });

  it('keeps the coarse map, and claims no fit or check that was never made', async () => {
    const [ofPair, ofCollection] = [await read(pair), await read(collection)];
    const [{ settings }, results] = [ofPair.study.options, ofPair.results.pairs];
    const [{ options }, result] = [ofCollection.study, resultOf(ofCollection)];
    const { edits } = landmarkInputOf(ofCollection.study, false);
    for (const { detail } of [settings, results[0].settings, options.settings, result.settings])
      expect(detail).toBe('coarse');
    expect(results[0]).toMatchObject({ fit: null, gap: null, partial: null, overlap: { a: 1, b: 1 } });
    expect([edits, result.checks, result.topology]).toEqual([[], [], 'disk']);
    expect(result.landmarks.map(([{ state }]) => state)).toEqual(['given', 'carried', 'given', 'carried']);
  });

  it('gives a stored result as files', async () => {
    const [record] = (await read(pair)).results.pairs;
    const files = Object.fromEntries(
      recordFiles(record).map(({ name, content }) => [name, Buffer.from(content)]),
    );
    expect(JSON.parse(files['result.json']).procrustesDistance).toBe(record.procrustesDistance);
    expect(`${files['map-a-to-b.csv']}`).toMatch(/^vertex,x,y,z\n0,1.0089191914563838,/);
    expect(readLandmarks(files['landmarks-on-b.csv'], 'b.csv').specimens[0].landmarks).toEqual(
      record.carried.a,
    );
  });
});

describe('version 2', () => {
  it('gives a pair of a whole bone and a fragment, with its checks and its curve', async () => {
    const work = await read(sampleStudy('pair', 2));
    const [{ a, b }, results] = [listsOf(work), work.results.pairs];
    const { sides } = documentOf(sampleStudy('pair', 2));
    expect([a, b.points]).toEqual([sides.a.landmarks, sides.b.landmarks.points]);
    const { points } = a;
    expect([points[0].checked, points[1].checked, points[2].checked]).toEqual([
      results[0].carried.a[0].position,
      null,
      undefined,
    ]);
    expect(recipeOf(work.study, sidesOf(work.study)).partialChosen).toBe('b');
    expect(results).toMatchObject([{ fit: { verdict: 'good' }, partial: 'b', transportDistance: null }]);
    expect(results[0].carried.a.at(-1)).toEqual({
      label: 'lateral lip',
      position: null,
      status: 'no-counterpart',
      description: 'Semi',
      units: 'um',
      markup: { index: 1, type: 'Curve', name: 'ridge' },
    });
    expect(results[0].maps.a.includes(NaN)).toBe(true);
  });

  it('gives a collection of bones, with its fragment, edits and checks', async () => {
    const work = await read(sampleStudy('collection', 2));
    const [input, result] = [landmarkInputOf(work.study, false), resultOf(work)];
    expect(input.edits).toContainEqual({
      specimen: 'synthetic-femur-walker-2',
      label: 'fovea',
      nth: 0,
      position: null,
    });
    expect(input.edits).toHaveLength(documentOf(sampleStudy('collection', 2)).edits.length);
    expect(work.results.collections[0].landmarks).toEqual({ ids: input.ids, key: landmarkKey(input) });
    expect(result).toMatchObject({ topology: 'any', checks: [{ specimen: 0, kind: 'fragment' }] });
    expect(result.specimens.map(({ fragment }) => fragment !== null).indexOf(true)).toBe(0);
    expect(result.landmarks[4].slice(0, 3).map(({ state }) => state)).toEqual([
      'checked',
      'missing',
      'carried',
    ]);
    expect(result.shape.pseudolandmarks[0].includes(NaN)).toBe(true);
  });
});

describe('version 3', () => {
  it('gives a pair with its checks, and a cut that hides some', async () => {
    const work = await read(sampleStudy('pair', 3));
    const { cut } = work.study.specimens[1];
    expect([countChecked(work.study), cut.kept.file.name, cut.choice.piece]).toEqual([
      16,
      'molar-5-cut.ply',
      0,
    ]);
    expect(cut.beyond.length).toBeGreaterThan(0);
    expect(listsOf(work).a.points.filter(({ checked }) => checked === null)).toHaveLength(cut.beyond.length);
    expect(work.results.pairs[0].meshes.b).toBe(cut.kept.hash);
  });

  it('gives a reviewed collection with its region, and nothing to compute', async () => {
    const { study, results } = await read(sampleStudy('collection', 3));
    const input = landmarkInputOf(study, false);
    expect([input.ids.length, study.scheme.length, patchesOf(study).size]).toEqual([15, 16, 3]);
    expect(input.edits).toContainEqual({ specimen: 'molar-1', label: 'worn cusp', nth: 0, position: null });
    expect(results.collections.map(({ of }) => of)).toEqual([
      runInputOf(study, false),
      runInputOf(study, true),
    ]);
    expect(results.collections[0].landmarks).toEqual({ ids: input.ids, key: landmarkKey(input) });
  });
});

describe.skipIf(!hasData)('the released studies of molars', () => {
  const released = (name) => new Uint8Array(readFileSync(dataPath('released', `${name}.conformatch`)));

  it.each([
    ['pair-v1', 0.0255, 0.0645, 0],
    ['pair-v2', 0.0921, 0.1142, 2],
  ])('give %s whole', async (name, procrustes, transport, checked) => {
    const work = await read(released(name));
    const { sides } = documentOf(released(name));
    expect(listsOf(work)).toEqual({ a: sides.a.landmarks, b: sides.b.landmarks });
    expect(countChecked(work.study)).toBe(checked);
    expect(work.results.pairs[0].procrustesDistance).toBeCloseTo(procrustes, 4);
    expect(work.results.pairs[0].transportDistance).toBeCloseTo(transport, 4);
  });

  it('give collection-v1 whole, with nothing to compute', async () => {
    const work = await read(released('collection-v1'));
    const [{ landmarks, result }] = work.results.collections;
    const [i, j] = ['h08', 'h10'].map((name) => result.specimens.findIndex((own) => own.name === name));
    expect(result.analyses.map(({ matrix }) => distanceAt(matrix, i, j).toFixed(4))).toEqual([
      '0.0208',
      '0.1086',
    ]);
    expect(landmarks.key).toBe(landmarkKey(landmarkInputOf(work.study, false)));
  });

  it('give region-v2 whole, compared by its region', async () => {
    const { study, view, results } = await read(released('region-v2'));
    expect([outlinedMember(study).name, patchesOf(study).size, view.byRegion]).toEqual(['p30', 12, true]);
    expect(results.collections.map(({ of }) => of)).toEqual([
      runInputOf(study, false),
      runInputOf(study, true),
    ]);
  });
});

describe('writing', () => {
  it.each([1, 2].flatMap((version) => ['pair', 'collection'].map((kind) => [kind, version])))(
    'loses nothing of a %s of version %i',
    async (kind, version) => {
      const work = await read(sampleStudy(kind, version));
      const again = await write(work);
      expect(digest(await read(again))).toBe(digest(work));
      expect(documentOf(again)).toMatchObject({ version: 3, savedBy: expect.any(String) });
    },
  );

  it('keeps a tree as the method builds it, and none of the cache’s names', async () => {
    const work = await read(collection);
    const [analysis] = resultOf(work).analyses;
    analysis.tree = neighbourJoiningTree(analysis.matrix);
    resultOf(work).specimens[0].surfaceId = 'cached';
    const saved = await write(work);
    expect(resultOf(await read(saved)).analyses[0].tree).toEqual(analysis.tree);
    expect(JSON.stringify(documentOf(saved))).not.toContain('cached');
  });

  it('keeps any file name, also twice', async () => {
    const awkward = fc.constantFrom(
      '._a.ply',
      '../a.ply',
      'Thumbs.db',
      'a\\b',
      'Zähne 牙.ply',
      '..',
      '__proto__',
    );
    const empty = emptyStudy('collection', resolveOptions());
    await fc.assert(
      fc.asyncProperty(fc.oneof(awkward, fc.string({ unit: 'grapheme' })), async (name) => {
        const landmarkFiles = [1, 2].map((byte) => attachBytes(Uint8Array.of(byte), name));
        const { study } = await read(
          await write({ study: { ...empty, landmarkFiles }, view: {}, results: noResults }),
        );
        const contents = study.landmarkFiles.map(async ({ file }) => [file.name, ...(await bytesOf(file))]);
        expect(await Promise.all(contents)).toEqual([
          [name, 1],
          [name, 2],
        ]);
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it('refuses a study that would be too large to open', async () => {
    const work = await read(pair);
    Object.defineProperty(work.study.specimens[0].scan.file, 'size', { value: 2 ** 30 });
    await expect(write(work)).rejects.toThrow(/too large for one file/);
  });

  it('gives no points to a mesh that was swapped in the archive', async () => {
    const swapped = edited(await write(await read(pair)), ({ study: { specimens } }, entries) => {
      entries[specimens[0].scan.path] = entries[specimens[1].scan.path];
    });
    await expect(read(swapped)).rejects.toThrow('is not the file that was saved');
  });
});

describe('a file that cannot be used', () => {
  it.each([
    [
      'is newer',
      edited(pair, (study) => Object.assign(study, { version: 99, savedBy: '9.1', kind: 'atlas' })),
      /newer Conformatch, "9.1"/,
    ],
    ['is empty', new Uint8Array(), /empty/],
    ['is a mesh', strToU8('OFF\n0 0 0\n'), /not a Conformatch study/],
    ['is another zip', zipSync({ 'a.ply': strToU8('ply') }), /not a Conformatch study/],
    ['is cut', pair.subarray(0, 30_000), /cut off/],
    ['has no JSON', zipSync({ 'conformatch-study.json': strToU8('{"a') }), /not JSON/],
    [
      'lacks a mesh',
      edited(pair, ({ sides }, entries) => delete entries[sides.a.mesh.path]),
      /insectivore-1.ply" is missing/,
    ],
    [
      'has text for a number',
      edited(pair, ({ results }) => (results[0].pose[1][2] = '1')),
      /"results.0.pose.1.2"/,
    ],
    ['has impossible settings', edited(pair, ({ settings }) => (settings.samples = 1e9)), /settings/],
    ['has a result of one surface', edited(pair, ({ sides }) => (sides.b = null)), /surfaces/],
    [
      'has a torn array',
      edited(pair, (_, entries) => (entries['arrays/1.f64'] = new Uint8Array(9))),
      /cut off/,
    ],
    [
      'has a short matrix',
      edited(collection, (_, entries) => (entries['arrays/1.f64'] = new Uint8Array(8))),
      /distances/,
    ],
    [
      'has a loop in its tree',
      edited(collection, ({ result }) => result.analyses[0].tree.children[0].push(6)),
      /tree/,
    ],
    ['lacks a specimen’s file', edited(collection, ({ meshes }) => meshes.shift()), /specimens/],
    [
      'checks a specimen that it lacks',
      edited(sampleStudy('collection', 2), ({ result }) => (result.checks[0].others = [6])),
      /checks/,
    ],
    ['lacks a pose', edited(collection, ({ result }) => result.shape.poses.pop()), /pseudolandmarks/],
  ])('is named, with the cause, if it %s', async (_, bytes, cause) => {
    await expect(read(bytes)).rejects.toThrow(InputError);
    await expect(read(bytes)).rejects.toThrow(/^my\.conformatch: /);
    await expect(read(bytes)).rejects.toThrow(cause);
  });

  it('is never misread after a cut or a changed byte', async () => {
    const whole = await read(pair);
    // Half the places lie in the directory at the end, which no checksum covers.
    const place = fc.oneof(
      fc.nat(pair.length - 1),
      fc.integer({ min: pair.length - 400, max: pair.length - 1 }),
    );
    await fc.assert(
      fc.asyncProperty(place, fc.integer({ min: 1, max: 255 }), async (at, bits) => {
        await expect(read(pair.subarray(0, at))).rejects.toThrow(InputError);
        let study;
        try {
          study = await read(pair.with(at, pair[at] ^ bits));
        } catch (error) {
          return void expect(error).toBeInstanceOf(InputError);
        }
        expect(study).toEqual(whole);
      }),
      { seed: 1, numRuns: 150 },
    );
  });
});

it('opens a study that was unpacked, saved with a byte-order mark and zipped in a folder', async () => {
  const entries = unzipSync(pair);
  entries['conformatch-study.json'] = strToU8(`\ufeff${JSON.stringify(documentOf(pair))}`);
  expect(await read(zipSync({ folder: entries }))).toEqual(await read(pair));
});
