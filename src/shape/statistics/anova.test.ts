import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../numeric/random.ts';
import { procrustesAnova } from './anova.ts';
import { effectSize } from './effect-size.ts';
import { measureIn } from '../../collection/statistics/measures.ts';
import { holm } from '../../collection/statistics/shape-test.ts';

/* A synthetic table. The answers are those of vegan 2.6-4 in R, to these lines:

library(vegan); options(digits = 12); set.seed(1)
i <- 1:16; size <- log(10 + (i * 7) %% 11); person <- factor((i - 1) %/% 2); side <- factor(i %% 2)
group <- factor(rep(c("a", "b", "c"), c(4, 5, 7)))
Y <- outer(i, 1:40, function(i, k) sin(i * i * k + k) + 0.2 * cos(k * as.integer(group)[i]) + 0.7 * size[i] * sin(k))
test <- function(model, within = how(nperm = 99999)) print(unlist(anova(model, permutations = within)))
test(rda(Y ~ group)); test(rda(Y ~ size)); test(rda(Y ~ group + Condition(size)))
test(rda(Y ~ side + Condition(person)), how(nperm = 99999, blocks = person))
print(adonis2(dist(Y) ~ group, permutations = 9999))
*/
const rows = range(1, 17);
const size = rows.map((i) => Math.log(10 + ((i * 7) % 11)));
const person = rows.map((i) => Math.floor((i - 1) / 2));
const side = rows.map((i) => String(i % 2));
const groups = [...'aaaabbbbbccccccc'];
const shapes = rows.map((i, row) =>
  Float64Array.from(
    range(1, 41),
    (k) =>
      Math.sin(i * i * k + k) +
      0.2 * Math.cos(k * ' abc'.indexOf(groups[row])) +
      0.7 * size[row] * Math.sin(k),
  ),
);

describe('beside vegan', () => {
  it.each([
    ['groups', { term: { groups } }, [2, 13, 3.03721779758, 17.94396853481, 1.10019785456, 0.23446]],
    ['size', { term: { measure: size } }, [1, 14, 1.87412753751, 19.10705879488, 1.37319855488, 0.02971]],
    [
      'groups after size',
      { term: { groups }, covariate: size },
      [2, 12, 2.99087898372, 16.11617981116, 1.11349427176, 0.24394],
    ],
    [
      'sides within persons',
      { term: { groups: side }, blocks: person },
      [1, 7, 1.67085174234, 9.87789151615, 1.18405452998, 0.234375],
    ],
  ])('tests %s', (_, design, [df, residualDf, variance, residualVariance, f, p]) => {
    const { anova, significance } = procrustesAnova(shapes, design);
    expect(anova).toMatchObject({ df, residualDf });
    expect(anova.sumOfSquares / 15).toBeCloseTo(variance, 9);
    expect(anova.residualSumOfSquares / 15).toBeCloseTo(residualVariance, 9);
    expect(anova.f).toBeCloseTo(f, 9);
    expect(Math.abs(significance(9999).p - p)).toBeLessThan(3 * Math.sqrt((p * (1 - p)) / 9999));
  });

  it('has the R² of adonis2, and the same p for the same seed', () => {
    const { anova, significance } = procrustesAnova(shapes, { term: { groups } });
    expect(anova.rSquared).toBeCloseTo(0.144759107, 8);
    expect(significance(99)).toEqual(significance(99));
    expect(significance(99, 2).shuffled).not.toEqual(significance(99).shuffled);
  });
});

it.each([
  ['groups', (order) => ({ term: { groups: order.map((row) => groups[row]) } })],
  ['groups after size', (order) => ({ term: { groups: order.map((row) => groups[row]) }, covariate: size })],
  ['a measure', (order) => ({ term: { measure: order.map((row) => size[row]) } })],
  [
    'sides',
    (order) => ({
      term: { groups: order.map((place, row) => String(place < order[row ^ 1])) },
      blocks: person,
    }),
  ],
])('gives a uniform p to shuffled %s', (_, designOf) => {
  const [random, trials] = [seededRandom(7), 400];
  const ps = range(trials).map((seed) => {
    const keys = rows.map(random);
    const order = range(16).sort((a, b) => keys[a] - keys[b]);
    return procrustesAnova(shapes, designOf(order)).significance(99, seed).p;
  });
  const gaps = range(1, 101).map((k) => Math.abs(ps.filter((p) => p <= k / 100).length / trials - k / 100));
  // Kolmogorov and Smirnov's bound, at 1%.
  expect(Math.max(...gaps)).toBeLessThan(1.63 / Math.sqrt(trials));
});

it('has no answer where the term or the shapes do not vary', () => {
  expect(procrustesAnova(shapes, { term: { measure: rows.map(() => 3) } })).toBeNull();
  expect(procrustesAnova(shapes, { term: { groups: person.map(String) }, blocks: person })).toBeNull();
  expect(
    procrustesAnova(
      shapes.map(() => shapes[0]),
      { term: { groups } },
    ),
  ).toBeNull();
});

it('corrects as p.adjust(c(0.01, 0.04, 0.03, 0.01, NA), "holm") does', () => {
  expect(holm([0.01, 0.04, 0.03, 0.01, null])).toEqual([0.04, 0.06, 0.06, 0.04, null]);
});

it('tells measures from the codes of groups', () => {
  expect(measureIn(['76', '41', null, '−5.5'])).toEqual([76, 41, null, -5.5]);
  expect(measureIn(['1,250', '2,5', '3'])).toEqual([1.25, 2.5, 3]);
  for (const codes of ['0 1 1 0', '1 2 3 1 2 3', '001 002 003', '1 2 3 x', '1,250 2,500 300', '1 2 1e999'])
    expect(measureIn(codes.split(' ')), codes).toBeNull();
});

describe('beside geomorph 4.0.8', () => {
  // x <- exp(sin((1:200)^2)) + (1:200 %% 7)^2 / 20; RRPP::effect.size(c(9, x)), and so on.
  const shuffled = range(1, 201).map((i) => Math.exp(Math.sin(i * i)) + (i % 7) ** 2 / 20);

  it('has the effect size Z', () => {
    expect(effectSize(9, shuffled)).toBeCloseTo(4.47922, 2);
    expect(effectSize(0.5, shuffled)).toBeCloseTo(-1.59724, 2);
    expect(
      effectSize(
        40,
        shuffled.map((x) => x * x),
      ),
    ).toBeCloseTo(3.19948, 2);
  });

  it('has R² as the share of all variation, whatever was taken out first', () => {
    const { anova } = procrustesAnova(shapes, { term: { groups: side }, blocks: person });
    // The sums are vegan's, above.
    expect(anova.rSquared).toBeCloseTo(1.67085174234 / (3.03721779758 + 17.94396853481), 9);
    expect(anova.partialRSquared).toBeCloseTo(1.67085174234 / (1.67085174234 + 9.87789151615), 9);
  });
});
