import type { ShapeAnalysis } from '../result.ts';
import { lightened, mostTypical, routesThroughNeighbours, uncounted } from '../pairs/routes.ts';
import { carry } from '../landmarks/carry.ts';
import type { Survey } from '../pairs/survey.ts';

/** Spreads points over the most typical specimen, carries them to every other by consensus, and analyses their shape. */
export async function placePseudolandmarks(survey: Survey, count: number): Promise<ShapeAnalysis> {
  const { session, specimens, graph } = survey;
  const reference = mostTypical(graph);
  const { surfaceId } = specimens[reference];
  const medians = await carryPseudolandmarks(survey, count, survey.order);
  const points = specimens.map((_, target) => {
    const xyz = new Float64Array(3 * count).fill(NaN);
    medians.get(target)?.forEach(({ position }, slot) => xyz.set(position, 3 * slot));
    return xyz;
  });
  return session.pool.run((tasks) =>
    tasks.analyseShape(points, graph.mirrored, reference, surfaceId, uncounted(graph)),
  );
}

/** Carries the points to some specimens. What is carried stays in the store, which is all that a shard wants. */
export async function carryPseudolandmarks(
  survey: Survey,
  count: number,
  targets: number[],
): ReturnType<typeof carry> {
  const { session, specimens } = survey;
  const graph = survey.graph.anchors
    ? { ...survey.graph, consensus: lightened(survey.graph.consensus) }
    : survey.graph;
  const reference = mostTypical(graph);
  const marks = await session.pool.run((tasks) => tasks.layOut(specimens[reference].surfaceId, count));
  const routes = new Map(
    targets.map((target) => [target, routesThroughNeighbours(graph, reference, target)]),
  );
  return carry({ ...survey, graph }, 'pseudolandmarks', new Map([[reference, marks]]), routes);
}
