import { indices } from '../../numeric/arrays.ts';
import type { DistanceKind } from '../../shape/distance-matrix.ts';
import { compareTile, PairWork, revisePairs, tilesOf } from './compare-pairs.ts';
import { isAbsent, pairsIn, SomePairs, type Pair } from './distances.ts';
import { sidesIn, surveyCollection, type Survey } from './survey.ts';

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
  const work = new PairWork(session, table, kind);
  await work.compute(tilesOf(await work.lacking(wanted)));
  await overrule(survey, wanted);

  const distances = new SomePairs(table.size);
  for (const [i, j] of [...pairsIn(graph.distances), ...wanted]) {
    const distance = table.distance(i, j, 'procrustes');
    if (distance !== null) distances.set(i, j, distance);
  }
  return { ...survey, graph: { ...graph, distances, sideOf: sidesIn(table, distances) } };
}

/** The survey in which every pair of whole specimens lies on the side that the vote gives it. */
export async function withVotedSides(survey: Survey, fragments: Set<number>): Promise<Survey> {
  const { session, table, graph } = survey;
  const overruled = indices(table.size).flatMap((i) =>
    graph.distances
      .partners(i)
      .filter((j) => i < j && !fragments.has(i) && !fragments.has(j) && isOverruled(survey, i, j))
      .map((j): Pair => [i, j]),
  );
  if (overruled.length === 0) return survey;
  await overrule(survey, overruled);
  return surveyCollection(session, table, graph.anchors);
}

const isOverruled = ({ session, table, graph: { mirrored } }: Survey, i: number, j: number): boolean =>
  session.options.settings.mirror === 'auto' && table.side(i, j)?.mirrored === (mirrored[i] === mirrored[j]);

/** Compares those of the pairs that contradict the vote again, on the other side. */
export async function overrule(survey: Survey, pairs: Pair[]): Promise<void> {
  const { session, graph } = survey;
  for (const mirrored of [true, false]) {
    const settings = { ...session.settings(), mirror: mirrored ? 'always' : 'never' } as const;
    await revisePairs(
      survey,
      pairs.filter(
        ([i, j]) => isOverruled(survey, i, j) && mirrored === (graph.mirrored[i] !== graph.mirrored[j]),
      ),
      mirrored ? 'mirrored' : 'unmirrored',
      async (i, j) =>
        (await compareTile(session, { specimen: i, partners: [j] }, session.fullestDistance(), settings)).get(
          j,
        ),
    );
  }
}
