import { applyLabels, type Labelling, type LabelSubject } from '../../../collection/intake/labelling.ts';
import { readLabels } from '../../../formats/labels.ts';
import { nameMatcher } from '../../../formats/name-matching.ts';
import { InputError } from '../../../mesh/input-error.ts';
import { bytesOf } from '../../../study/bytes-of.ts';
import type { Attachment } from '../../../study/study.ts';

export async function labelSpecimens(file: File, subject: LabelSubject): Promise<Labelling> {
  const names = subject.specimens.map(({ name }) => name);
  const table = await readLabels(await bytesOf(file), file.name, names);
  const labelling = applyLabels(subject, table);
  return { ...labelling, warnings: [...table.warnings, ...labelling.warnings] };
}

/**
 * Of a folder's tables, the one that names the most specimens. Among equals it is the one with the
 * fewest distinct values, so that a table of groups wins over one of measurements.
 */
export async function chooseLabelTable(
  files: Attachment[],
  names: string[],
): Promise<{ chosen: Attachment | null; matches: boolean; faults: InputError[]; passedOver: Attachment[] }> {
  const find = nameMatcher(names);
  const tables: { file: Attachment; matched: number; distinct: number }[] = [];
  const faults: InputError[] = [];
  for (const file of files) {
    try {
      const { rows } = await readLabels(await bytesOf(file.file), file.file.name, names);
      const matched = rows.filter(({ name }) => find(name) !== undefined).length;
      tables.push({ file, matched, distinct: new Set(rows.flatMap(({ values }) => values)).size });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error);
    }
  }
  const [chosen = null, ...passedOver] = tables
    .sort((p, q) => q.matched - p.matched || p.distinct - q.distinct)
    .map(({ file }) => file);
  return { chosen, matches: tables.some(({ matched }) => matched > 0), faults, passedOver };
}
