import type { LabelColumn } from '../intake/labelling.ts';
import { isCounted } from '../result.ts';
import { measureIn } from './measures.ts';
import type { Shapes } from './shapes.ts';

export const SIZE = 'centroid size';

/** One way to say how large each specimen is. Null where a scan has no such size, as an open one has no volume. */
export interface Size {
  name: string;
  values: (number | null)[];
}

/** The scans' measurements that several specimens have. A column of labels keeps its name. */
export function measurementsOf(specimens: Shapes['specimens'], columns: { name: string }[] = []): Size[] {
  const taken = new Set(columns.map(({ name }) => name.toLowerCase()));
  return (['area', 'volume', 'length'] as const)
    .map((kind) => ({
      name: taken.has(kind) ? `${kind} of scan` : kind,
      values: specimens.map(({ measurements }) => measurements?.[kind] || null),
    }))
    .filter(
      ({ values }) => values.filter((value, i) => value !== null && isCounted(specimens[i])).length > 2,
    );
}

/** The same as columns that can colour a plot. A fragment, or a scan in other units, would stretch the ramp. */
export function measurementColumns(specimens: Shapes['specimens'], columns?: LabelColumn[]): LabelColumn[] {
  return measurementsOf(specimens, columns)
    .map(({ name, values }) => ({
      name,
      values: values.map((value, i) => (value && isCounted(specimens[i]) ? shortly(value) : null)),
      classifications: [],
    }))
    .filter(({ values }) => measureIn(values));
}

export const shortly = (value: number): string => String(Number(value.toPrecision(4)));
