import { group } from 'd3-array';
import { joined } from '../../numeric/joined.ts';
import { markCount, selectMarks, type PackedMarks } from './marks.ts';
import type { Route } from '../pairs/routes.ts';
import type { Consensus, PointBatch, PointKind, Target } from './point-tasks.ts';
import { readAlignments, type Pair } from '../pairs/stored-pairs.ts';
import type { Survey } from '../pairs/survey.ts';

/**
 * Carries marks from the specimens that have them to each target along its routes, and takes the
 * median for each slot. The first leg of a route is shared by all targets, so it is done once.
 */
export async function carry(
  survey: Survey,
  kind: PointKind,
  origins: Map<number, PackedMarks>,
  routesTo: Map<number, Route[]>,
): Promise<Map<number, Map<number, Consensus>>> {
  const { session, specimens, graph, order } = survey;
  const firstLegs = new Map<number, Set<number>>();
  const pairs: Pair[] = [];
  for (const [target, routes] of routesTo) {
    for (const { from, via } of routes) {
      if (via !== from) firstLegs.set(via, (firstLegs.get(via) ?? new Set<number>()).add(from));
      pairs.push([from, via], [via, target]);
    }
  }
  const alignmentOf = await readAlignments(survey, pairs);
  const batch = (from: number, to: number, marks: PackedMarks, isFirstLeg: boolean): PointBatch => ({
    surfaceId: specimens[from].surfaceId,
    alignment: from === to ? null : alignmentOf(from, to),
    detail: graph.consensus[isFirstLeg ? 'firstLeg' : 'lastLeg'],
    marks,
  });
  const advance = session.begin(kind, firstLegs.size + routesTo.size);

  // marksOn[via].get(from) holds the marks of `from` as they lie on `via`.
  const marksOn = specimens.map(() => new Map<number, PackedMarks>());
  for (const [origin, marks] of origins) marksOn[origin].set(origin, marks);
  const marksAlong = ({ from, via, slots }: Route): PackedMarks =>
    selectMarks(marksOn[via].get(from) ?? new Float64Array(), slots);
  await session.pool.each(firstLegs, async ([via, starts]) => {
    const batches = [...starts].map((from) => batch(from, via, marksAlong({ from, via: from }), true));
    const arrived = await session.pool.run((tasks) => tasks.forward(specimens[via].surfaceId, batches, kind));
    [...starts].forEach((from, k) => marksOn[via].set(from, arrived[k]));
    advance();
  });

  const medians = new Map<number, Map<number, Consensus>>();
  await session.pool.each(order, async (index) => {
    const routes = routesTo.get(index);
    if (!routes) return;
    const batches = [
      ...group(
        routes,
        ({ via }) => via,
        ({ from, via }) => from === via,
      ),
    ].flatMap(([via, legs]) =>
      [...legs].map(([isFirstLeg, along]) => {
        const marks = along.map(marksAlong);
        const weights = along.flatMap(({ weight = 1 }, k) =>
          new Array<number>(markCount(marks[k])).fill(weight),
        );
        return { ...batch(via, index, joined(Float64Array, marks), isFirstLeg), weights };
      }),
    );
    const target = await targetOf(survey, index);
    medians.set(index, await session.pool.run((tasks) => tasks.settle(target, batches, kind)));
    advance();
  });
  return medians;
}

export async function targetOf({ specimens, session }: Survey, index: number): Promise<Target> {
  const { surfaceId, fileName, reduced } = specimens[index];
  return { surfaceId, file: reduced ? { fileName, content: await session.files[index].read() } : null };
}
