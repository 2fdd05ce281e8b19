import { least } from 'd3-array';
import type { Alignment } from '../../pair/alignment.ts';
import type { Fit } from '../../pair/verdict.ts';
import { distanceMatrix, type DistanceKind, type DistanceMatrix } from '../../shape/distance-matrix.ts';
import { indices } from '../../numeric/arrays.ts';
import { everyPair, isAbsent, likeTogether, SomePairs, type Distances } from '../pairs/distances.ts';
import type { PairTable } from '../pairs/pair-table.ts';
import type { Analysis, CollectionResult, Specimen } from '../result.ts';
import { consensusFor, type PairGraph } from '../pairs/routes.ts';
import { consistentSides, type PairSides } from '../pairs/sides.ts';
import type { SourceFile } from '../intake/source-file.ts';
import type { Measures, Session } from './session.ts';

/** A collection whose pairs are compared. From here on, specimens are numbered without those left out. */
export interface Survey {
  session: Session;
  specimens: Specimen[];
  measures: Measures[];
  files: SourceFile[];
  graph: PairGraph;
  /** In the session's numbering. It may hold more pairs than the graph. */
  table: PairTable;
  /** The order in which to work. With similar specimens side by side, a worker finds most neighbours in its cache. */
  order: number[];
  /** By `pairIndex`: each fragment's alignment with each whole specimen, and the fits that have been looked up. */
  parts: Map<number, Alignment>;
  fits: Map<number, Fit>;
}

export type Findings = Pick<CollectionResult, 'analyses' | 'shape'> & { survey: Survey };

/** Numbers the specimens that are left, and settles each one's side. `anchors` are those of a search for neighbours. */
export function surveyCollection(
  session: Session,
  table: PairTable,
  anchors: number[] | null = null,
): Survey {
  const members = session.members();
  const prepared = members.flatMap((index) => session.ready.get(index) ?? []);
  const fragments = new Set(indices(members.length).filter((i) => prepared[i].fragment !== null));
  const matrix = anchors ? null : matrixOf(table, 'procrustes', members, fragments);
  const distances = matrix ? everyPair(matrix) : pairsOf(table, members);
  const sideOf = sidesIn(table, members, distances);
  return {
    session,
    specimens: prepared,
    measures: members.flatMap((index) => session.measures.get(index) ?? []),
    files: members.map((index) => session.files[index]),
    graph: {
      distances,
      matrix,
      anchors: anchors?.map((index) => members.indexOf(index)).filter((i) => !fragments.has(i)) ?? null,
      sideOf,
      fragments,
      consensus: consensusFor(session.settings()),
      mirrored: consistentSides(distances, sideOf),
    },
    table,
    order: anchors ? likeTogether(distances) : indices(members.length),
    parts: new Map(),
    fits: new Map(),
  };
}

export const sidesIn =
  (table: PairTable, members: number[], distances: Distances): PairSides =>
  (i, j) =>
    isAbsent(distances, i, j) ? null : table.side(members[i], members[j]);

function pairsOf(table: PairTable, members: number[]): Distances {
  const placeOf = new Map(members.map((index, i) => [index, i]));
  const pairs = new SomePairs(members.length);
  members.forEach((index, i) => {
    for (const partner of table.partners(index)) {
      const j = placeOf.get(partner);
      if (j !== undefined) pairs.set(i, j, table.distance(index, partner, 'procrustes') ?? Infinity);
    }
  });
  return pairs;
}

/** Analyses the matrix of each distance, when all pairs are compared. */
export function analyse({ session, graph, table }: Survey): Promise<Analysis[]> {
  const kinds = session.distances();
  const advance = session.begin('analyse', kinds.length);
  return Promise.all(
    kinds.map(async (kind) => {
      const matrix =
        (kind === 'procrustes' && graph.matrix) || matrixOf(table, kind, session.members(), graph.fragments);
      const analysis = await session.pool.run((tasks) => tasks.analyseDistances(matrix, graph.fragments));
      advance();
      return { kind, matrix, ...analysis };
    }),
  );
}

/**
 * The distances among `members`, renumbered from 0. Two fragments may have nothing in common, so that pair is
 * absent, and is estimated by way of the whole specimen that is nearest to both.
 */
function matrixOf(
  table: PairTable,
  kind: DistanceKind,
  members: number[],
  fragments: Set<number>,
): DistanceMatrix {
  const wholes = indices(members.length).filter((i) => !fragments.has(i));
  const known = (i: number, j: number): number | null => table.distance(members[i], members[j], kind);
  return distanceMatrix(members.length, (i, j) => {
    const distance =
      known(i, j) ??
      least(wholes.map((via) => Math.hypot(known(i, via) ?? Infinity, known(via, j) ?? Infinity)));
    if (distance === undefined || distance === Infinity) throw new Error('A pair has not been compared.');
    return distance;
  });
}
