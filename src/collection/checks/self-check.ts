import { median } from 'd3-array';
import { specimensWith, type Check } from './check.ts';
import { COPIES_WITHIN, duplicateChecks } from './duplicates.ts';
import { fragmentChecks, outlierChecks } from './fits.ts';
import { shaftChecks, type ShaftEnd } from './shaft-length.ts';
import { REMOTE, stretchCheck } from './slice-spacing.ts';
import { manyDoubtfulPairs, sideChecks, SIDES_IN_DOUBT } from './sides.ts';
import { unitChecks } from './units.ts';
import { pairIndex } from '../../shape/distance-matrix.ts';
import { indices } from '../../numeric/arrays.ts';
import { extraSurfaceChecks } from './extra-surface.ts';
import { hubsAmong, mostTypical, nearestWholes } from '../pairs/routes.ts';
import { readAlignments, readFits, type Pair } from '../pairs/stored-pairs.ts';
import type { Survey } from '../pairs/survey.ts';

/** How many of a specimen's nearest are tried as its copies, and for a fit. */
const NEAREST = 2;
/** How many of the most typical specimens are tried for a fit. */
const TYPICAL = 3;

/** What is worth a look among the surfaces. */
export async function checkSurfaces(survey: Survey): Promise<Check[]> {
  const { specimens, graph, measures, parts } = survey;
  const names = specimens.map(({ name }) => name);
  const duplicates = duplicateChecks(specimens, await findCopies(survey));
  const { larger, others } = await findOutliers(survey, duplicates);
  const misfits = [...larger, ...others];
  const stretched = without(larger, await findStretched(survey, duplicates));
  const odd = specimensWith([...misfits, ...stretched], 'outlier', 'slice-spacing');
  return [
    ...misfits,
    ...stretched,
    ...(await checkShafts(survey, odd)),
    ...duplicates,
    ...fragmentChecks(specimens, graph, (i) =>
      specimens.some((_, j) => j !== i && parts.get(pairIndex(i, j))?.fit.verdict === 'good'),
    ),
    ...unitChecks(
      names,
      measures.map(({ size }) => size),
      graph.distances,
    ),
    ...checkSides(survey, specimensWith(misfits, 'outlier')),
  ];
}

async function findCopies(survey: Survey): Promise<Pair[]> {
  const { session, specimens, graph, order } = survey;
  const firstWithKey = new Map(specimens.map(({ key }, i) => [key, i] as const).reverse());
  const copies = specimens.map(({ key }, i): Pair => [firstWithKey.get(key) ?? i, i]);
  const suspects = new Map<string, Pair>();
  for (const i of order.filter((i) => !graph.fragments.has(i))) {
    for (const j of nearestWholes(graph, i)
      .filter((j) => specimens[j].key !== specimens[i].key)
      .slice(0, NEAREST)) {
      const pair: Pair = [Math.min(i, j), Math.max(i, j)];
      if (graph.distances.at(i, j) < COPIES_WITHIN) suspects.set(pair.join(), pair);
    }
  }
  const alignmentOf = await readAlignments(survey, [...suspects.values()]);
  await session.pool.each(suspects.values(), async ([i, j]) => {
    const [a, b] = [specimens[i].surfaceId, specimens[j].surfaceId];
    if (await session.pool.run((tasks) => tasks.isCopy(a, b, alignmentOf(i, j)))) copies.push([i, j]);
  });
  return copies;
}

/** Extra surface explains all else that is odd about a specimen. */
const without = (larger: Check[], checks: Check[]): Check[] =>
  checks.filter(({ specimen }) => !larger.some((check) => check.specimen === specimen));

