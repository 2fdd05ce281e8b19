import type { ShapeAnalysis } from '../result.ts';
import { mostTypical, routesThroughNeighbours, type Route } from '../routes.ts';
import { carry } from './carry.ts';
import type { Survey } from './survey.ts';

/** Spreads points over the most typical specimen, carries them to every other by consensus, and analyses their shape. */
export async function placePseudolandmarks(survey: Survey, count: number): Promise<ShapeAnalysis> {
  const { session, specimens, graph } = survey;
  const reference = mostTypical(graph);
  const { surfaceId } = specimens[reference];
  const medians = await carryFrom(survey, reference, count, routesFrom(survey, reference));
  const points = specimens.map((_, target) => {
    const xyz = new Float64Array(3 * count).fill(NaN);
    medians.get(target)?.forEach(({ position }, slot) => xyz.set(position, 3 * slot));
    return xyz;
  });
  return session.pool.run((tasks) =>
    tasks.analyseShape(points, graph.mirrored, reference, surfaceId, graph.fragments),
  );
}

/** Puts in the store the first legs that end on these specimens. */
export async function sendPseudolandmarks(survey: Survey, count: number, specimens: number[]): Promise<void> {
  const from = mostTypical(survey.graph);
  const used = new Set([...routesFrom(survey, from).values()].flat().map(({ via }) => via));
  const vias = specimens.filter((via) => used.has(via));
  await carryFrom(survey, from, count, new Map(vias.map((via) => [via, [{ from, via }]])));
}

const routesFrom = ({ specimens, graph }: Survey, reference: number): Map<number, Route[]> =>
  new Map(specimens.map((_, target) => [target, routesThroughNeighbours(graph, reference, target)]));

async function carryFrom(survey: Survey, reference: number, count: number, routes: Map<number, Route[]>): ReturnType<typeof carry> {
  const { surfaceId } = survey.specimens[reference];
  const marks = await survey.session.pool.run((tasks) => tasks.layOut(surfaceId, count));
  return carry(survey, 'pseudolandmarks', new Map([[reference, marks]]), routes);
}
