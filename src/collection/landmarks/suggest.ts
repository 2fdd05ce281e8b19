import { indices, leastBy } from '../../numeric/arrays.ts';
import { specimensWith } from '../checks/check.ts';
import { distanceAt } from '../../shape/distance-matrix.ts';
import type { CollectionResult } from '../result.ts';
import { isConfirmed } from './pinning.ts';

/**
 * Up to `count` more specimens to landmark, the most useful first: each brings the collection as near to a
 * template as any one can (greedy k-medoids). A fragment, an outlier or one of doubtful side is not suggested.
 */
export function suggestTemplates({ analyses, landmarks, checks }: CollectionResult, count = 3): number[] {
  const { matrix } = analyses[0];
  const unfit = specimensWith(checks, 'fragment', 'outlier', 'side');
  const usable = indices(matrix.size).filter((i) => !unfit.has(i));
  const templates = usable.filter(
    (i) => landmarks && 2 * landmarks[i].filter(isConfirmed).length > landmarks[i].length,
  );
  const gapsWith = (gaps: number[], template: number): number[] =>
    usable.map((i, k) => Math.min(gaps[k], distanceAt(matrix, i, template)));

  let gaps = templates.reduce(
    gapsWith,
    usable.map(() => Infinity),
  );
  const suggested: number[] = [];
  while (suggested.length < count) {
    const open = usable.filter((_, k) => gaps[k] > 0);
    if (open.length === 0) break;
    const best = leastBy(open, (i) => gapsWith(gaps, i).reduce((total, gap) => total + gap * gap, 0));
    gaps = gapsWith(gaps, best);
    suggested.push(best);
  }
  return suggested;
}
