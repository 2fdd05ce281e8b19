import { lazy, memoize } from '../../numeric/memo.ts';
import type { LabelColumn, Labelling } from '../intake/labelling.ts';
import { asymmetryOf, sidesOf, type Asymmetry } from './asymmetry.ts';
import { alongMeasure, amongGroups, betweenGroups, type Difference, type VertexMap } from './difference.ts';
import { groupEffect, measureTrend, sizeSample, sizeTrend, type GroupEffect, type Trend } from './effects.ts';
import { measureIn } from './measures.ts';
import { individualColumn, membersOf, sampleOf, type Unit } from './sample.ts';
import type { Shapes } from './shapes.ts';
import { testSize, type SizeTest } from './size-tests.ts';
import { measurementsOf, shortly, SIZE, type Size } from './sizes.ts';

interface Answers {
  name: string;
  /** Between two of the groups, or by default between the two ends of what is tested. Null if there are no two. */
  difference(pair?: string[]): Difference | null;
  /** At each vertex, of all groups at once. */
  map(): VertexMap | null;
  /** Whether each size goes with a column of labels. */
  sizes(): SizeTest[];
}

/** A question about shape. Its answers are computed when first wanted, and then kept. */
export type Finding = Answers &
  (
    | { kind: 'size' | 'measurement' | 'measure'; effect(): Trend }
    | { kind: 'groups'; column: LabelColumn; labels: string[]; effect(): GroupEffect }
    | { kind: 'asymmetry'; effect(): Asymmetry }
  );

const known = memoize<Shapes['shape'], Map<Labelling | null, Finding[]>>(() => new Map());

/** Size, each of `testedColumns`, asymmetry, and the scans' measurements. The files and the summary share the work. */
export function findingsOf(shapes: Shapes, labelling: Labelling | null): Finding[] {
  const findings = known(shapes.shape).get(labelling) ?? [
    bySize(shapes, labelling, 'size', { name: SIZE, values: shapes.shape.sizes }),
    ...(labelling ? testedColumns(labelling).map((column) => byColumn(shapes, labelling, column)) : []),
    ...(bySides(shapes, labelling) ?? []),
    ...measurementsOf(shapes.specimens, labelling?.columns).map((size) =>
      bySize(shapes, labelling, 'measurement', size),
    ),
  ];
  known(shapes.shape).set(labelling, findings);
  return findings;
}

export const sizeFinding = (shapes: Shapes, labelling: Labelling | null): { effect(): Trend } =>
  findingsOf(shapes, labelling)[0] as Finding & { kind: 'size' };

/** Measures, and columns of groups: neither one label for all, nor one for each, nor the individuals' own. */
export function testedColumns(labelling: Labelling): LabelColumn[] {
  return labelling.columns.filter((column) => {
    const given = column.values.filter((value) => value !== null);
    const { size } = new Set(given);
    const divides = size > 1 && (size < given.length || measureIn(given) !== null);
    return divides && column !== individualColumn(labelling);
  });
}

function bySize(
  shapes: Shapes,
  labelling: Labelling | null,
  kind: 'size' | 'measurement',
  { name, values }: Size,
): Finding {
  const inWords = (log: number): string => `${kind === 'size' ? kind : name} ${shortly(Math.exp(log))}`;
  const difference = lazy(() =>
    alongMeasure(shapes, sizeSample(shapes, individualColumn(labelling), values).units, inWords),
  );
  const effect = lazy(() => sizeTrend(shapes, labelling, values));
  return { name, kind, effect, difference, map: difference, sizes: () => [] };
}

/** `measures` are the column's numbers, or null if it names groups. */
export function byColumn(
  shapes: Shapes,
  labelling: Labelling,
  column: LabelColumn,
  measures = measureIn(column.values),
): Finding {
  const { name, values } = column;
  const unitsOf = <Value>(own: (Value | null)[]): Unit<Value>[] =>
    sampleOf(shapes, own, individualColumn(labelling)).units;
  const sizes = lazy(() => {
    const units = unitsOf<string | number>(measures ?? values);
    const all = [
      { name: SIZE, values: shapes.shape.sizes },
      ...measurementsOf(shapes.specimens, labelling.columns),
    ];
    return all.map((size) => testSize(units, size));
  });
  if (measures) {
    const difference = lazy(() => alongMeasure(shapes, unitsOf(measures), String));
    const effect = lazy(() => measureTrend(shapes, labelling, column, measures));
    return { name, kind: 'measure', effect, difference, map: difference, sizes };
  }
  const labels = [...new Set(membersOf(shapes, values).members.flatMap((i) => values[i] ?? []))].sort();
  const among = lazy(() => (labels.length > 2 ? amongGroups(shapes, unitsOf(values)) : undefined));
  const differences = new Map<string, Difference>();
  const difference = (pair = labels.slice(0, 2)): Difference | null => {
    if (pair.length < 2) return null;
    const key = JSON.stringify(pair);
    const found = differences.get(key) ?? betweenGroups(shapes, unitsOf(values), pair, among());
    differences.set(key, found);
    return found;
  };
  const effect = lazy(() => groupEffect(shapes, labelling, column));
  return {
    name,
    kind: 'groups',
    column,
    labels,
    effect,
    difference,
    map: () => among() ?? difference(),
    sizes,
  };
}

function bySides(shapes: Shapes, labelling: Labelling | null): [Finding] | null {
  const sides = sidesOf(shapes, labelling);
  if (!sides) return null;
  const difference = lazy(() => betweenGroups(shapes, sides.pairs().pairs.flat(), sides.labels));
  const effect = lazy(() => asymmetryOf(shapes, labelling, sides));
  return [{ name: 'asymmetry', kind: 'asymmetry', effect, difference, map: difference, sizes: () => [] }];
}
