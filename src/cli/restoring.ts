import type { Restorable, Sample } from '../collection/fragments/restorable.ts';
import type { Restored } from '../collection/fragments/restore-fragment.ts';
import type { MeshSource } from '../collection/intake/mesh-source.ts';
import { problemWith } from '../collection/problems.ts';
import { dimensions, estimateInWords, evidenceInWords } from '../exports/restored/summary.ts';
import { warn, warnAbout, type ProgressBar } from './terminal.ts';

/** One that fails is told of, and stops neither the others nor the rest of the results. */
export async function restoreEach(
  sample: Sample,
  fragments: { fragment: Restorable; file: MeshSource }[],
  bar: ProgressBar,
): Promise<Map<Restorable, Restored>> {
  const all = new Map<Restorable, Restored>();
  for (const [k, { fragment, file }] of fragments.entries()) {
    bar.update('Restoring', k / fragments.length, fragment.name);
    const { restoreFragment } = await import('../collection/fragments/restore-fragment.ts');
    try {
      const restored = await restoreFragment(sample, fragment, file);
      warnAbout(`${fragment.name}, restored`, restored.warnings);
      all.set(fragment, restored);
    } catch (error) {
      warn(`warning: ${fragment.name} could not be restored. ${problemWith(file.fileName, error)}`);
    }
  }
  return all;
}

export const restoredRows = (restored: Restored): [string, string][] => [
  ['Restored', evidenceInWords(restored)],
  ...dimensions.flatMap((name): [string, string][] => {
    const estimate = restored[name];
    const [value, interval] = estimate ? estimateInWords(estimate) : [];
    return estimate ? [[`Whole ${name}`, `${value} (95%: ${interval})`]] : [];
  }),
];
