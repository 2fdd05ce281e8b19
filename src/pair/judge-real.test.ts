import { describe, expect, test } from 'vitest';
import { FAILS_ABOVE, judge, loadMesh } from '../../test/support/accuracy.ts';
import { brokenCases } from '../../test/support/bones.ts';
import { localHost, memoryStore, sourceFile } from '../../test/support/collection-host.ts';
import { dataPath, hasData } from '../../test/support/data.ts';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { startCollection } from '../collection/run/run.ts';
import { norm, vec3At } from '../numeric/vec3.ts';
import { compare } from './compare.ts';
import { prepare } from './prepare.ts';
import { defaultSettings } from './settings.ts';

async function compared(...paths) {
  const [a, b] = await Promise.all(paths.map(async (path) => prepare(await loadMesh(dataPath(path)))));
  const comparison = await compare(a, b);
  return { ...comparison, scale: norm(vec3At(comparison.pose, 0)) };
}

describe.skipIf(!hasData)('on real scans', () => {
  test('an ankle lies on a leg unmirrored, at about its own size', async () => {
    const { partial, mirrored, scale } = await compared(
      'faults/knee-on-ankle/leg.ply',
      'faults/knee-on-ankle/ankle.ply',
    );
    expect([partial, mirrored]).toEqual(['b', false]);
    expect(Math.abs(scale - 1)).toBeLessThan(0.3);
  });

  test('a femur’s own knee keeps its size', async () => {
    const { scale, gap } = await compared('bones/femora/meshes/z035_R.ply', 'faults/own-fragment/knee.ply');
    expect(Math.abs(scale - 1)).toBeLessThan(0.005);
    expect(gap).toBeLessThan(0.07);
  });

  test('a fifth of a femur that fits another only weakly is placed all the same', async () => {
    const { fit, errors } = judge(...(await brokenCases('broken-more')[0].load()));
    expect(fit.verdict).not.toBe('poor');
    expect(errors[0]).toBeLessThan(FAILS_ABOVE / 3);
  });

  test('two eggs are doubtful', async () => {
    expect((await compared('faults/round/egg.ply', 'faults/round/egg2.ply')).fit.reason).toBe('pose');
  });

  test.each([6, 18, 24, 31, 38])(
    'small or chipped fragment %i is a good part of another individual',
    async (index) => {
      const [a, b] = await brokenCases('broken-more')[index].load();
      const { part, fit, errors } = judge(a, b);
      expect([part?.key, fit.verdict]).toEqual([a.surface.key, 'good']);
      expect(errors[0]).toBeLessThan(FAILS_ABOVE / 3);
    },
  );

  test.each([
    [
      'a mount',
      ['h08', 'h19', 'j01', 'j02', 'j07', 'h10'].map((name) => `faults/mount-in-scan/scans/${name}.ply`),
    ],
    [
      'a second bone',
      [
        ...['z001_L', 'z027_L', 'z035_R'].map((name) => `bones/femora/meshes/${name}.ply`),
        'faults/two-bones/both.ply',
      ],
    ],
  ])('a collection names the one specimen with %s, and leaves the rest whole', async (_, paths) => {
    const meshes = paths.map((path) => sourceFile(basename(path), readFileSync(dataPath(path))));
    const options = { settings: defaultSettings, distances: ['procrustes'], pseudolandmarks: 0 };
    const { specimens, checks } = await startCollection(
      { meshes, landmarks: [] },
      options,
      localHost(memoryStore()),
    ).finished;
    expect(specimens.filter(({ fragment }) => fragment !== null)).toEqual([]);
    expect(checks.map(({ message }) => message)).toEqual([
      expect.stringContaining(`${basename(paths.at(-1), '.ply')} has surface that the others lack`),
    ]);
  });
});
