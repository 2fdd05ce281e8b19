import type { Restored } from '../../collection/fragments/restore-fragment.ts';
import type { Answer } from '../../exports/identify/answers.ts';
import { counted, someOf } from '../../mesh/wording.ts';
import { restoredRows } from '../restoring.ts';
import { twoColumns } from '../text.ts';

const SCORES_SHOWN = 3;

export function report(
  { summary, likeness, nearest, mirrored, pca, landmarks }: Answer,
  restored?: Restored,
): string {
  if (likeness === 'none') return summary;
  const table = [
    ['Nearest', 'Procrustes', 'Fit', ...Object.keys(nearest[0].labels)],
    ...nearest.map(({ name, procrustesDistance, fit, labels }) => [
      name,
      procrustesDistance.toFixed(4),
      `${fit.score.toFixed(2)} ${fit.verdict}`,
      ...Object.values(labels).map((label) => label ?? ''),
    ]),
  ];
  const widths = table[0].map((_, k) => Math.max(...table.map((row) => row[k].length)));
  const lines = table.map((row) =>
    row
      .map((cell, k) => cell.padEnd(widths[k]))
      .join('  ')
      .trimEnd(),
  );

  const rows: [string, string][] = [
    ['Side', mirrored ? 'a mirror image of most specimens' : 'that of most specimens'],
  ];
  const scores = pca?.slice(0, SCORES_SHOWN).map((score, k) => `PC${k + 1} ${score.toFixed(4)}`);
  rows.push(['PCA', scores?.join(', ') || 'none: the collection has no pseudolandmarks']);
  if (landmarks) {
    const lost = landmarks.filter(({ position }) => !position).map(({ label }) => label);
    const placed = `${counted(landmarks.length - lost.length, 'landmark')} placed`;
    rows.push(['Landmarks', lost.length > 0 ? `${placed}; missing: ${someOf(lost)}` : placed]);
  }
  if (restored) rows.push(...restoredRows(restored));
  return [summary, lines.join('\n'), twoColumns(rows)].join('\n\n');
}
