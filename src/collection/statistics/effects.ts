import { deviation, groups, mean } from 'd3-array';
import { counted } from '../../mesh/wording.ts';
import { sum } from '../../numeric/arrays.ts';
import { addScaled, innerProduct } from '../../numeric/eigen.ts';
import type { LabelColumn, Labelling } from '../intake/labelling.ts';
import { principalComponents, type PrincipalComponent } from '../../shape/ordination.ts';
import { meanOf } from '../../shape/statistics/linear-model.ts';
import { individualColumn, sampleOf, type Sample, type Unit } from './sample.ts';
import { tangentShape, type Shapes } from './shapes.ts';
import { comparable, isPaired, LEVEL, testShape, type ShapeTest } from './shape-test.ts';

export interface Effect {
  /** The specimens that count. */
  members: number[];
  test: ShapeTest;
  /** The same once the effect of size is taken out. */
  afterSize: ShapeTest | null;
  /** Whole sentences: who is left out, and what the test takes for independent. */
  notes: string[];
  /** A reason to doubt the test. */
  caution: string | null;
}

/** How shape goes with a column of groups. */
export interface GroupEffect extends Effect {
  /** In order of label. */
  groups: { label: string; individuals: number }[];
}

/** How shape goes with a measure, along a straight line. Size is taken by its logarithm. */
export interface Trend extends Effect {
  /** Each member's measure, and its shape's coordinate along the slope (Drake & Klingenberg 2008). */
  measures: number[];
  scores: number[];
}

export interface Contrast {
  /** The Procrustes distance between the two means, at unit centroid size. */
  distance: number;
  test: ShapeTest;
}

/** Sizes whose logarithms deviate by less than this may have been made equal. */
const EQUAL_SIZES = 0.02;
const UNEQUAL_VARIANCES = 2;

export function groupEffect(shapes: Shapes, labelling: Labelling, column: LabelColumn): GroupEffect {
  const { units, ...effect } = labelEffect(shapes, labelling, column, column.values);
  return {
    ...effect,
    caution: effect.caution ?? unequalSpread(units, effect.test),
    groups: byLabel(units).map(([label, own]) => ({ label, individuals: own.length })),
  };
}

/** Shuffling makes p too small where a smaller group varies more than a larger. */
function unequalSpread(units: Unit<string>[], { significance, paired }: ShapeTest): string | null {
  if (!significance || paired || significance.p > LEVEL) return null;
  const spreads = groups(units, ({ value }) => value).flatMap(([label, own]) => {
    const centre = meanOf(own.map(({ shape }) => shape));
    const squares = sum(own.map(({ shape }) => innerProduct(shape, shape) - innerProduct(centre, centre)));
    return own.length < 3 ? [] : { label, count: own.length, variance: squares / (own.length - 1) };
  });
  const [largest] = spreads.toSorted((a, b) => b.count - a.count);
  const wide = spreads.find(
    ({ count, variance }) => count < largest.count && variance > UNEQUAL_VARIANCES * largest.variance,
  );
  if (!wide) return null;
  return `${wide.label} has ${(wide.variance / largest.variance).toFixed(1)} times the variance of ${largest.label}, and fewer members, so p may be too small.`;
}

/** Two of a column's groups, tested by themselves. */
export function contrast(
  shapes: Shapes,
  labelling: Labelling,
  column: LabelColumn,
  pair: string[],
): Contrast {
  const { units } = sampleOf(shapes, column.values, individualColumn(labelling));
  const own = units.filter(({ value }) => pair.includes(value));
  const [a, b] = byLabel(own).map(([, alike]) => meanOf(alike.map(({ shape }) => shape)));
  const gap = a.map((x, k) => x - b[k]);
  return { distance: Math.sqrt(innerProduct(gap, gap)), test: testShape(own) };
}

/** `values` are the column's numbers. */
export function measureTrend(
  shapes: Shapes,
  labelling: Labelling,
  column: LabelColumn,
  values: (number | null)[],
): Trend {
  const { units, ...effect } = labelEffect(shapes, labelling, column, values);
  const measures = effect.members.map((i) => values[i] ?? NaN);
  return { ...effect, measures, scores: scoresAlong(shapes, units, effect.members) };
}

/** Allometry: the regression of shape on the log of a size, among individuals. */
export function sizeTrend(
  shapes: Shapes,
  labelling: Labelling | null,
  sizes: (number | null)[] = shapes.shape.sizes,
): Trend {
  const individuals = individualColumn(labelling);
  const { members, units, notes } = sizeSample(shapes, individuals, sizes);
  const measures = members.map((i) => Math.log(sizes[i] ?? NaN));
  const test = testShape(units);
  notes.unshift(independence(members, units, test, individuals));
  if (shapes.shape.keepsSize)
    notes.push('Size is kept, so this counts the growth itself, and is no test of allometry.');
  const caution =
    test.significance && (deviation(measures) ?? 0) < EQUAL_SIZES
      ? 'The sizes hardly differ. If the files were scaled to one size, this means nothing.'
      : null;
  return {
    members,
    test,
    afterSize: null,
    notes,
    caution,
    measures,
    scores: scoresAlong(shapes, units, members),
  };
}

