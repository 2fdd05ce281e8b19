// A collection without all pairs. The pseudolandmarks go along the pairs that were compared, and fill the matrix.
import { nearestAmong } from './analyse.ts';
import { distancesOf, type ComparedPairs } from './compared-pairs.ts';
import { distanceAt, type DistanceMatrix } from '../../shape/distance-matrix.ts';
import { indices } from '../../numeric/arrays.ts';
import { fewLeast, isAbsent, pairsIn, type Pair } from './distances.ts';
import { anchorsIn } from './nearest/anchors.ts';
import { shapeRows } from './nearest/shape-distances.ts';
import { PairTable } from './pair-table.ts';
import { pseudolandmarkCounts } from '../atlas/pseudolandmarks.ts';
import type { CollectionResult } from '../result.ts';
import { shareOf, wholeRun, type Shard } from './schedule.ts';
import { compareNearest, type Searched } from './compare-nearest.ts';
import { PairWork, tilesOf } from './compare-pairs.ts';
import { withPairs } from './more-pairs.ts';
import { surveyWithFragments } from '../fragments/place-fragments.ts';
import { placePseudolandmarks, carryPseudolandmarks } from '../atlas/place-pseudolandmarks.ts';
import type { Session } from '../run/session.ts';
import { writeGraph } from '../store/stored-graph.ts';
import { surveyCollection, type Findings, type Survey } from '../run/survey.ts';

/** Each specimen is last compared with so many of its nearest by pseudolandmarks, which the search may have missed. */
const CHECKED = 3;

const countFor = ({ options }: Session): number => options.pseudolandmarks || pseudolandmarkCounts.usual;

export async function studyNearest(session: Session): Promise<Findings> {
  const searched = await compareNearest(session, wholeRun);
  const found = await surveyWithFragments(session, searched.table, searched.anchors);
  const shape = await placePseudolandmarks(found, countFor(session));

  const { fragments } = found.graph;
  const advance = session.begin('analyse', 2);
  const rows = shapeRows(shape);
  const matrix = await session.pool.run((tasks) => tasks.rowDistances(rows));
  advance();
  const survey = await withChecks({ ...found, graph: { ...found.graph, matrix } }, matrix, searched);
  advance(0);
  const { mds, tree } = await session.pool.run((tasks) => tasks.analyseDistances(matrix, fragments));
  advance();

  const compared = comparedIn(survey);
  const all = indices(matrix.size);
  const wholes = all.filter((i) => !fragments.has(i));
  const nearest = all.map(nearestAmong({ matrix, compared }, wholes.length > 1 ? wholes : all));
  return {
    survey,
    analyses: [{ kind: 'procrustes', matrix, mds, tree, nearest, compared }],
    shape: session.options.pseudolandmarks > 0 ? shape : null,
  };
}

/** The rounds that are left. The last one carries the pseudolandmarks. */
export async function shardNearest(session: Session, shard: Shard): Promise<number> {
  const { table, anchors, roundsLeft } = await compareNearest(session, shard);
  if (roundsLeft > 0) return roundsLeft;
  const survey = surveyCollection(session, table, anchors);
  await carryPseudolandmarks(survey, countFor(session), shareOf(survey.order, shard));
  return 0;
}

/** The survey of a finished result, from the pairs that it lists. The session has the result's specimens. */
export async function surveyAgain(session: Session, result: CollectionResult): Promise<Survey> {
  const members = session.members();
  const distances = distancesOf(result.analyses[0]);
  const isWhole = (i: number): boolean => result.specimens[i].fragment === null;
  const anchors = anchorsIn(distances, indices(members.length).filter(isWhole));
  const pairs = [
    ...pairsIn(distances).filter((pair) => pair.every(isWhole)),
    ...indices(members.length).flatMap((i) => anchors.map((anchor): Pair => [i, anchor])),
  ];
  const work = new PairWork(session, new PairTable(session.files.length, true));
  await work.compute(tilesOf(await work.lacking(pairs.map(([i, j]) => [members[i], members[j]]))));
  const survey = await surveyWithFragments(
    session,
    work.table,
    anchors.map((i) => members[i]),
  );
  return {
    ...survey,
    graph: { ...survey.graph, mirrored: result.mirrored, matrix: result.analyses[0].matrix },
  };
}

/** Adds the pairs that the pseudolandmarks call for, and keeps the whole search for later runs. */
async function withChecks(survey: Survey, matrix: DistanceMatrix, searched: Searched): Promise<Survey> {
  const { session, graph, order } = survey;
  const { earlier } = searched;
  const members = session.members();
  const placeOf = new Map(members.map((index, i) => [index, i]));
  const wholes = order.filter((i) => !graph.fragments.has(i));
  const fresh = wholes
    .filter((i) => !earlier?.intact.has(members[i]))
    .flatMap((i) =>
      fewLeast(wholes, CHECKED, (j) => (j === i ? Infinity : distanceAt(matrix, i, j))).map((j): Pair => [
        i,
        j,
      ]),
    );
  const kept = (earlier?.checks ?? []).map((pair) => pair.map((index) => placeOf.get(index)) as Pair);
  const checks = [...kept, ...fresh].filter((pair) => isAbsent(graph.distances, ...pair));
  const checked = await withPairs(survey, checks, session.fullestDistance());
  if (!earlier?.isCurrent)
    await writeGraph(session, { ...searched, checks: checks.map(([i, j]) => [members[i], members[j]]) });
  return checked;
}

function comparedIn({ session, graph, table }: Survey): ComparedPairs {
  const members = session.members();
  const pairs = pairsIn(graph.distances);
  const transport = ([i, j]: Pair): number => table.distance(members[i], members[j], 'transport') ?? NaN;
  return {
    a: Uint32Array.from(pairs, ([i]) => i),
    b: Uint32Array.from(pairs, ([, j]) => j),
    procrustes: Float64Array.from(pairs, ([i, j]) => graph.distances.at(i, j)),
    transport: session.fullestDistance() === 'transport' ? Float64Array.from(pairs, transport) : null,
  };
}
