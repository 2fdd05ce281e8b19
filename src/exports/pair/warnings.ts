import { someOf } from '../../mesh/wording.ts';
import type { Comparison } from '../../pair/compare.ts';
import { pinWarnings } from '../../pair/pin-warnings.ts';
import { explainFit } from '../../pair/verdict.ts';
import { surfaceWarnings } from '../../pair/warnings.ts';
import { carriedLandmarks, carriesNothing, pinsOf, type Pair } from '../../pair/pair.ts';

/** Every reason to distrust a result, as sentences: those about its files, then those about its map. */
export function pairWarnings(pair: Pair): string[] {
  const aboutFiles = [pair.a, pair.b].flatMap(({ fileWarnings = [] }) => fileWarnings);
  return [...aboutFiles, ...transportWarnings(pair), ...fitWarnings(pair.comparison), ...mapWarnings(pair)];
}

/** A bone with an open break is a deep pocket too, which matters only if there is a transport distance. */
export function transportWarnings({ a, b, comparison }: Pair): string[] {
  if (comparison.transportDistance === null) return [];
  return [a, b].flatMap(({ fileName, surface }) =>
    surfaceWarnings(surface).map((warning) => `${fileName}: ${warning}`),
  );
}

export function fitWarnings({ fit }: Comparison): string[] {
  const { reason, nextStep } = explainFit(fit);
  return fit.verdict === 'good' ? [] : [`The fit is ${fit.verdict}. ${reason} ${nextStep}`];
}

/** Of a symmetric surface both sides are right, and of a poor fit neither. */
export const isSideInDoubt = ({ mirrorAmbiguous, symmetric, fit }: Comparison): boolean =>
  mirrorAmbiguous && !symmetric && fit.verdict !== 'poor';

/** What the verdict leaves unsaid. */
export function mapWarnings(pair: Pair): string[] {
  const { a, b, comparison } = pair;
  const warnings = pinWarnings(a.surface, b.surface, comparison, pinsOf(pair));
  if (isSideInDoubt(comparison) && comparison.fit.reason !== 'side')
    warnings.unshift('The side is ambiguous: it fits almost as well the other way.');
  if (carriesNothing(pair) && [a, b].some(({ landmarks }) => landmarks?.points.length))
    warnings.push(
      'No landmarks were carried, since the fit is poor. Once three are placed on both surfaces, the rest follow.',
    );
  const lost = carriedLandmarks(pair, 'a').filter(({ status }) => status === 'no-counterpart');
  if (lost.length > 0) {
    const labels = someOf(lost.map(({ label }) => label), 20); // prettier-ignore
    warnings.push(`These landmarks have no counterpart on B, and so no position: ${labels}.`);
  }
  return warnings;
}
