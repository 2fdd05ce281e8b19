import type { Labelling } from '../../collection/intake/labelling.ts';
import type { CollectionResult } from '../../collection/result.ts';
import { findingsOf, type Finding } from '../../collection/statistics/findings.ts';
import { individualColumn } from '../../collection/statistics/sample.ts';
import { mapInWords, testInWords } from '../../collection/statistics/wording.ts';
import type { LabelTable } from '../../formats/labels.ts';
import { InputError } from '../../mesh/input-error.ts';
import { counted, someOf } from '../../mesh/wording.ts';

/** The column that `--individual` names, as `Labelling` takes it. */
export function individualIn(
  table: LabelTable | null,
  flag?: string,
  file?: string,
): Labelling['individual'] {
  if (flag === undefined) return undefined;
  if (!table) throw new InputError('--individual names a column of labels.', 'Give the table with --labels.');
  const found = [flag, ...table.columns.filter((name) => name.toLowerCase() === flag.toLowerCase())].find(
    (name) => table.columns.includes(name),
  );
  if (found !== undefined || flag === 'none') return found ?? null;
  throw new InputError(
    `It has no column "${flag}".`,
    `Give --individual one of ${someOf(table.columns)}, or none.`,
    { file },
  );
}

/** The summary's rows on the tests of shape. */
export function statisticsRows(result: CollectionResult, labelling: Labelling | null): [string, string][] {
  const { shape } = result;
  if (!shape) return [];
  const findings = findingsOf({ ...result, shape }, labelling);
  const individuals = individualColumn(labelling);
  const basis = individuals
    ? `each ${individuals.name} counts once`
    : 'each specimen counts as independent; if some are of one individual, use --individual';
  return [
    [shape.keepsSize ? 'Tests of size and shape' : 'Tests of shape', `${basis} (see statistics/tests.csv)`],
    ...findings.filter(({ kind }) => kind !== 'measurement').flatMap(findingRows),
  ];
}

function findingRows(finding: Finding): [string, string][] {
  const { test, caution } = finding.effect();
  const count = `${test.paired ? 'within ' : ''}${counted(test.individuals, 'individual')}`;
  const map = test.significance && finding.map();
  const rows: [string, string][] = [
    [
      finding.kind === 'asymmetry' ? '  directional asymmetry' : `  by ${finding.name}`,
      `${testInWords(test)}${test.significance ? `; ${count}` : ''}${caution ? `. ${caution}` : ''}`,
    ],
  ];
  return map && map.significant > 0 ? [...rows, ['', mapInWords(map)]] : rows;
}
