import { median, quantileSorted } from 'd3-array';
import { FAR } from '../checks/fits.ts';
import { asIfWhole } from '../pairs/nearest/walk.ts';
import type { Catalogue } from './catalogue.ts';
import type { Identification, Match } from './types.ts';

/** A scan is close if it is no farther from its nearest than this share of the specimens are, or than so many times the usual. */
const CLOSE = { share: 0.95, usual: 1.5 };
/** So many of the nearest are asked how it fits, as for a collection's own outliers. */
const ASKED = 2;

export function likenessOf(
  { gaps }: Catalogue,
  nearest: Match[],
  fragment: number | null,
): Identification['likeness'] {
  const verdicts = nearest.slice(0, ASKED).map(({ fit }) => fit.verdict);
  const procrustes = asIfWhole(nearest[0].procrustes, fragment);
  const usual = median(gaps) ?? Infinity;
  if (verdicts.every((verdict) => verdict === 'poor')) return 'none';
  if (!verdicts.includes('good') && procrustes > FAR * usual) return 'none';
  // A fragment's distance is only roughly a whole's, so it does not count against fits that are all good.
  if (fragment !== null && verdicts.every((verdict) => verdict === 'good')) return 'close';
  const limit = Math.max(quantileSorted(gaps, CLOSE.share) ?? Infinity, CLOSE.usual * usual);
  return verdicts[0] === 'good' && procrustes <= limit ? 'close' : 'remote';
}

export function summaryOf(
  { specimens, gaps }: Catalogue,
  { name, likeness, nearest, fragment }: Pick<Identification, 'name' | 'likeness' | 'nearest' | 'fragment'>,
  isCopy: boolean,
): string {
  const [{ specimen, procrustes, fit }] = nearest;
  const other = specimens[specimen].name;
  if (isCopy) return `${name} is the same surface as ${other}.`;
  const usual = median(gaps);
  const beside =
    usual === undefined
      ? ''
      : `, where ${(usual * (fragment || 1)).toFixed(4)} is usual${fragment ? ' for so much of one' : ''}`;
  const gap = `${procrustes.toFixed(4)} away${beside}`;
  if (likeness === 'none')
    return `${name} is like none of the specimens. The nearest, ${other}, is ${gap}, and the fit is ${fit.verdict}. Check that it is the same element, cut in the same way.`;
  const broken =
    fragment === null
      ? ''
      : `a fragment, with about ${5 * Math.round(20 * fragment)}% of a whole surface, and is `;
  const found = `${name} is ${broken}most like ${other}, which is ${gap}.`;
  if (likeness === 'close') return found;
  return fit.verdict === 'good'
    ? `${found} That is farther than the specimens are from their own nearest, so it may be of a kind that the collection lacks.`
    : `${found} The fit is ${fit.verdict}, so look at the two side by side before you trust it.`;
}