async function findOutliers(
  survey: Survey,
  duplicates: Check[],
): Promise<Record<'larger' | 'others', Check[]>> {
  const { specimens, graph, order } = survey;
  const twins = new Map(duplicates.map(({ specimen, others }) => [specimen, others]));
  const wholes = order.filter((i) => !graph.fragments.has(i));
  const typical = hubsAmong(
    graph,
    wholes.toSorted((i, j) => i - j),
  ).slice(0, TYPICAL);
  const peers = wholes
    .map((specimen) => {
      const isOther = (i: number): boolean => i !== specimen && !twins.get(specimen)?.includes(i);
      return {
        specimen,
        nearest: nearestWholes(graph, specimen).filter(isOther).slice(0, NEAREST),
        typical: typical.filter(isOther),
      };
    })
    .filter(({ nearest }) => nearest.length > 0);
  const pairs = peers.flatMap(({ specimen, nearest, typical }) =>
    [...nearest, ...typical].map((other): Pair => [specimen, other]),
  );
  const fitOf = await readFits(survey, pairs);
  const larger = await extraSurfaceChecks(survey, peers, fitOf);
  const names = specimens.map(({ name }) => name);
  return { larger, others: without(larger, outlierChecks(names, graph, peers, fitOf)) };
}

async function findStretched(survey: Survey, duplicates: Check[]): Promise<Check[]> {
  const { session, specimens, graph } = survey;
  const twins = new Map(duplicates.map(({ specimen, others }) => [specimen, others]));
  const wholes = indices(specimens.length)
    .filter((i) => !graph.fragments.has(i))
    .map((i) => ({
      i,
      nearest: nearestWholes(graph, i)
        .filter((j) => !twins.get(i)?.includes(j))
        .slice(0, TYPICAL),
    }))
    .filter(({ nearest }) => nearest.length === TYPICAL);
  const gapOf = ({ i, nearest }: (typeof wholes)[number]): number => graph.distances.at(i, nearest[0]);
  const usual = median(wholes, gapOf) ?? 0;
  const remote = wholes.filter((one) => gapOf(one) > REMOTE * usual);
  const alignmentOf = await readAlignments(
    survey,
    remote.flatMap(({ i, nearest }) => nearest.map((j): Pair => [i, j])),
  );
  const checks: Check[] = [];
  await session.pool.each(remote, async ({ i, nearest }) => {
    const beside = nearest.map((j) =>
      session.pool.run((tasks) =>
        tasks.stretches(specimens[i].surfaceId, specimens[j].surfaceId, alignmentOf(i, j)),
      ),
    );
    checks.push(...stretchCheck(i, specimens[i].name, await Promise.all(beside)));
  });
  return checks;
}

/** Only if the most typical specimen is a cut shaft. */
async function checkShafts(survey: Survey, odd: Set<number>): Promise<Check[]> {
  const { session, specimens, graph } = survey;
  const reference = mostTypical(graph);
  const { surfaceId } = specimens[reference];
  if (!(await session.pool.run((tasks) => tasks.hasFlatEnd(surfaceId)))) return [];
  const others = nearestWholes(graph, reference).filter((i) => !odd.has(i));
  const alignmentOf = await readAlignments(
    survey,
    others.map((i) => [i, reference]),
  );
  const ends: [number, ShaftEnd][] = [];
  await session.pool.each([reference, ...others], async (i) => {
    const alignment = i === reference ? null : alignmentOf(i, reference);
    const end = await session.pool.run((tasks) =>
      tasks.shaftEnd(specimens[i].surfaceId, surfaceId, alignment),
    );
    if (end) ends.push([i, end]);
  });
  return shaftChecks(
    specimens.map(({ name }) => name),
    new Map(ends.sort(([i], [j]) => i - j)),
  );
}

/** A specimen that fits no other has no side to speak of. */
function checkSides({ session, specimens, graph }: Survey, outliers: Set<number>): Check[] {
  const members = indices(specimens.length).filter((i) => !outliers.has(i));
  const many = manyDoubtfulPairs(
    graph,
    members.filter((i) => !graph.fragments.has(i)),
  );
  if (!many)
    return sideChecks(
      specimens.map(({ name }) => name),
      graph,
      members,
    );
  session.warn(
    session.options.settings.mirror === 'always'
      ? 'Three specimens cannot all be mirror images of each other, so sides, poses and carried points are unreliable. Set mirror to "auto".'
      : `${SIDES_IN_DOUBT} for ${many.doubtful} of ${many.total} pairs. If the surfaces are nearly symmetric, or all of one side, set mirror to "never".`,
  );
  return [];
}
