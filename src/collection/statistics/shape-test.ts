import { groups, range } from 'd3-array';
import { sum } from '../../numeric/arrays.ts';
import { procrustesAnova, type Anova, type Significance } from '../../shape/statistics/anova.ts';
import type { Design } from '../../shape/statistics/linear-model.ts';
import type { Unit } from './sample.ts';

/** Whether shape goes with a label or a measure. */
export interface ShapeTest {
  /** The independent individuals that it rests on. */
  individuals: number;
  /** The value differs within individuals, so each is compared only with itself. */
  paired: boolean;
  anova: Anova | null;
  significance: Significance | null;
  /** Why there is no p, as a sentence. */
  refusal: string | null;
}

/** A p up to this is called significant. */
export const LEVEL = 0.05;

/** With fewer distinct arrangements than this, p could never be as low as 0.05. */
const LEAST_ARRANGEMENTS = 20;
const LEAST_IN_GROUP = 3;
/** Five pairs have 16 distinct arrangements, and six have 32. */
const LEAST_INDIVIDUALS = 6;
/** The cost of a shuffle grows with the units. */
const PERMUTATIONS = { few: 9999, many: 999, fewUpTo: 60 };

export const isPaired = (units: Unit<unknown>[]): boolean =>
  new Set(units.map(({ individual }) => individual)).size < units.length;

/**
 * Differences within individuals and between them have different errors, so one test cannot mix them. These are the
 * units of the individuals that have several values, if those are enough or the majority, and otherwise of the rest.
 */
export function comparable<Value>(units: Unit<Value>[]): Unit<Value>[] {
  const individuals = groups(units, ({ individual }) => individual).map(([, own]) => own);
  const varying = individuals.filter((own) => own.length > 1);
  const within = varying.length >= Math.min(LEAST_INDIVIDUALS, individuals.length / 2);
  return (within ? varying : individuals.filter((own) => own.length === 1)).flat();
}

/** How units are tested, whatever is measured on them. */
interface Plan extends Omit<ShapeTest, 'anova' | 'significance'> {
  units: Unit<string | number>[];
  design: Design;
  permutations: number;
}

/** The values are groups if they are words, and a measure if they are numbers. */
export function planFor(all: Unit<string | number>[]): Plan {
  const units = comparable(all);
  const paired = isPaired(units);
  const individuals = new Set(units.map(({ individual }) => individual)).size;
  const values = units.map(({ value }) => value);
  const term = all.some(({ value }) => typeof value === 'number')
    ? { measure: values.map(Number) }
    : { groups: values.map(String) };
  return {
    ...{ units, individuals, paired },
    design: { term, blocks: paired ? units.map(({ individual }) => individual) : undefined },
    refusal: term.groups && !paired ? tooFewInGroups(term.groups) : tooFew(individuals, paired),
    permutations: units.length <= PERMUTATIONS.fewUpTo ? PERMUTATIONS.few : PERMUTATIONS.many,
  };
}

export function testShape(all: Unit<string | number>[], { afterSize = false } = {}): ShapeTest {
  const { units, individuals, paired, design, permutations, ...plan } = planFor(all);
  const model = procrustesAnova(
    units.map(({ shape }) => shape),
    { ...design, covariate: afterSize ? units.map(({ logSize }) => logSize) : undefined },
  );
  const refusal = plan.refusal ?? (model ? null : 'There is no variation to test.');
  const significance = model && !refusal ? model.significance(permutations) : null;
  return { individuals, paired, anova: model?.anova ?? null, significance, refusal };
}

function tooFew(individuals: number, paired: boolean): string | null {
  if (individuals >= LEAST_INDIVIDUALS) return null;
  const which = paired ? ' whose specimens differ in it' : '';
  return `Too few for a test: it needs ${LEAST_INDIVIDUALS} individuals${which}, and has ${individuals}.`;
}

function tooFewInGroups(labels: string[]): string | null {
  const sizes = groups(labels, (label) => label).map(([, members]) => members.length);
  const [first = 0, second = 0] = sizes.toSorted((a, b) => b - a);
  if (second >= LEAST_IN_GROUP && logArrangements(sizes) >= Math.log(LEAST_ARRANGEMENTS)) return null;
  return sizes.length < 2
    ? `A test needs two groups, and there ${sizes.length === 1 ? 'is one' : 'are none'}.`
    : `Too few for a test: it needs ${2 * LEAST_IN_GROUP + 1} individuals, with ${LEAST_IN_GROUP} in each of two groups, and the largest have ${first} and ${second}.`;
}

/** Of the ways to deal individuals into groups of these sizes. Exchanging two groups of one size makes no new one. */
function logArrangements(sizes: number[]): number {
  const logFactorial = (n: number): number => sum(range(1, n + 1).map(Math.log));
  const alike = groups(sizes, (size) => size).map(([, same]) => same.length);
  return logFactorial(sum(sizes)) - sum([...sizes, ...alike].map(logFactorial));
}

/** Holm's correction: the chance of any false finding among all these tests stays under the level of each p. */
export function holm(ps: (number | null)[]): (number | null)[] {
  const ascending = ps.filter((p) => p !== null).sort((a, b) => a - b);
  const adjusted = new Map<number | null, number>();
  let floor = 0;
  ascending.forEach((p, rank) => {
    floor = Math.max(floor, Math.min(1, (ascending.length - rank) * p));
    adjusted.set(p, floor);
  });
  return ps.map((p) => adjusted.get(p) ?? null);
}
