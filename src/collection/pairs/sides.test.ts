import { expect, it } from 'vitest';
import { seededRandom } from '../../numeric/random.ts';
import { distanceAt, distanceMatrix } from '../../shape/distance-matrix.ts';
import { indices } from '../../numeric/arrays.ts';
import { everyPair } from './distances.ts';
import { consistentSides } from './sides.ts';

it('finds the true sides though a fifth of the pairs are wrong, and calls the minority mirrored', () => {
  const random = seededRandom(5);
  const truth = indices(60).map((i) => i % 3 === 0);
  const wrong = distanceMatrix(60, () => Number(random() < 0.2));
  const distances = distanceMatrix(60, () => 0.04 + 0.02 * random());
  const mirrored = (i, j) => (truth[i] !== truth[j]) !== (distanceAt(wrong, i, j) === 1);
  expect(
    consistentSides(everyPair(distances), (i, j) => ({ mirrored: mirrored(i, j), ambiguous: false })),
  ).toEqual(truth);
});

it('overrules the least similar pair of a contradictory three', () => {
  const distances = distanceMatrix(3, (i, j) => (i + j === 2 ? 0.08 : 0.03));
  const pairs = (i, j) => ({ mirrored: i + j === 2, ambiguous: false });
  expect(consistentSides(everyPair(distances), pairs)).toEqual([false, false, false]);
});

it('gives an absent pair no vote', () => {
  const distances = distanceMatrix(3, (i, j) => (i + j === 2 ? 0 : 0.03));
  const pairs = (i, j) => (i + j === 2 ? null : { mirrored: i + j === 3, ambiguous: false });
  expect(consistentSides(everyPair(distances), pairs)).toEqual([false, false, true]);
});
