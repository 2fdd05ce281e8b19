// A collection without all pairs. The atlas is posed by the pairs that were compared, and its pseudolandmarks fill the matrix.
import { nearestAmong } from '../pairs/analyse.ts';
import { distancesOf, type ComparedPairs } from '../pairs/compared-pairs.ts';
import { distanceAt, pairIndex, type DistanceMatrix } from '../../shape/distance-matrix.ts';
import { indices } from '../../numeric/arrays.ts';
import { fewLeast, isAbsent, pairsIn, type Pair } from '../pairs/distances.ts';
import { anchorsIn } from '../pairs/nearest/anchors.ts';
import { shapeRows } from '../pairs/nearest/shape-distances.ts';
import { PairTable } from '../pairs/pair-table.ts';
import type { CollectionResult } from '../result.ts';
import type { Searched } from '../pairs/compare-nearest.ts';
import { PairWork, tilesOf } from '../pairs/compare-pairs.ts';
import { withPairs } from '../pairs/more-pairs.ts';
import { surveyWithFragments } from '../fragments/place-fragments.ts';
import { buildAtlas } from '../atlas/build-atlas.ts';
import type { Check } from '../checks/check.ts';
import { uncounted } from '../pairs/routes.ts';
import type { Session } from './session.ts';
import { writeGraph } from '../pairs/stored-graph.ts';
import type { Survey } from '../pairs/survey.ts';

export type Findings = Pick<CollectionResult, 'analyses' | 'shape'> & { survey: Survey };

/** Each specimen is last compared with so many of its nearest by pseudolandmarks, which the search may have missed. */
const CHECKED = 3;

/** What follows from a search's pairs. The atlas is fitted whether or not it was asked for. */
export async function analyseNearest(
  found: Survey,
  searched: Searched,
  corrected: Check[],
): Promise<Findings> {
  const { session } = found;
  const shape = await buildAtlas(found, corrected);

  const placed = uncounted(found.graph);
  const advance = session.begin('analyse', 2);
  const rows = shapeRows(shape);
  const matrix = await session.pool.run((tasks) => tasks.rowDistances(rows));
  advance();
  const survey = await withChecks({ ...found, graph: { ...found.graph, matrix } }, matrix, searched);
  advance(0);
  const { mds, tree } = await session.pool.run((tasks) => tasks.analyseDistances(matrix, placed));
  advance();

  const compared = comparedIn(survey);
  const all = indices(matrix.size);
  const counted = all.filter((i) => !placed.has(i));
  const poor = Uint32Array.from(
    pairsIn(survey.graph.distances).filter((pair) => survey.table.fitsPoorly(...pair)),
    (pair) => pairIndex(...pair),
  );
  const known = { matrix, compared, ...(poor.length > 0 && { poor }) };
  const nearest = all.map(nearestAmong(known, counted.length > 1 ? counted : all));
  return {
    survey,
    analyses: [{ kind: 'procrustes', ...known, mds, tree, nearest }],
    shape: session.options.pseudolandmarks > 0 ? shape : null,
  };
}

/** The survey of a finished result, from the pairs that it lists. The session has the result's specimens. */
export async function surveyAgain(session: Session, result: CollectionResult): Promise<Survey> {
  const all = indices(session.specimens.length);
  const distances = distancesOf(result.analyses[0]);
  const isWhole = (i: number): boolean => result.specimens[i].fragment === null;
  const anchors = anchorsIn(distances, all.filter(isWhole));
  const pairs = [
    ...pairsIn(distances).filter((pair) => pair.every(isWhole)),
    ...all.flatMap((i) => anchors.map((anchor): Pair => [i, anchor])),
  ];
  const work = new PairWork(session, new PairTable(all.length, true));
  await work.compute(tilesOf(await work.lacking(pairs)));
  const survey = await surveyWithFragments(session, work.table, anchors);
  return {
    ...survey,
    graph: { ...survey.graph, mirrored: result.mirrored, matrix: result.analyses[0].matrix },
  };
}

/** Adds the pairs that the pseudolandmarks call for, and keeps the whole search for later runs. */
async function withChecks(survey: Survey, matrix: DistanceMatrix, searched: Searched): Promise<Survey> {
  const { session, graph, order } = survey;
  const { earlier } = searched;
  const wholes = order.filter((i) => !graph.fragments.has(i));
  const fresh = wholes
    .filter((i) => !earlier?.intact.has(i))
    .flatMap((i) =>
      fewLeast(wholes, CHECKED, (j) => (j === i ? Infinity : distanceAt(matrix, i, j))).map((j): Pair => [
        i,
        j,
      ]),
    );
  const checks = [...(earlier?.checks ?? []), ...fresh].filter((pair) => isAbsent(graph.distances, ...pair));
  const checked = await withPairs(survey, checks, session.fullestDistance());
  if (!earlier?.isCurrent) await writeGraph(session, { ...searched, checks });
  return checked;
}

function comparedIn({ session, graph, table }: Survey): ComparedPairs {
  const pairs = pairsIn(graph.distances);
  const transport = ([i, j]: Pair): number =>
    (session.hasTransport(i) && session.hasTransport(j) && !table.fitsPoorly(i, j)
      ? table.distance(i, j, 'transport')
      : null) ?? NaN;
  return {
    a: Uint32Array.from(pairs, ([i]) => i),
    b: Uint32Array.from(pairs, ([, j]) => j),
    procrustes: Float64Array.from(pairs, ([i, j]) => graph.distances.at(i, j)),
    transport: session.fullestDistance() === 'transport' ? Float64Array.from(pairs, transport) : null,
  };
}
