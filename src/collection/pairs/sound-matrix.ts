import { indices } from '../../numeric/arrays.ts';
import { distanceAt, distanceMatrix, pairIndex, type DistanceKind } from '../../shape/distance-matrix.ts';
import type { Analysis } from '../result.ts';
import { fewLeast } from './distances.ts';
import type { Survey } from './survey.ts';

/** So many of a specimen's nearest may stand in for it. */
const STAND_INS = 5;

/**
 * The matrix of one distance when all pairs are compared, with no number that is known to be wrong. A poor fit's
 * distance may be that of a wrong pose, so it goes by way of the nearest neighbour of either that fits them both.
 */
export function soundMatrix(
  { session, table, graph }: Survey,
  kind: DistanceKind,
): Pick<Analysis, 'matrix' | 'estimated' | 'poor'> {
  const measured =
    (kind === 'procrustes' && graph.matrix) ||
    distanceMatrix(table.size, (i, j) =>
      session.hasTransport(i) && session.hasTransport(j) ? (table.distance(i, j, kind) ?? NaN) : NaN,
    );
  const at = (i: number, j: number): number => distanceAt(measured, i, j);
  const wholes = indices(table.size).filter((i) => !graph.fragments.has(i));
  const standIns = indices(table.size).map((i) =>
    fewLeast(wholes, STAND_INS, (j) => (j === i || table.fitsPoorly(i, j) ? Infinity : at(i, j))),
  );
  const [estimated, poor]: number[][] = [[], []];
  const matrix = distanceMatrix(table.size, (i, j) => {
    if (Number.isNaN(at(i, j))) return NaN;
    if (!table.side(i, j)) estimated.push(pairIndex(i, j));
    if (!table.fitsPoorly(i, j)) return at(i, j);
    const [via] = fewLeast([...standIns[i], ...standIns[j]], 1, (k) =>
      table.fitsPoorly(i, k) || table.fitsPoorly(k, j) ? Infinity : Math.min(at(i, k), at(k, j)),
    );
    (via === undefined ? poor : estimated).push(pairIndex(i, j));
    return via === undefined ? at(i, j) : Math.hypot(at(i, via), at(via, j));
  });
  return {
    matrix,
    ...(estimated.length > 0 && { estimated: Uint32Array.from(estimated) }),
    ...(poor.length > 0 && { poor: Uint32Array.from(poor) }),
  };
}
