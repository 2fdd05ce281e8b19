import { deviation, extent, groups, mean } from 'd3-array';
import { counted } from '../../mesh/wording.ts';
import { sum } from '../../numeric/arrays.ts';
import { addScaled, innerProduct } from '../../numeric/eigen.ts';
import type { LabelColumn, Labelling } from '../intake/labelling.ts';
import { principalComponents, type PrincipalComponent } from '../../shape/ordination.ts';
import { individualColumn, meanOf, sampleOf, tangentShape, type Shapes, type Unit } from './sample.ts';
import { comparable, isPaired, testShape, type ShapeTest } from './shape-test.ts';

interface Effect {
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

export interface GroupMean {
  label: string;
  individuals: number;
  /** From the collection's mean pseudolandmarks to the group's, in which each individual weighs the same. */
  offset: Float64Array;
}

/** How shape goes with a column of groups. */
export interface GroupEffect extends Effect {
  /** In order of label. */
  means: GroupMean[];
}

/** How shape goes with a measure, along a straight line. Size is taken by its logarithm. */
export interface Trend extends Effect {
  /** Each member's measure, and its shape's coordinate along the slope (Drake & Klingenberg 2008). */
  measures: number[];
  scores: number[];
  /** The least and the greatest measure, and the offset from the mean that the line gives there. */
  ends: { measure: number; offset: Float64Array }[];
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
  return { ...effect, caution: effect.caution ?? unequalSpread(units, effect.test), means: meansOf(units) };
}

/** Shuffling makes p too small where a smaller group varies more than a larger. */
function unequalSpread(units: Unit<string>[], { significance, paired }: ShapeTest): string | null {
  if (!significance || paired || significance.p > 0.05) return null;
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
  const [a, b] = meansOf(own).map(({ offset }) => offset);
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
  return { ...effect, ...lineThrough(shapes, units, effect.members, measures) };
}

/** Allometry: the regression of shape on the log of centroid size, among individuals. */
export function sizeTrend(shapes: Shapes, labelling: Labelling | null): Trend {
  const individuals = individualColumn(labelling);
  const { members, units, notes } = sizeSample(shapes, individuals);
  const measures = members.map((i) => Math.log(shapes.shape.sizes[i]));
  const test = testShape(units);
  notes.unshift(independence(members, units, test, individuals));
  const caution =
    test.significance && (deviation(measures) ?? 0) < EQUAL_SIZES
      ? 'The sizes hardly differ. If the files were scaled to one size, this means nothing.'
      : null;
  return { members, test, afterSize: null, notes, caution, ...lineThrough(shapes, units, members, measures) };
}

/** The PCA of what the regression on size leaves. Scores run over `members`. */
export function componentsWithoutSize(
  shapes: Shapes,
  labelling: Labelling | null,
): { members: number[]; components: PrincipalComponent[] } {
  const { members, units } = sizeSample(shapes, individualColumn(labelling));
  const slope = slopeOf(units, shapes.shape.mean.length);
  const rows = members.map((i) => tangentShape(shapes.shape, i));
  rows.forEach((row, k) => addScaled(row, -Math.log(shapes.shape.sizes[members[k]]), slope));
  if (rows.length < 3) return { members, components: [] };
  const centre = meanOf(rows);
  for (const row of rows) addScaled(row, -1, centre);
  return { members, components: principalComponents(rows) };
}

function sizeSample(
  shapes: Shapes,
  individuals: LabelColumn | null,
): { members: number[]; units: Unit<number>[]; notes: string[] } {
  const everyone = shapes.specimens.map(() => true);
  const { units, ...sample } = sampleOf(shapes, everyone, individuals);
  return { ...sample, units: units.map((unit) => ({ ...unit, value: unit.logSize })) };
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

const meansOf = (units: Unit<string>[]): GroupMean[] =>
  groups(units, ({ value }) => value)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([label, own]) => ({
      label,
      individuals: own.length,
      offset: meanOf(own.map(({ shape }) => shape)),
    }));

/** Least squares; within individuals if the measure differs there. Zero if it does not differ at all. */
function slopeOf(all: Unit<number>[], length: number): Float64Array {
  const units = comparable(all);
  const paired = isPaired(units);
  const blocks = groups(units, ({ individual }) => paired && individual).map(([, own]) => own);
  const centred = blocks.flatMap((own) => {
    const centre = mean(own, ({ value }) => value) ?? 0;
    return own.map(({ value, shape }) => ({ value: value - centre, shape }));
  });
  const spread = sum(centred.map(({ value }) => value ** 2));
  const slope = new Float64Array(length);
  if (spread > 1e-18 * sum(units.map(({ value }) => value ** 2)))
    for (const { value, shape } of centred) addScaled(slope, value / spread, shape);
  return slope;
}

function lineThrough(
  { shape }: Shapes,
  units: Unit<number>[],
  members: number[],
  measures: number[],
): Pick<Trend, 'measures' | 'scores' | 'ends'> {
  if (units.length === 0) return { measures, scores: [], ends: [] };
  const slope = slopeOf(units, shape.mean.length);
  const length = Math.sqrt(innerProduct(slope, slope)) || 1;
  const [middle, centre] = [mean(units, ({ value }) => value) ?? 0, meanOf(units.map((unit) => unit.shape))];
  const [least = 0, most = 0] = extent(measures);
  return {
    measures,
    scores: members.map((i) => innerProduct(tangentShape(shape, i), slope) / length),
    ends: [least, most].map((measure) => ({
      measure,
      offset: centre.map((x, k) => x + (measure - middle) * slope[k]),
    })),
  };
}
