import { beforeAll, describe, expect, it } from 'vitest';
import { localHost, memoryStore, sourceFile } from '../../../test/support/collection-host.ts';
import { syntheticMolar } from '../../examples/molars.ts';
import { collectionFiles } from '../../exports/collection/files.ts';
import { writeLandmarks } from '../../formats/write-landmarks.ts';
import { writePly } from '../../formats/write-mesh.ts';
import { Locator } from '../../mesh/locator.ts';
import { positionOf } from '../../mesh/mesh.ts';
import { distance, dot, subtract } from '../../numeric/vec3.ts';
import { defaultSettings } from '../../pair/settings.ts';
import { distanceMatrix } from '../../shape/distance-matrix.ts';
import { startCollection } from '../run/run.ts';
import { startUpdate } from '../run/update.ts';
import { rankOfPair } from '../pairs/pair-rank.ts';
import { nearestTemplate, reviewOrder } from './doubt.ts';
import { editOf, sortEdits } from './edits.ts';
import { previewEdits } from './preview.ts';
import { suggestTemplates } from './suggest.ts';

const molars = [0, 1, 2, 3].map((index) => ({
  ...syntheticMolar(index, { faces: 3000 }),
  name: `m${index}`,
}));
const meshes = molars.map(({ name, mesh }) => sourceFile(`${name}.ply`, writePly(mesh)));
const landmarks = [sourceFile('m0.csv', writeLandmarks('csv', [molars[0]], 'LPS'))];
const options = {
  settings: { ...defaultSettings, samples: 40 },
  distances: ['procrustes'],
  pseudolandmarks: 0,
};
const store = memoryStore();
const run = (edits, files = landmarks) =>
  startCollection({ meshes, landmarks: files, edits }, options, localHost(store)).finished;
const update = (result, edits, host = localHost(store)) =>
  startUpdate(result, { meshes, landmarks, edits }, host).finished;
const truth = (i, slot) => molars[i].landmarks[slot].position;

let plain, edits, edited;
beforeAll(async () => {
  plain = await run([]);
  // The first is put far off, on another landmark.
  edits = [editOf(plain, 2, 0, truth(2, 5)), editOf(plain, 1, 3, null), editOf(plain, 0, 7, truth(0, 7))];
  edited = await update(plain, edits);
});

