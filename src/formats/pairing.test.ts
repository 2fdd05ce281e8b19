import { describe, expect, it } from 'vitest';
import { suffixFinder } from './name-matching.ts';
import { pairLandmarks, withCommonLabels } from './pairing.ts';

/** Labels, with a bar between markups. */
const set = (text) =>
  text
    .split(' | ')
    .flatMap((part, index) =>
      part.split(' ').map((label) => ({ label, position: [0, 0, 0], markup: { index, type: 'Curve' } })),
    );

describe('pairLandmarks', () => {
  it.each([
    ['names, in any order', 'a b c', 'C a z', [2, 0, null]],
    ['a gap in Slicer’s numbers', 'F-1 F-2 F-3', 'F-1 F-3 F-4', [0, 1, 2]],
    ['a point that was placed last and moved up', 'F-1 F-2 F-3', 'F-1 F-3 F-2', [0, 1, 2]],
    ['Slicer’s numbers sorted as text', 'F-1 F-2 F-10', 'F-1 F-10 F-2', [0, 2, 1]],
    ['numbers from 0 and from 1', '1 2 3', '0 1 2', [0, 1, 2]],
    ['a gap that a person left', '1 2 3', '1 3', [0, 2]],
    ['names with numbers', 'cusp-1 ridge-1', 'ridge-1 cusp-1', [1, 0]],
    ['names beside a numbered curve', 'a b | C-1 C-2', 'b a | C-2 C-3', [1, 0, 2, 3]],
  ])('pairs %s', (_, reference, other, places) => {
    expect(pairLandmarks(set(reference), set(other)).places).toEqual(places);
  });

  it.each([
    ['1 2 3', '1 2', /2 landmarks against 3/],
    ['F-1 F-2 F-3', 'F-1 F-3', /only numbers/],
    ['S0000 S0001', 'S0000 S0001 S0002', /only numbers/],
    ['a b', 'x y z', /share no label/],
    ['A-1 A-2 | B-1', 'A-1 | B-1 B-2', /markup 1 has 1 landmark against 2/],
  ])('refuses %s against %s', (reference, other, problem) => {
    expect(pairLandmarks(set(reference), set(other))).toEqual({
      places: null,
      problem: expect.stringMatching(problem),
    });
  });
});

describe('withCommonLabels', () => {
  const common = (...texts) =>
    withCommonLabels(texts.map((text, k) => ({ title: `t${k}`, landmarks: set(text) })));

  it('follows the commonest count, though each file has labels of its own', () => {
    const { sets, warnings } = common('a-1 a-2 a-3', 'b-1 b-3', 'c-1 c-2');
    expect(sets.map(({ landmarks }) => landmarks.map(({ label }) => label).join())).toEqual([
      'c-1,c-2',
      'c-1,c-2',
    ]);
    expect(warnings).toEqual([
      expect.stringMatching(/^t0 is not used.*3 landmarks against 2/),
      expect.stringMatching(/by order.*t1/),
    ]);
  });

  it('says when a shorter set’s numbers may be out of step', () => {
    expect(common('L1 L2 L3', 'L1 L2').warnings).toEqual([expect.stringMatching(/^t1 .* lack "L3"/)]);
  });
});

it.each([
  ['USNM 1_LM1', 0],
  ['usnm-1-left.merged', 1],
  ['landmarks_USNM 1', 0],
  ['MCZ7_LM1', 2],
  ['USNM 12_LM1', undefined],
  ['USNM 1_2', undefined],
  ['AMNH_LM1', undefined],
])('finds the specimen of %s', (name, index) => {
  expect(suffixFinder(['USNM_1', 'USNM_1_left', 'MCZ7-cranium', 'AMNH-left', 'AMNH-right'])(name)).toBe(
    index,
  );
});
