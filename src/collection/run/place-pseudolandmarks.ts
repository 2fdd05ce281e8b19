import type { ShapeAnalysis } from '../result.ts';
import { mostTypical, routesThroughNeighbours } from '../routes.ts';
import { carry } from './carry.ts';
import type { Survey } from './survey.ts';

/** Spreads points over the most typical specimen, carries them to every other by consensus, and analyses their shape. */
export async function placePseudolandmarks(survey: Survey, count: number): Promise<ShapeAnalysis> {
  const { session, specimens, graph } = survey;
  const reference = mostTypical(graph);
  const { surfaceId } = specimens[reference];
  const marks = await session.pool.run((tasks) => tasks.layOut(surfaceId, count));
  const routes = new Map(
    specimens.map((_, target) => [target, routesThroughNeighbours(graph, reference, target)]),
  );
  const medians = await carry(survey, 'pseudolandmarks', new Map([[reference, marks]]), routes);
  const points = specimens.map((_, target) => {
    const xyz = new Float64Array(3 * count).fill(NaN);
    medians.get(target)?.forEach(({ position }, slot) => xyz.set(position, 3 * slot));
    return xyz;
  });
  return session.pool.run((tasks) =>
    tasks.analyseShape(points, graph.mirrored, reference, surfaceId, graph.fragments),
  );
}