describe('edits', () => {
  it('give in an update what a new run gives, and are undone without a trace', async () => {
    expect(edited).toEqual(await run(edits));
    expect(await update(edited, [])).toEqual(plain);
  });

  it('serve as templates, which their unchecked neighbours never do', () => {
    expect(edited.landmarks[3].map(({ templates }) => templates)).toEqual(
      plain.landmarks[3].map((_, slot) => (slot === 0 ? 2 : 1)),
    );
    for (const slot of [1, 2, 3, 4, 5, 6])
      expect(distance(edited.landmarks[3][slot].position, plain.landmarks[3][slot].position)).toBeLessThan(
        1e-9,
      );
    expect(distance(edited.landmarks[3][0].position, truth(3, 5))).toBeLessThan(
      distance(plain.landmarks[3][0].position, truth(3, 5)),
    );
  });

  it('pull the nearest landmark along over the surface, and the farthest hardly at all', () => {
    const [before, after] = [plain.landmarks[2], edited.landmarks[2]];
    const others = [...before.keys()]
      .slice(1)
      .sort((k, l) => distance(truth(2, 0), truth(2, k)) - distance(truth(2, 0), truth(2, l)));
    const moveOf = (slot) => subtract(after[slot].position, before[slot].position);
    expect(dot(moveOf(others[0]), moveOf(0))).toBeGreaterThan(0.01 * dot(moveOf(0), moveOf(0)));
    expect(Math.hypot(...moveOf(others.at(-1)))).toBeLessThan(0.1 * Math.hypot(...moveOf(0)));
    const { position } = after[others[0]];
    expect(
      distance(position, positionOf(molars[2].mesh, new Locator(molars[2].mesh).nearest(position))),
    ).toBeLessThan(1e-4);
  });

  it('never move again', async () => {
    const later = await update(edited, [
      ...edits,
      editOf(plain, 2, 1, truth(2, 1)),
      editOf(plain, 3, 0, truth(3, 0)),
    ]);
    expect(later.landmarks[2][0]).toMatchObject({ state: 'checked', position: truth(2, 5), doubt: null });
    expect(later.landmarks[1][3]).toMatchObject({ state: 'missing', position: null });
  });

  it('carry nothing to a specimen whose templates are the same', async () => {
    const settled = [];
    const host = localHost(store, 1, (tasks) => ({
      analyseDistances: () => Promise.reject(new Error('analysed again')),
      settle: (target, ...rest) => (settled.push(target.surfaceId), tasks.settle(target, ...rest)),
    }));
    await update(plain, [editOf(plain, 1, 3, null)], host);
    expect(settled).toEqual([plain.specimens[1].surfaceId]);
  });

  it('show at once in a preview', () => {
    const statesOf = (result) => result.landmarks.map((own) => own.map(({ state }) => state));
    const preview = previewEdits(plain, edits);
    expect(statesOf(preview)).toEqual(statesOf(edited));
    expect(preview.landmarks[3]).toBe(plain.landmarks[3]);
    expect(previewEdits(edited, edits.slice(2)).landmarks[2][1].position).toEqual(
      plain.landmarks[2][1].position,
    );
  });

  it('landmark a collection that has no files', async () => {
    const clicks = molars[0].landmarks.map(({ label, position }) => ({ specimen: 'm0', label, position }));
    const positionsOf = (result) => result.landmarks.flat().flatMap(({ position }) => position);
    expect(positionsOf(await run(clicks, []))).toEqual(positionsOf(plain).map((x) => expect.closeTo(x, 4)));
  });

  it('tell repeated labels apart', () => {
    const result = { specimens: [{ name: 'a' }], landmarks: [['x', 'y', 'x'].map((label) => ({ label }))] };
    const { bySpecimen } = sortEdits([editOf(result, 0, 2, null)], ['a'], ['x', 'y', 'x']);
    expect([...bySpecimen[0]]).toEqual([[2, null]]);
  });

  it('are in every file of landmarks, and in the table of their states', async () => {
    const files = collectionFiles(edited, null, meshes);
    const text = async (name) =>
      Buffer.from(await files.find((file) => file.name === name).make()).toString();
    const x = String(truth(2, 5)[0]).slice(0, 7);
    for (const name of ['landmarks/m2.csv', 'landmarks.tps', 'slicer/landmarks/m2.mrk.json'])
      expect(await text(name)).toContain(x);
    const states = (await text('landmark-status.csv'))
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((row) => row.split(',')[2]);
    const count = (state) => states.filter((found) => found === state).length;
    expect(['given', 'checked', 'missing', 'carried'].map(count)).toEqual([15, 2, 1, 46]);
  });
});

it('doubts the specimens of the other species most, and the template not at all', () => {
  expect(reviewOrder(plain).slice(2)).toEqual([1, 0]);
  expect([nearestTemplate(plain, 3), nearestTemplate(plain, 0)]).toEqual([0, null]);
});

describe('on a line', () => {
  const places = [0, 1, 2, 20, 21, 22, 50, 51, 53];
  const matrix = distanceMatrix(places.length, (i, j) => Math.abs(places[i] - places[j]));
  const result = { analyses: [{ matrix }], landmarks: null, checks: [] };

  it('suggests one template for each cluster, and none beside one that is there', () => {
    const clusters = (specimens) => specimens.map((i) => Math.floor(i / 3)).sort();
    expect(clusters(suggestTemplates(result))).toEqual([0, 1, 2]);
    const own = places.map((_, i) => [{ state: i === 4 ? 'given' : 'carried' }]);
    expect(suggestTemplates({ ...result, landmarks: own }, 2)).toEqual([7, 1]);
  });

  it('says where a pair lies among the others', () => {
    expect(rankOfPair(result, 0, 8)).toMatchObject({
      share: 1,
      ranks: [8, 8],
      sentence: 'The least alike of the 36 pairs.',
    });
    expect(rankOfPair(result, 7, 8)).toMatchObject({
      share: 5 / 35,
      ranks: [2, 1],
      sentence: 'More alike than 85% of the 36 pairs.',
    });
  });
});
