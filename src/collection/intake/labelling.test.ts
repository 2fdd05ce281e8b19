import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { dataPath, hasData } from '../../../test/support/data.ts';
import { readLabels } from '../../formats/labels.ts';
import { distanceMatrix } from '../../shape/distance-matrix.ts';
import { applyLabels } from './labelling.ts';

function resultOf(names, distance) {
  const matrix = distanceMatrix(names.length, distance);
  const nearest = names.map((_, i) => (i + 1) % names.length);
  return {
    specimens: names.map((name) => ({ name })),
    leftOut: [{ name: 'broken' }],
    analyses: [{ kind: 'procrustes', matrix, nearest }],
  };
}
/** Specimens s0, s1, … at these places on a line, with these columns. */
function labelled(places, columns, more = {}) {
  const names = places.map((_, i) => `s${i}`);
  const rows = names.map((name, i) => ({ name, values: Object.values(columns).map((values) => values[i]) }));
  const result = resultOf(names, (i, j) => Math.abs(places[i] - places[j]));
  return applyLabels({ ...result, ...more }, { columns: Object.keys(columns), rows });
}
const cleaned = (heading, cells) => labelled([...cells.keys()], { [heading]: cells });

it('matches names as people type them, but only where the match is unique', async () => {
  const names = ['0007', 'MUS_1901_8', 'MUS-M-2', 'b 4', 'c1', 'd01', 'd001', '09'];
  const typed = ['7', 'MUS 1901.8', 'MUS:M:2', 'C:\\scans\\b_4.ply', 'c 1', 'c 01', 'd1', '1901/9'];
  const text = `,id,group\n${typed.map((name, k) => `${k + 1},${name},g${k}\n`).join('')}`;
  const { columns, warnings } = applyLabels(
    resultOf(names, () => 1),
    await readLabels(Buffer.from(text), 'file', names),
  );
  expect(columns[0].values).toEqual(['g0', 'g1', 'g2', 'g3', null, null, null, null]);
  expect(warnings.join()).toMatch(/could both be c1.*no specimen: d1, 1901\/9.*no row: d01, d001, 09/);
});

it('leaves the whole individual out, and scores neither numbers nor a group of one', () => {
  // Each person's two bones lie together, and the persons alternate in sex.
  const places = [0, 0.1, 1, 1.1, 2.2, 2.3, 3.6, 3.7, 9, 9.1];
  const columns = {
    subject: [...'aabbccddee'],
    sex: [...'FFMMFFMMXX'],
    age: '20 20 31.5 31.5 42 42 53 53 64 64'.split(' '),
  };
  const [, sex, age] = labelled(places, columns).columns;
  expect(sex.classifications[0]).toMatchObject({
    ...{ correct: 0, total: 8, chance: 2 / 8, alone: [8, 9] },
    confusion: [
      { label: 'F', takenFor: 'M', count: 4 },
      { label: 'M', takenFor: 'F', count: 4 },
    ],
  });
  expect(age.classifications).toEqual([]);
  expect(labelled(places, columns, { individual: null }).columns[1].classifications[0].correct).toBe(10);
});

it.each([
  ['age', '30 -999 45 52 80+ 67', [1, 4]],
  ['age', '30 99 45 52 84 -1', [5]],
  ['mass', '120 999 450 1200', []],
  ['code', '1 2 1 2 99 1', [4]],
  ['code', '1 -1 1 -1 0 0', []],
  ['sex', 'female unknown male female_? not_recorded U', [1, 3, 4, 5]],
  ['subject', '101 102 103 104 104b 999', []],
])('takes in %s of %s the cells %j for missing, and names them', (heading, text, missing) => {
  const cells = text.split(' ').map((cell) => cell.replace('_', ' '));
  const { columns, warnings } = cleaned(heading, cells);
  expect(columns[0].values).toEqual(cells.map((cell, i) => (missing.includes(i) ? null : cell)));
  expect(
    warnings
      .join()
      .match(/\(s\d\)/g)
      ?.sort() ?? [],
  ).toEqual(missing.map((i) => `(s${i})`));
});

it.each([
  ['genus', 'Lemur,lemur.,Lemur,Avahi', 'Lemur,Lemur,Lemur,Avahi'],
  ['sex', 'F,f,female,F,M', 'F,F,F,F,M'],
  ['tooth', 'M1,m1,M1', 'M1,m1,M1'],
  ['mass', '12 kg,7.5 kg,9 kg', '12,7.5,9'],
  ['mass', '12 kg,750 g,9 kg', '12 kg,750 g,9 kg'],
])('reads a %s of %s as %s', (heading, typed, meant) => {
  expect(cleaned(heading, typed.split(',')).columns[0].values.join()).toBe(meant);
});

it('checks a column of sides against the sides that were found', () => {
  const found = { mirrored: [true, false, true, false, false], settings: { mirror: 'auto' } };
  const { columns, warnings } = labelled([0, 1, 2, 3, 4], { side: ['R', 'L', 'R', 'L', 'right'] }, found);
  expect(columns[0]).toMatchObject({ sides: { total: 5, contradicted: [4] }, classifications: [] });
  expect(warnings).toEqual([expect.stringMatching(/other side.*: s4\./)]);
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
    );
    expect(columns.map(({ classifications: [{ correct, total }] }) => `${correct}/${total}`)).toEqual([
      '112/116',
      '92/106',
      '79/101',
    ]);
  });
});
