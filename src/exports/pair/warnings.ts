import type { Landmark } from '../../mesh/mesh.ts';
import { someOf } from '../../mesh/wording.ts';
import type { Comparison } from '../../pair/compare.ts';
import { pinWarnings } from '../../pair/pin-warnings.ts';
import { explainFit } from '../../pair/verdict.ts';
import { innerWallWarnings, surfaceWarnings } from '../../pair/warnings.ts';
import { carriedLandmarks, carriesNothing, pinsOf, type Pair } from '../../pair/pair.ts';

/** Every reason to distrust a result, as sentences: those about its files, then those about its map. */
export function pairWarnings(pair: Pair): string[] {
  const aboutFiles = [pair.a, pair.b].flatMap(({ fileWarnings = [] }) => fileWarnings);
  return [...aboutFiles, ...shapeWarnings(pair), ...fitWarnings(pair.comparison), ...mapWarnings(pair)];
}

export function shapeWarnings({ a, b, comparison }: Pair): string[] {
  const transported = comparison.transportDistance !== null;
  return [
    [a, b],
    [b, a],
  ].flatMap(([{ fileName, surface }, other]) =>
    [...surfaceWarnings(surface, { transported }), ...innerWallWarnings(surface, other.surface)].map(
      (warning) => `${fileName}: ${warning}`,
    ),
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
  else if (comparison.kept?.shapes.fit.verdict === 'doubtful' && a.landmarks?.points.length)
    warnings.push(
      `The map that carries the landmarks is doubtful. ${explainFit(comparison.kept.shapes.fit).reason}`,
    );
  const carried = carriedLandmarks(pair, 'a');
  const name = (some: Landmark[], what: string): void => {
    if (some.length > 0) warnings.push(`These landmarks ${what}: ${someOf(some.map(({ label }) => label), 20)}.`); // prettier-ignore
  };
  name(
    carried.filter(({ status }) => status === 'no-counterpart'),
    'have no counterpart on B, and so no position',
  );
  name(
    carried.filter(({ uncertain }) => uncertain),
    'lie at the edge of a break, and may be lost',
  );
  return warnings;
}
