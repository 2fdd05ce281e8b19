import { expect, test } from 'vitest';
import { seededRandom } from '../../../numeric/random.ts';
import { indices } from '../../../numeric/arrays.ts';
import { fewLeast } from '../distances.ts';
import { walkRounds } from './walk.ts';

const random = seededRandom(3);
const somewhere = () => [random(), random(), random()];
const gap = (p, q) => Math.hypot(...p.map((x, k) => x - q[k]));

const points = indices(300).map(somewhere);
const [candidates, anchors] = [indices(points.length), indices(7)];
const nearestTo = (point, count) => fewLeast(candidates, count, (i) => gap(point, points[i]));
const neighbours = points.map((point) => nearestTo(point, 9).slice(1));
const terrain = {
  candidates,
  neighboursOf: (i) => neighbours[i],
  between: (i, j) =>
    anchors.includes(j) || neighbours[i].includes(j) ? gap(points[i], points[j]) : Infinity,
};

function walk(seeker, { share = 1, failing = [] } = {}) {
  const [tried, asked] = [new Map(), []];
  const ask = (i) => {
    const part = share < 1 ? { ofWhole: share } : null;
    tried.set(i, failing.includes(i) ? null : { procrustesDistance: share * gap(seeker, points[i]), part });
    asked.push(i);
  };
  anchors.forEach(ask);
  for (const round of walkRounds(tried, terrain)) round.forEach(ask);
  return asked;
}

test('a walk comes to the nearest of 300 points in under 40 tries, and tries none twice', () => {
  for (const seeker of indices(20).map(somewhere)) {
    const asked = walk(seeker);
    expect(asked).toContain(nearestTo(seeker, 1)[0]);
    expect(asked.length).toBeLessThan(40);
    expect(new Set(asked).size).toBe(asked.length);
  }
});

test('a fragment walks as its whole would', () => {
  const seeker = somewhere();
  expect(walk(seeker, { share: 0.5 })).toEqual(walk(seeker));
});

test('a pair that fails is not tried again, and the walk goes on', () => {
  const seeker = somewhere();
  const [first, second] = nearestTo(seeker, 2);
  const asked = walk(seeker, { failing: [0, first] });
  expect(asked.filter((i) => i === first)).toHaveLength(1);
  expect(asked).toContain(second);
});
