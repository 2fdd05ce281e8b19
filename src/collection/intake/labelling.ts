import { nearestAmong } from '../pairs/analyse.ts';
import { specimensWith, type Check } from '../checks/check.ts';
import { type DistanceKind } from '../../shape/distance-matrix.ts';
import { indices } from '../../numeric/arrays.ts';
import { nameFinder } from './names.ts';
import type { Analysis } from '../result.ts';

/**
 * Leave-one-out: each labelled specimen is given the label of the nearest other labelled one that is whole.
 * Copies of one specimen count once.
 */
export interface Classification {
  kind: DistanceKind;
  correct: number;
  total: number;
  misplaced: { specimen: number; nearest: number }[];
}

export interface LabelColumn {
  name: string;
  /** One for each specimen. */
  values: (string | null)[];
  /** One for each distance; none if fewer than two specimens have a label. */
  classifications: Classification[];
}

export interface Labelling {
  columns: LabelColumn[];
  /** The table's names that match no specimen. Empty for a master table, which has too many to be misspellings. */
  unmatched: string[];
  /** The specimens that have no row in the table. */
  unlabelled: string[];
  /** The column that says which specimens are of one individual. Null for none; if absent, its heading tells. */
  individual?: string | null;
}

/** What labelling needs of a result. Without analyses, the specimens are labelled but not classified. */
export interface LabelSubject {
  specimens: { name: string }[];
  leftOut: { name: string }[];
  analyses: Analysis[];
  checks?: Check[];
}

interface Labels {
  columns: string[];
  rows: { name: string; values: (string | null)[] }[];
}

/** Gives the specimens their labels, and classifies them by each column. `nameKey` forgives a name's spelling. */
export function applyLabels(
  { specimens, leftOut, analyses, checks = [] }: LabelSubject,
  table: Labels,
  nameKey: (name: string) => string,
): Labelling {
  const names = [...specimens, ...leftOut].map(({ name }) => name);
  const find = nameFinder(names, nameKey);
  const rowOf = new Map<number, Labels['rows'][number]>();
  for (const row of table.rows) {
    const index = find(row.name);
    if (index !== undefined && (!rowOf.has(index) || row.name === names[index])) rowOf.set(index, row);
  }
  const used = new Set(rowOf.values());
  const strays = table.rows.filter((row) => !used.has(row)).map(({ name }) => name);
  const unlabelled = specimens.filter((_, i) => !rowOf.has(i)).map(({ name }) => name);
  return {
    columns: table.columns.map((name, column) => {
      const values = specimens.map((_, i) => rowOf.get(i)?.values[column] ?? null);
      return {
        name,
        values,
        classifications: analyses.flatMap((analysis) => classify(analysis, values, checks)),
      };
    }),
    unmatched: strays.length > 2 * unlabelled.length + 1 ? [] : strays,
    unlabelled,
  };
}

function classify(analysis: Analysis, values: (string | null)[], checks: Check[]): Classification[] {
  const { kind, matrix } = analysis;
  const isLaterCopy = ({ kind, specimen, others }: Check): boolean =>
    kind === 'duplicate' && others.some((twin) => twin < specimen && values[twin] !== null);
  const [copies, fragments] = [
    specimensWith(checks.filter(isLaterCopy), 'duplicate'),
    specimensWith(checks, 'fragment'),
  ];
  const labelled = indices(matrix.size).filter((i) => values[i] !== null && !copies.has(i));
  const wholes = labelled.filter((i) => !fragments.has(i));
  if (wholes.length < 2) return [];
  const nearestOf = nearestAmong(analysis, wholes);
  const misplaced = labelled
    .map((specimen) => ({ specimen, nearest: nearestOf(specimen) }))
    .filter(({ specimen, nearest }) => values[specimen] !== values[nearest]);
  return [{ kind, correct: labelled.length - misplaced.length, total: labelled.length, misplaced }];
}
