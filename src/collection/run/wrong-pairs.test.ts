import { beforeAll, describe, expect, it } from 'vitest';
import { localHost, memoryStore, sourceFile } from '../../../test/support/collection-host.ts';
import { syntheticMolar } from '../../examples/molars.ts';
import { writePly } from '../../formats/write-mesh.ts';
import { sizeOf } from '../../mesh/measures.ts';
import { distance } from '../../numeric/vec3.ts';
import { distanceAt, pairIndex } from '../../shape/distance-matrix.ts';
import { resolveOptions } from '../options.ts';
import { startCollection } from './run.ts';
import { fittedVertices } from '../../shape/atlas.ts';
import { fittedMesh } from '../../shape/procrustes.ts';
import { placesOnAtlas, positionsAt } from '../atlas/through-atlas.ts';
import { startAtlas, startUpdate } from './update.ts';

const molars = [0, 1, 2, 3, 8].map((index, k) => ({
  ...syntheticMolar(index, { faces: 2400 }),
  name: `m${k}`,
}));
const meshes = molars.map(({ name, mesh }) => sourceFile(`${name}.ply`, writePly(mesh)));
const options = resolveOptions({
  settings: { samples: 40, detail: 'coarse', partial: 'never' },
  distances: ['procrustes'],
  pseudolandmarks: 32,
});
const landmarks = {
  scheme: molars[0].landmarks.map(({ label }) => ({ label, position: null })),
  given: new Map([['m0', new Map(molars[0].landmarks.map(({ position }, k) => [k, position]))]]),
};
const study = (host, more = {}) => startCollection({ meshes, landmarks, ...more }, options, host).finished;

let right;
beforeAll(async () => {
  right = await study(localHost(memoryStore()));
});

/** A host whose search lays the chosen pairs on the wrong side, and calls that fit `verdict`. */
function misled(isWrong, verdict, side = (i, j) => molars[i].mirrored === molars[j].mirrored) {
  const indexOf = (id) => right.specimens.findIndex(({ surfaceId }) => surfaceId === id);
  return localHost(memoryStore(), 1, (tasks) => ({
    async compare(id, partners, given) {
      const outcomes = [];
      for (const partner of partners) {
        const [i, j] = [id, partner].map(indexOf);
        const isMisled = given.settings.mirror === 'auto' && isWrong(Math.min(i, j), Math.max(i, j));
        const settings = { ...given.settings, ...(isMisled && { mirror: side(i, j) ? 'always' : 'never' }) };
        const [outcome] = await tasks.compare(id, [partner], { ...given, settings });
        if (isMisled)
          outcome.alignment = { ...outcome.alignment, fit: { ...outcome.alignment.fit, verdict } };
        outcomes.push(outcome);
      }
      return outcomes;
    },
  }));
}

function expectRight({ analyses, mirrored, shape }) {
  expect(mirrored).toEqual(right.mirrored);
  analyses[0].matrix.values.forEach((distance, k) =>
    expect(Math.abs(distance / right.analyses[0].matrix.values[k] - 1)).toBeLessThan(0.1),
  );
  expect(shape.components[0].explained).toBeCloseTo(right.shape.components[0].explained, 1);
}

it('compares a pair that the vote overrules again, on the right side', async () => {
  expectRight(await study(misled((i, j) => i === 1 && j === 2, 'good')));
});

it("puts an estimate in the place of a poor fit's distance, and marks it", async () => {
  const trueSide = (i, j) => molars[i].mirrored !== molars[j].mirrored;
  const [analysis] = (await study(misled((i, j) => i === 1 && j === 2, 'poor', trueSide))).analyses;
  expect([...analysis.estimated]).toEqual([pairIndex(1, 2)]);
  const ratio = distanceAt(analysis.matrix, 1, 2) / distanceAt(right.analyses[0].matrix, 1, 2);
  expect([ratio === 1, Math.abs(ratio - 1) < 0.25]).toEqual([false, true]);
});

describe('a specimen that all its pairs lay on the wrong side', () => {
  let host, wrong;
  beforeAll(async () => {
    host = misled((i, j) => i === 1 || j === 1, 'good');
    wrong = await study(host);
    expect(wrong.mirrored[1]).toBe(!right.mirrored[1]);
  });

  it('is put right by checked landmarks, until they are taken back', async () => {
    const edits = [0, 3, 6, 9].map((k) => ({ specimen: 'm1', ...molars[1].landmarks[k] }));
    const updated = await startUpdate(wrong, { meshes, landmarks, edits }, host).finished;
    expectRight(updated);
    expect(updated.checks).toMatchObject([{ specimen: 1, kind: 'corrected' }]);
    const shape = await startAtlas(updated, meshes, host).finished;
    const fitted = fittedMesh(shape, 0, updated.mirrored[0]);
    const places = placesOnAtlas([molars[0].landmarks[1].position], molars[0].mesh, fitted);
    const [carried] = positionsAt(places, fitted.faces, fittedVertices(shape.atlas.fits[1]));
    expect(distance(carried, molars[1].landmarks[1].position) / sizeOf(molars[1].mesh)).toBeLessThan(0.05);
    expect(updated).toEqual(await study(host, { edits }));
    expect(await startUpdate(updated, { meshes, landmarks }, host).finished).toEqual(wrong);
  });

  it('is put right by the side of one pair, whichever is named first', async () => {
    const sides = [{ a: 'm2', b: 'm1', mirrored: molars[1].mirrored !== molars[2].mirrored }];
    expectRight(await startUpdate(wrong, { meshes, landmarks, sides }, host).finished);
  });
});
