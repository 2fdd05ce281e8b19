import type { DistanceKind } from '../../shape/distance-matrix.ts';
import { isAbsent, pairsIn, SomePairs, type Pair } from './distances.ts';
import { PairWork, tilesOf } from './compare-pairs.ts';
import { sidesIn, type Survey } from '../run/survey.ts';

/**
 * The survey with these pairs compared too, and with the same sides. A pair that fails, or that has a fragment,
 * stays absent. When all pairs are compared there is nothing to do.
 */
export async function withPairs(
  survey: Survey,
  pairs: Pair[],
  kind: DistanceKind = 'procrustes',
): Promise<Survey> {
  const { session, graph, table } = survey;
  const wanted = pairs.filter(
    (pair) => isAbsent(graph.distances, ...pair) && !pair.some((i) => graph.fragments.has(i)),
  );
  if (wanted.length === 0) return survey;
  const members = session.members();
  const work = new PairWork(session, table, kind);
  await work.compute(tilesOf(await work.lacking(wanted.map(([i, j]) => [members[i], members[j]]))));

  const distances = new SomePairs(members.length);
  for (const [i, j] of [...pairsIn(graph.distances), ...wanted]) {
    const distance = table.distance(members[i], members[j], 'procrustes');
    if (distance !== null) distances.set(i, j, distance);
  }
  return { ...survey, graph: { ...graph, distances, sideOf: sidesIn(table, members, distances) } };
}

/** The survey in which every whole specimen is compared with these, so that their points reach all by consensus. */
export const compareWithAll = (survey: Survey, specimens: number[]): Promise<Survey> =>
  withPairs(
    survey,
    survey.order.flatMap((i) => specimens.map((j): Pair => [i, j])),
  );
