import { group, min } from 'd3-array';
import { quoted } from '../../formats/faults.ts';
import { nameMatcher } from '../../formats/name-matching.ts';
import type { Analysis, Specimen } from '../result.ts';
import { classify, type Classification } from '../statistics/classification.ts';
import { measureIn } from '../statistics/measures.ts';
import { individualColumn } from '../statistics/sample.ts';
import { knownValues } from './label-values.ts';
import { sideAgreement, sideWarnings, type SideAgreement } from '../statistics/stated-sides.ts';

export interface LabelColumn {
  name: string;
  /** One for each specimen. */
  values: (string | null)[];
  /** One for each distance. None for numbers or sides, or where no two individuals share a label. */
  classifications: Classification[];
  /** Most specimens share their value with their nearest, as they would if it named individuals. */
  clusters?: boolean;
  /** For a column of sides, which the comparison has mirrored away. */
  sides?: SideAgreement;
}

export interface Labelling {
  columns: LabelColumn[];
  /** Whole sentences: names that match nothing, cells that were not used, and sides that the shapes contradict. */
  warnings: string[];
  /** The column that says which specimens are of one individual. Null for none; if absent, its heading tells. */
  individual?: string | null;
}

/** What labelling needs of a result. Without analyses, the specimens are labelled but not classified. */
export interface LabelSubject extends Pick<Labelling, 'individual'> {
  specimens: (Pick<Specimen, 'name'> & Partial<Pick<Specimen, 'fragment' | 'setAside'>>)[];
  leftOut: { name: string }[];
  analyses: Analysis[];
  mirrored?: boolean[];
  settings?: { mirror: string };
}

interface Labels {
  columns: string[];
  rows: { name: string; values: (string | null)[] }[];
}

/** Gives the specimens their labels, and classifies them by each column. */
export function applyLabels(subject: LabelSubject, table: Labels): Labelling {
  const { analyses, individual, mirrored, settings } = subject;
  const names = subject.specimens.map(({ name }) => name);
  const specimens = subject.specimens.map(({ fragment = null, setAside }) => ({ fragment, setAside }));
  const { rows, warnings } = rowsOf(subject, table);
  const given = table.columns.map((name, k) => ({
    name,
    values: rows.map((row) => row?.values[k] ?? null),
    classifications: [],
  }));
  const individuals = individualColumn({ columns: given, individual });
  const columns = given.map((column): LabelColumn => {
    const { name } = column;
    const isIndividuals = column === individuals;
    const { values, warnings: unused } = knownValues(name, column.values, names, isIndividuals);
    warnings.push(...unused);
    if (isIndividuals) column.values = values;
    return { name, values, classifications: [] };
  });
  for (const column of columns) {
    const { name, values } = column;
    const sides = mirrored && settings?.mirror === 'auto' && sideAgreement(values, mirrored);
    if (sides) {
      column.sides = sides;
      warnings.push(...sideWarnings(name, sides, names, mirrored));
      continue;
    }
    const leftOutTogether = name === individuals?.name ? [] : individuals?.values;
    const found = analyses.flatMap(
      (analysis) => classify(analysis, specimens, values, leftOutTogether) ?? [],
    );
    column.clusters = found.length > 0 && 2 * found[0].correct > found[0].total + found[0].alone.length;
    if (name === individuals?.name || !measureIn(values)) column.classifications = found;
  }
  return { columns, warnings, individual };
}

/** Each specimen's row: the one whose name is closest to its own, unless several with other labels are as close. */
function rowsOf(
  { specimens, leftOut }: LabelSubject,
  table: Labels,
): { rows: (Labels['rows'][number] | undefined)[]; warnings: string[] } {
  const match = nameMatcher([...specimens, ...leftOut].map(({ name }) => name));
  const claims = group(
    table.rows.map((row) => ({ row, ...match(row.name) })),
    ({ index }) => index,
  );
  const warnings: string[] = [];
  const rows = specimens.map(({ name }, i) => {
    const own = claims.get(i) ?? [];
    const least = min(own, ({ looseness }) => looseness);
    const [first, ...rivals] = own.filter(({ looseness }) => looseness === least).map(({ row }) => row);
    const rival = rivals.find(({ values }) => values.some((value, k) => value !== first.values[k]));
    if (!rival) return first;
    warnings.push(
      `${quoted(first.name)} and ${quoted(rival.name)} could both be ${name}, so neither is used.`,
    );
  });
  const unlabelled = specimens.filter((_, i) => !claims.has(i)).map(({ name }) => name);
  const unmatched = (claims.get(undefined) ?? []).map(({ row }) => row.name);
  // A master table has too many to be misspellings.
  if (unmatched.length > 0 && unmatched.length <= 2 * unlabelled.length + 1)
    warnings.push(`These names match no specimen: ${unmatched.join(', ')}.`);
  if (unlabelled.length > 0) warnings.push(`These specimens have no row: ${unlabelled.join(', ')}.`);
  return { rows, warnings };
}
