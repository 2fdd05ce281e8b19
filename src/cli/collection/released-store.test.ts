import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished, vi } from 'vitest';
import { localHost } from '../../../test/support/collection-host.ts';
import { distanceAt } from '../../shape/distance-matrix.ts';
import { defaultCollectionOptions, startCollection } from '../../collection/run/run.ts';
import { readTable } from '../../formats/table.ts';
import { openFileStore } from './file-store.ts';
import { landmarksIn, meshesIn } from './folders.ts';

const sample = (...path) =>
  join(fileURLToPath(new URL('../../../test/samples/synthetic-store-1', import.meta.url)), ...path);
const numbersIn = (...path) =>
  readTable(readFileSync(sample(...path)), 'table.csv')
    .rows.slice(1)
    .flatMap(({ cells }) => cells.slice(1).map(Number));

async function releasedStore() {
  const folder = mkdtempSync(join(tmpdir(), 'conformatch-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(sample('store'), folder, { recursive: true });
  const store = await openFileStore(folder);
  return { folder, store, writes: [vi.spyOn(store, 'writeSurface'), vi.spyOn(store, 'appendPairs')] };
}

async function study(store, settings = {}) {
  const input = {
    meshes: await meshesIn(sample('scans')),
    landmarks: await landmarksIn(sample('landmarks')),
  };
  const options = {
    ...defaultCollectionOptions,
    settings: { ...defaultCollectionOptions.settings, detail: 'coarse', ...settings },
    pseudolandmarks: 0,
  };
  return startCollection(input, options, localHost(store)).finished;
}

it.each(['refined', 'conformal'])(
  "resumes the first release's %s pairs, and carries its points",
  async (map) => {
    const { store, writes } = await releasedStore();
    const { analyses, specimens, landmarks } = await study(store, { map });
    for (const write of writes) expect(write).not.toHaveBeenCalled();
    for (const { kind, matrix } of analyses) {
      const cells = specimens.flatMap((_, i) => specimens.map((_, j) => distanceAt(matrix, i, j)));
      expect(cells).toEqual(numbersIn(map, `${kind}.csv`));
    }
    for (const i of [1, 2]) {
      expect(landmarks[i].flatMap(({ position }) => position)).toEqual(
        numbersIn(map, `${specimens[i].name}.csv`).map((x) => expect.closeTo(x, 6)),
      );
    }
  },
);

it.each([
  [
    'lacks a field',
    (record) => ({ ...record, nodes: undefined, pairs: record.pairs?.map(({ b }) => ({ b })) }),
  ],
  ['is of a later version', (record) => ({ ...record, version: 99 })],
])('computes a record that %s again, where the first release does not look', async (_, spoil) => {
  const { folder, store } = await releasedStore();
  const isReleased = (name) => name.startsWith('method1-');
  const { analyses } = await study({
    ...store,
    readSurface: async (id) => (isReleased(id) ? spoil : (same) => same)(await store.readSurface(id)),
    scanPairs: (name, visit) =>
      store.scanPairs(name, (record) => visit(isReleased(name) ? spoil(record) : record)),
  });
  expect(distanceAt(analyses[0].matrix, 0, 1)).toBeCloseTo(numbersIn('refined', 'procrustes.csv')[1], 6);
  const seenByRelease = (store) =>
    ['surfaces', 'pairs'].flatMap((part) =>
      readdirSync(join(store, part), { recursive: true }).filter(isReleased),
    );
  expect(seenByRelease(folder)).toEqual(seenByRelease(sample('store')));
  expect(readdirSync(join(folder, 'surfaces'))).toHaveLength(6);
  expect(readFileSync(join(folder, 'version'), 'utf8')).toBe('1\n');
});
