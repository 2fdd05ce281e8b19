import { expect, it } from 'vitest';
import { indices } from '../numeric/arrays.ts';
import { innerProduct } from '../numeric/eigen.ts';
import { seededRandom } from '../numeric/random.ts';
import { learnModel } from './model.ts';
import { rmsRadius } from './pose.ts';

const random = seededRandom(5);
const noise = () => Float64Array.from({ length: 180 }, () => random() - 0.5);
const [base, ...fields] = indices(41).map(noise);
const start = { positions: base, faces: new Uint32Array() };
const shapes = indices(150).map(() => {
  const weights = fields.map((_, k) => (0.1 * (random() - 0.5)) / (1 + k));
  return base.map((x, at) => x + fields.reduce((total, field, k) => total + weights[k] * field[at], 0));
});
const sampleOf = (some, keepsSize = false) => ({
  mirrored: some.map(() => false),
  verticesOf: (i) => some[i],
  keepsSize,
});
const { model, axes } = learnModel(sampleOf(shapes), start);

it('projects a specimen to its scores from any pose, side and size, and an instance to its own', () => {
  const moved = shapes[7].map((_, k) => 40 + 3 * shapes[7][k - (k % 3) + [1, 0, 2][k % 3]]);
  model.project(moved, true).scores.forEach((score, k) => expect(score).toBeCloseTo(axes[k].scores[7], 9));
  const { scores } = model.project(model.instance([0.01, -0.005]).positions, false);
  expect(scores.slice(0, 3).map((score) => Math.round(1e4 * score) + 0)).toEqual([100, -50, 0]);
});

it('finds the same modes when it may hold only some of the specimens', () => {
  const streamed = learnModel(sampleOf(shapes), start, { numbers: 0, specimens: 40 });
  for (const k of [0, 1, 2, 9]) {
    const [own, exact] = [streamed.model, model].map(({ modes }) => modes[k].displacement);
    expect(Math.abs(innerProduct(own, exact)) / innerProduct(exact, exact)).toBeCloseTo(1, 3);
    expect(streamed.axes[k].explained / axes[k].explained).toBeCloseTo(1, 3);
  }
});

it('learns size only if it is kept, and then gives it back', () => {
  const sized = shapes.slice(0, 12).map((xyz, i) => xyz.map((x) => x * (10 + i)));
  expect(learnModel(sampleOf(sized), start).axes[0].variance).toBeLessThan(1e-2);
  const kept = learnModel(sampleOf(sized, true), start);
  expect(kept.axes[0].explained).toBeGreaterThan(0.95);
  const { scores } = kept.model.project(sized[11], false);
  expect(
    (kept.model.unit * rmsRadius(kept.model.instance(scores).positions)) / rmsRadius(sized[11]),
  ).toBeCloseTo(1, 5);
});

it('maps where shape varies', () => {
  const bumped = indices(9).map((i) => base.map((x, k) => x + (k === 3 * 17 ? 0.02 * i : 0)));
  const variation = learnModel(sampleOf(bumped), start).model.variation();
  // The standard deviation of 0 to 8 is 2.74, of which the superimposition takes up a little.
  expect(variation[17] / (0.02 * 2.74)).toBeGreaterThan(0.9);
  expect(variation[17] / (0.02 * 2.74)).toBeLessThan(1);
  expect(variation.filter((value) => value > 0.1 * variation[17]).length).toBe(1);
});
