import { median } from 'd3-array';
import { check, type Check } from './check.ts';
import type { Peers } from './fits.ts';
import type { Survey } from '../pairs/survey.ts';
import type { Fit } from '../../pair/verdict.ts';
import { allowsParts, storedProbe } from '../pairs/probe.ts';

/**
 * The specimens that have more than the rest, such as a mount, a root or a second bone. The typical specimens fit each
 * as its parts, and it is only by their number that they are not its fragments.
 */
export async function extraSurfaceChecks(
  survey: Survey,
  all: Peers[],
  fitOf: (i: number, j: number) => Fit,
): Promise<Check[]> {
  const suspects = all.filter(
    ({ specimen, typical }) => !typical.some((other) => fitOf(specimen, other).plain),
  );
  if (!allowsParts(survey) || suspects.length === 0) return [];
  const { session, specimens } = survey;
  const probe = await storedProbe(survey);
  const checks: Check[] = [];
  await session.pool.each(suspects, async ({ specimen, typical }) => {
    const shares = new Map<number, number>();
    for (const other of typical) {
      const alignment = await probe(specimen, other);
      if (alignment?.fit.verdict !== 'good') continue;
      if (alignment.part?.key !== specimens[other].key) break;
      shares.set(other, alignment.part.ofWhole);
    }
    if (2 * shares.size <= typical.length) return;
    const extra = 5 * Math.max(1, Math.round(20 * (1 - (median(shares.values()) ?? 0))));
    const message = `${specimens[specimen].name} has surface that the others lack, about ${extra}% of it. If that is a mount or a second bone, cut it away.`;
    checks.push(check(specimen, 'outlier', message, { others: [...shares.keys()].slice(0, 1) }));
  });
  return checks.sort((p, q) => p.specimen - q.specimen);
}
