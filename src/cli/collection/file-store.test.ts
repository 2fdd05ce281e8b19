import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { openFileStore } from './file-store.ts';

function sampleFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'conformatch-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(new URL('../../../test/samples/collection-store-1', import.meta.url), folder, { recursive: true });
  return folder;
}

async function batchesIn(store) {
  const batches = [];
  await store.scanPairs('synthetic', (batch) => batches.push(batch));
  return batches;
}

it('opens a store of version 1', async () => {
  const store = await openFileStore(sampleFolder());
  expect(await store.readSurface('synthetic')).toEqual({
    key: 'a',
    space: 'RAS',
    points: Float64Array.of(0.1, 2, -3),
  });
  expect(await batchesIn(store)).toMatchObject([
    {
      a: 'a',
      transportTag: 'equal 1',
      pairs: [{ b: 'b', transport: 0.07, alignment: { procrustesDistance: 0.03 } }],
    },
  ]);
});

it('skips a record that is cut anywhere or has a changed digit, and reads on', async () => {
  const folder = sampleFolder();
  const log = join(folder, 'pairs/synthetic/first.log');
  const record = readFileSync(log, 'utf8');
  const cuts = Array.from(record, (_, length) => record.slice(0, length));
  writeFileSync(log, [...cuts, record.replace('0.07', '0.08'), '\0\0\0', record].join(''));
  expect((await batchesIn(await openFileStore(folder))).map(({ pairs }) => pairs[0].transport)).toEqual([
    0.07,
  ]);
});

it('refuses a store of a later version', async () => {
  const folder = sampleFolder();
  writeFileSync(join(folder, 'version'), '2\n');
  await expect(openFileStore(folder)).rejects.toThrow('A newer Conformatch');
});
