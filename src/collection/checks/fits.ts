import { median } from 'd3-array';
import { someOf } from '../../mesh/wording.ts';
import type { Fit } from '../../pair/verdict.ts';
import type { Specimen } from '../result.ts';
import { nearestWholes, type PairGraph } from '../pairs/routes.ts';
import { check, type Check } from './check.ts';

/** With no good fit, a specimen is a misfit if its nearest is this many times as far as is usual. */
export const FAR = 3;

/** A whole specimen, with those that it is judged against: its nearest, and the most typical. Neither has its copies. */
export interface Peers {
  specimen: number;
  nearest: number[];
  typical: number[];
}

/** The specimens that fit none of their nearest, or only a few like themselves. */
export function outlierChecks(
  names: string[],
  { distances }: PairGraph,
  all: Peers[],
  fitOf: (i: number, j: number) => Fit,
): Check[] {
  const gapOf = ({ specimen, nearest }: Peers): number => distances.at(specimen, nearest[0]);
  const usual = median(all, gapOf) ?? 0;
  return all.flatMap((peers) => {
    const { specimen, nearest, typical } = peers;
    const verdictsOn = (others: number[]): Fit['verdict'][] =>
      others.map((other) => fitOf(specimen, other).verdict);
    const isPoorOn = (others: number[]): boolean =>
      others.length > 0 && verdictsOn(others).every((verdict) => verdict === 'poor');
    const isFar = gapOf(peers) > FAR * usual && !verdictsOn(nearest).includes('good');
    const finding =
      isPoorOn(nearest) || isFar
        ? `fits no other specimen: the nearest, ${names[nearest[0]]}, is ${gapOf(peers).toFixed(4)} away, where ${usual.toFixed(4)} is usual`
        : isPoorOn(typical) &&
          `does not fit the most typical specimens (${someOf(typical.map((i) => names[i]))})`;
    if (!finding) return [];
    const message = `${names[specimen]} ${finding}. Check that it is the same element.`;
    return [check(specimen, 'outlier', message, { others: nearest.slice(0, 1) })];
  });
}

export function fragmentChecks(
  specimens: Specimen[],
  graph: PairGraph,
  fitsWell: (i: number) => boolean,
): Check[] {
  return specimens.flatMap(({ name, fragment }, i) => {
    if (fragment === null) return [];
    const [nearest] = nearestWholes(graph, i);
    const message =
      `${name} is a fragment, with about ${5 * Math.round(20 * fragment)}% of a whole surface, and is most like ${specimens[nearest].name}. ` +
      (fitsWell(i) ? '' : 'It fits none of them well, so look at its pose. ') +
      'It gets only the landmarks that it has, its Procrustes distances are over the overlap, and it is no part of the mean. If nothing is missing, set partial to "never".';
    return [check(i, 'fragment', message, { others: [nearest] })];
  });
}
