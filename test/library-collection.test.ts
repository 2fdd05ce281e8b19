import { beforeAll, expect, it } from 'vitest';
import { compareCollection, identify, InputError } from '../dist/node/index.js';
import { syntheticMolar } from '../src/examples/molars.ts';
import { sizeOf } from '../src/mesh/measures.ts';
import { distance } from '../src/numeric/vec3.ts';
import { bumpySheet, gridMesh } from './support/shapes.ts';

const molar = (index) => syntheticMolar(index, { faces: 2400 });
const molars = [3, 0, 2, 1].map(molar);
const specimens = molars.map(({ name, mesh, landmarks }, k) => ({
  ...{ name, ...mesh },
  ...(k === 2 && { landmarks }),
}));
const options = { samples: 40, detail: 'coarse', pseudolandmarks: 32 };
const speciesOf = (name) => molars.find((own) => own.name === name).species;

function expectLandmarks(placed, { landmarks, mesh }) {
  expect(placed.map(({ label }) => label)).toEqual(landmarks.map(({ label }) => label));
  const gaps = placed.map(({ position }, k) => distance(position, landmarks[k].position));
  expect(gaps.reduce((sum, gap) => sum + gap) / gaps.length / sizeOf(mesh)).toBeLessThan(0.05);
}

const lastProgress = {};
const onProgress = ({ phase, done }) => (lastProgress[phase] = done);
let collection;
beforeAll(async () => {
  const empty = { name: 'empty', positions: [], faces: [] };
  collection = await compareCollection([...specimens, empty], { ...options, onProgress });
});

it('studies a collection in the order given, and leaves out what it cannot use', () => {
  expect(collection.specimens.map(({ name }) => name)).toEqual(molars.map(({ name }) => name));
  expect(collection.leftOut).toMatchObject([{ name: 'empty' }]);
  collection.specimens.forEach(({ nearest, landmarks, pseudolandmarks }, k) => {
    expect([speciesOf(nearest), pseudolandmarks.length]).toEqual([molars[k].species, 96]);
    expectLandmarks(landmarks, molars[k]);
  });
  const [a, b, c] = molars.map(({ name }) => name);
  expect(collection.distance(a, c)).toBeLessThan(collection.distance(a, b));
  expect(collection.distance(a, c, 'transport')).toBeLessThan(collection.distance(a, b, 'transport'));
  expect(() => collection.distance(a, 'nobody')).toThrow(/nobody is no specimen/);
  expect(lastProgress).toMatchObject({ prepare: 1, pairs: 1, landmarks: 1, pseudolandmarks: 1 });
});

it('measures the specimens, and maps a difference that it has too few to test', () => {
  expect(collection.specimens[0].measurements).toMatchObject({
    area: expect.closeTo(sizeOf(molars[0].mesh) ** 2, 6),
    volume: null,
  });
  const species = {
    ...Object.fromEntries(molars.map(({ name, species }) => [name, species])),
    empty: 'none',
  };
  const { p, rSquared, vertices, notes } = collection.test(species);
  expect([p, vertices.p, notes[0]]).toEqual([null, null, expect.stringMatching(/^Too few/)]);
  expect(rSquared).toBeGreaterThan(0.6);
  expect(3 * vertices.difference.length).toBe(collection.atlas.instance().positions.length);
  // Two values are a line through the two means.
  const [first] = Object.values(species).sort();
  const coded = collection.test(
    Object.fromEntries(molars.map((own) => [own.name, Number(own.species !== first)])),
  );
  coded.vertices.difference.forEach((value, k) => expect(value).toBeCloseTo(vertices.difference[k], 6));

  expect(collection.asymmetry()).toBeNull();
  const sides = Object.fromEntries(molars.map(({ name }, k) => [name, k < 2 ? 'left' : 'up']));
  expect(() => collection.asymmetry({ sides })).toThrow(/"left" or "right"/);
  expect(() => collection.test({ nobody: 'a' })).toThrow(/nobody is no specimen/);
  expect(() => collection.test({ [molars[0].name]: 'a', [molars[1].name]: 1 })).toThrow(/all strings/);
});

it('identifies a scan, and says of a stranger that it is like none', async () => {
  const [scan, before] = [molar(8), JSON.stringify(collection)];
  const found = await identify(collection, scan.mesh, { onProgress });
  expect([speciesOf(found.nearest[0].name), lastProgress.identify]).toEqual([scan.species, 1]);
  expectLandmarks(found.landmarks, scan);
  expect(await identify(collection, { ...gridMesh(40, 30, 1, bumpySheet(3)), name: 'sheet' })).toMatchObject({
    summary: expect.stringMatching(/^sheet is like none/),
    landmarks: null,
    pca: null,
  });
  expect(JSON.stringify(collection)).toBe(before);
});

it.each([
  ['a collection', (watching) => compareCollection(specimens, { ...options, ...watching })],
  ['an identification', (watching) => identify(collection, molars[0].mesh, watching)],
])("stops %s with the signal's reason", async (_, start) => {
  const [reason, controller, seen] = [new Error('Enough.'), new AbortController(), []];
  const watching = {
    signal: controller.signal,
    onProgress({ phase, done }) {
      seen.push(`${phase} ${done}`);
      setTimeout(() => controller.abort(reason));
    },
  };
  await expect(start(watching)).rejects.toBe(reason);
  expect(seen.filter((step) => /^(pairs|identify) 1$/.test(step))).toEqual([]);

  seen.length = 0;
  await expect(start(watching)).rejects.toBe(reason);
  expect(seen).toEqual([]);
});

it('explains what it cannot use', async () => {
  await expect(compareCollection(specimens.slice(0, 1))).rejects.toThrow(InputError);
  await expect(compareCollection([molars[0].mesh])).rejects.toThrow(/each with a name/);
  await expect(compareCollection(specimens, { pairs: 'some' })).rejects.toThrow(/all or nearest/);
  await expect(identify({ ...collection }, molars[0].mesh)).rejects.toThrow(/compareCollection/);
  await expect(identify(collection, { positions: [], faces: [] })).rejects.toThrow(InputError);
});
