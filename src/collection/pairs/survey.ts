import { least } from 'd3-array';
import { indices } from '../../numeric/arrays.ts';
import type { Alignment } from '../../pair/alignment.ts';
import { distanceMatrix, type DistanceMatrix } from '../../shape/distance-matrix.ts';
import type { Specimen } from '../result.ts';
import type { Measures, Session } from '../run/session.ts';
import { everyPair, isAbsent, likeTogether, SomePairs, type Distances } from './distances.ts';
import type { PairTable } from './pair-table.ts';
import { consensusFor, type PairGraph } from './routes.ts';
import { consistentSides, type SideVotes } from './sides.ts';

/** A collection whose pairs are compared. */
export interface Survey {
  session: Session;
  specimens: Specimen[];
  measures: Measures[];
  graph: PairGraph;
  /** It may hold more pairs than the graph. */
  table: PairTable;
  /** The order in which to work. With similar specimens side by side, a worker finds most neighbours in its cache. */
  order: number[];
  /** By `pairIndex`: each fragment's alignment with each whole specimen. */
  parts: Map<number, Alignment>;
}

/** Settles each specimen's side by the table's pairs. `anchors` are those of a search for neighbours. */
export function surveyCollection(
  session: Session,
  table: PairTable,
  anchors: number[] | null = null,
): Survey {
  const { specimens, measures } = session;
  const all = indices(specimens.length);
  const fragments = new Set(all.filter((i) => specimens[i].fragment !== null));
  const matrix = anchors ? null : matrixOf(table, fragments);
  const distances = matrix ? everyPair(matrix) : pairsOf(table);
  const sideOf = sidesIn(table, distances);
  return {
    ...{ session, specimens: [...specimens], measures, table },
    graph: {
      ...{ distances, matrix, sideOf, fragments },
      anchors: anchors?.filter((i) => !fragments.has(i)) ?? null,
      consensus: consensusFor(session.settings()),
      mirrored: consistentSides(distances, sideOf),
    },
    order: anchors ? likeTogether(distances) : all,
    parts: new Map(),
  };
}

export const sidesIn =
  (table: PairTable, distances: Distances): SideVotes =>
  (i, j) =>
    isAbsent(distances, i, j) ? null : table.side(i, j);

function pairsOf(table: PairTable): Distances {
  const pairs = new SomePairs(table.size);
  for (const i of indices(table.size))
    for (const j of table.partners(i)) pairs.set(i, j, table.distance(i, j, 'procrustes') ?? Infinity);
  return pairs;
}

/** Two fragments may have nothing in common, so that pair is absent, and goes by way of the whole that is nearest to both. */
function matrixOf(table: PairTable, fragments: Set<number>): DistanceMatrix {
  const wholes = indices(table.size).filter((i) => !fragments.has(i));
  const known = (i: number, j: number): number | null => table.distance(i, j, 'procrustes');
  return distanceMatrix(table.size, (i, j) => {
    const distance =
      known(i, j) ??
      least(wholes.map((via) => Math.hypot(known(i, via) ?? Infinity, known(via, j) ?? Infinity)));
    if (distance === undefined || distance === Infinity) throw new Error('A pair has not been compared.');
    return distance;
  });
}
