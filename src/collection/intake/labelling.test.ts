import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { dataPath, hasData } from '../../../test/support/data.ts';
import { nameKey } from '../../formats/file-name.ts';
import { readLabels } from '../../formats/labels.ts';
import { distanceMatrix } from '../../shape/distance-matrix.ts';
import { applyLabels } from './labelling.ts';

const resultOf = (names, distance) => ({
  specimens: names.map((name) => ({ name })),
  leftOut: [{ name: 'broken' }],
  analyses: [{ kind: 'procrustes', matrix: distanceMatrix(names.length, distance) }],
});

it('names the misplaced, the unmatched and the unlabelled', () => {
  const places = [0, 1, 3, 3.1];
  const rows = [
    ['A.ply', 'x'],
    ['b', 'x'],
    ['c', 'y'],
    ['broken', 'y'],
    ['stray', 'y'],
  ].map(([name, value]) => ({ name, values: [value] }));
  const result = resultOf(['a', 'b', 'c', 'd'], (i, j) => Math.abs(places[i] - places[j]));
  expect(applyLabels(result, { columns: ['genus'], rows }, nameKey)).toMatchObject({
    columns: [
      {
        values: ['x', 'x', 'y', null],
        classifications: [{ correct: 2, total: 3, misplaced: [{ specimen: 2, nearest: 1 }] }],
      },
    ],
    unmatched: ['stray'],
    unlabelled: ['d'],
  });
});

describe.skipIf(!hasData)('on the real molars', () => {
  it("gives continuous Procrustes' distances their known scores", async () => {
    const [[, ...names], ...rows] = readFileSync(dataPath('molars/baselines/cp-distance.csv'), 'utf8')
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(','));
    const taxa = await readLabels(readFileSync(dataPath('molars/taxa.csv')), 'taxa.csv');
    const { columns } = applyLabels(
      resultOf(names, (i, j) => Number(rows[i][j + 1])),
      taxa,
      nameKey,
    );
    expect(columns.map(({ classifications: [{ correct, total }] }) => `${correct}/${total}`)).toEqual([
      '112/116',
      '92/106',
      '79/101',
    ]);
  });
});