/** The PCA of what the regression on size leaves. Scores run over `members`. */
export function componentsWithoutSize(
  shapes: Shapes,
  labelling: Labelling | null,
): { members: number[]; components: PrincipalComponent[] } {
  const { members, units } = sizeSample(shapes, individualColumn(labelling), shapes.shape.sizes);
  const slope = slopeOf(units, shapes.shape.mean.length);
  const rows = members.map((i) => tangentShape(shapes, i));
  rows.forEach((row, k) => addScaled(row, -Math.log(shapes.shape.sizes[members[k]]), slope));
  if (rows.length < 3) return { members, components: [] };
  const centre = meanOf(rows);
  for (const row of rows) addScaled(row, -1, centre);
  return { members, components: principalComponents(rows) };
}

/** An individual's two bones differ in size, yet are no paired test of it: they count as their mean. */
export function sizeSample(
  shapes: Shapes,
  individuals: LabelColumn | null,
  sizes: (number | null)[],
): Sample<number> {
  const known = sizes.map((size) => (size === null ? null : true));
  const { units, ...sample } = sampleOf(shapes, known, individuals);
  const logSizeOf = ({ members }: Unit<unknown>): number =>
    mean(members, (i) => Math.log(sizes[i] ?? NaN)) ?? NaN;
  return { ...sample, units: units.map((unit) => ({ ...unit, value: logSizeOf(unit) })) };
}

function labelEffect<Value extends string | number>(
  shapes: Shapes,
  labelling: Labelling,
  column: LabelColumn,
  values: (Value | null)[],
): Effect & { units: Unit<Value>[] } {
  const individuals = individualColumn(labelling);
  const { members, units, notes } = sampleOf(shapes, values, individuals);
  const test = testShape(units);
  return {
    members,
    units,
    test,
    afterSize: test.significance && testShape(units, { afterSize: true }),
    caution: individuals || !test.significance ? null : clustering(labelling, column),
    notes: [independence(members, units, test, individuals), ...notes],
  };
}

function independence(
  members: number[],
  units: Unit<unknown>[],
  test: ShapeTest,
  individuals: LabelColumn | null,
): string {
  const specimens = counted(members.length, 'specimen');
  if (!individuals) return `Each of the ${specimens} is taken for an independent individual.`;
  const count = `${counted(test.individuals, 'individual')}, by ${individuals.name}`;
  const others = new Set(units.map(({ individual }) => individual)).size - test.individuals;
  const rest =
    others > 0
      ? ` The test leaves out ${others} more, within which it ${test.paired ? 'does not differ' : 'differs'}.`
      : '';
  if (test.individuals === members.length)
    return `Each of the ${specimens} is an individual of its own, by ${individuals.name}.`;
  return test.paired
    ? `It differs within ${count}, so each is compared only with itself.${rest}`
    : `The ${specimens} count as ${count}: each is the mean of its specimens.${rest}`;
}

/** Points to a finer column whose members resemble each other, as the two sides of one person do. */
function clustering({ columns }: Labelling, tested: LabelColumn): string | null {
  const isFiner = ({ values, clusters: resembles }: LabelColumn): boolean => {
    const clusters = groups(values.keys(), (i) => values[i]).filter(([value]) => value !== null);
    return (
      !!resembles &&
      clusters.length > new Set(tested.values).size &&
      clusters.every(([, members]) => new Set(members.map((i) => tested.values[i])).size === 1)
    );
  };
  const [finest] = columns.filter(isFiner).sort((a, b) => new Set(b.values).size - new Set(a.values).size);
  if (!finest) return null;
  return `Specimens with the same ${finest.name} resemble each other, so p may be too small. To count them once, take ${finest.name} as the individual.`;
}

/** In order of label. */
export const byLabel = (units: Unit<string>[]): [string, Unit<string>[]][] =>
  groups(units, ({ value }) => value).sort(([a], [b]) => (a < b ? -1 : 1));

/** Each unit's weight in the slope of least squares; within individuals if the measure differs there. */
export function slopeWeights(all: Unit<number>[]): Map<Unit<number>, number> {
  const units = comparable(all);
  const paired = isPaired(units);
  const blocks = groups(units, ({ individual }) => paired && individual).map(([, own]) => own);
  const centred = blocks.flatMap((own) => {
    const centre = mean(own, ({ value }) => value) ?? 0;
    return own.map((unit) => ({ unit, value: unit.value - centre }));
  });
  const spread = sum(centred.map(({ value }) => value ** 2));
  const varies = spread > 1e-18 * sum(units.map(({ value }) => value ** 2));
  return new Map(varies ? centred.map(({ unit, value }) => [unit, value / spread]) : []);
}

/** Zero if the measure does not differ at all. */
function slopeOf(units: Unit<number>[], length: number): Float64Array {
  const slope = new Float64Array(length);
  for (const [{ shape }, weight] of slopeWeights(units)) addScaled(slope, weight, shape);
  return slope;
}

function scoresAlong(shapes: Shapes, units: Unit<number>[], members: number[]): number[] {
  const slope = slopeOf(units, shapes.shape.mean.length);
  const length = Math.sqrt(innerProduct(slope, slope)) || 1;
  return members.map((i) => innerProduct(tangentShape(shapes, i), slope) / length);
}
