import { lazy, memoize } from '../../numeric/memo.ts';
import type { LabelColumn, Labelling } from '../intake/labelling.ts';
import { groupEffect, measureTrend, sizeTrend, type GroupEffect, type Trend } from './effects.ts';
import { measureIn } from './measures.ts';
import { individualColumn, membersOf, type Shapes } from './sample.ts';

/** What shape is tested against. Its `effect` is computed when first wanted, and then kept. */
export type Finding = { name: string } & (
  | { kind: 'size' | 'measure'; effect(): Trend }
  | { kind: 'groups'; column: LabelColumn; labels: string[]; effect(): GroupEffect }
);

export const SIZE = 'centroid size';

const known = memoize<Shapes['shape'], Map<Labelling | null, Finding[]>>(() => new Map());

/** Size first, then each of `testedColumns`. The files and the summary of one result share the work. */
export function findingsOf(shapes: Shapes, labelling: Labelling | null): Finding[] {
  const findings = known(shapes.shape).get(labelling) ?? [
    { name: SIZE, kind: 'size', effect: lazy(() => sizeTrend(shapes, labelling)) },
    ...(labelling ? testedColumns(labelling).map((column) => findingOf(shapes, labelling, column)) : []),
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

function findingOf(shapes: Shapes, labelling: Labelling, column: LabelColumn): Finding {
  const { name, values } = column;
  const measures = measureIn(values);
  if (measures)
    return { name, kind: 'measure', effect: lazy(() => measureTrend(shapes, labelling, column, measures)) };
  const labels = [...new Set(membersOf(shapes, values).members.flatMap((i) => values[i] ?? []))].sort();
  return { name, kind: 'groups', column, labels, effect: lazy(() => groupEffect(shapes, labelling, column)) };
}
