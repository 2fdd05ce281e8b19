import { median } from 'd3-array';
import type { Alignment } from '../../pair/alignment.ts';
import { pairIndex } from '../../shape/distance-matrix.ts';
import { indices } from '../../numeric/arrays.ts';
import { isAbsent } from '../pairs/distances.ts';
import { walkRounds, type Terrain } from '../pairs/nearest/walk.ts';
import type { PairTable } from '../pairs/pair-table.ts';
import { nearestWholes } from '../pairs/routes.ts';
import { findFragments, type Fragment } from './find-fragments.ts';
import { withPairs, withVotedSides } from '../pairs/more-pairs.ts';
import { workerFailure } from '../problems.ts';
import type { Session } from '../run/session.ts';
import { readAlignments, storeOutcomes, visitStoredPairs, type Pair } from '../pairs/stored-pairs.ts';
import { surveyCollection, type Survey } from '../pairs/survey.ts';

const PAIRS_A_TASK = 6;

type WithPartners = Fragment & { partners: number[] };

export async function surveyWithFragments(
  session: Session,
  table: PairTable,
  anchors?: number[],
): Promise<Survey> {
  const asWholes = surveyCollection(session, table, anchors);
  const fragments = await findFragments(asWholes);
  const broken = new Set(fragments.map(({ specimen }) => specimen));
  return placeFragments(await withVotedSides(asWholes, broken), fragments);
}

/**
 * Lays each fragment on every whole specimen, or without all pairs on the anchors and on those most like it. Surveys
 * the collection again with those pairs in place of the ones that took it for a whole. A pair of two fragments becomes absent.
 */
async function placeFragments(survey: Survey, fragments: Fragment[]): Promise<Survey> {
  if (fragments.length === 0) return survey;
  const { session, specimens, table, graph } = survey;
  const broken = new Set(fragments.map(({ specimen }) => specimen));
  const wholes = indices(specimens.length).filter((i) => !broken.has(i));
  const anchors = graph.anchors?.filter((i) => !broken.has(i));
  const parts = anchors
    ? await walkFromAnchors(survey, fragments, anchors)
    : await layOnWholes(
        survey,
        fragments.map((fragment) => ({ ...fragment, partners: wholes })),
      );
  for (const { specimen } of fragments) {
    const shares = wholes.flatMap((whole) => {
      const alignment = parts.get(pairIndex(specimen, whole));
      if (alignment) table.set(specimen, whole, alignment, null);
      else if (anchors) table.delete(specimen, whole);
      return alignment?.part?.ofWhole ?? [];
    });
    session.specimens[specimen] = { ...specimens[specimen], fragment: median(shares) ?? 0 };
    for (const other of fragments) {
      if (specimens[other.specimen].key !== specimens[specimen].key) table.delete(specimen, other.specimen);
    }
  }
  return { ...surveyCollection(session, table, anchors), parts };
}

async function walkFromAnchors(
  survey: Survey,
  fragments: Fragment[],
  anchors: number[],
): Promise<Map<number, Alignment>> {
  const broken = new Set(fragments.map(({ specimen }) => specimen));
  const terrain: Terrain = {
    candidates: indices(survey.specimens.length).filter((i) => !broken.has(i)),
    neighboursOf: (i) => nearestWholes(survey.graph, i).filter((j) => !broken.has(j)),
    between: (i, j) => survey.graph.distances.at(i, j),
  };
  const parts = new Map<number, Alignment>();
  let walks = fragments.map((fragment) => {
    const tried = new Map<number, Alignment | null>();
    return {
      ...fragment,
      partners: [fragment.anchor, ...anchors],
      tried,
      rounds: walkRounds(tried, terrain),
    };
  });
  while (walks.length > 0) {
    for (const [at, alignment] of await layOnWholes(survey, walks)) parts.set(at, alignment);
    for (const { specimen, partners, tried } of walks)
      for (const whole of partners) tried.set(whole, parts.get(pairIndex(specimen, whole)) ?? null);
    walks = walks.flatMap((walk) => {
      const { done, value } = walk.rounds.next();
      return done ? [] : { ...walk, partners: value };
    });
  }
  return parts;
}

/** By `pairIndex`. A pair that fails is not among them, and with all pairs keeps its alignment as two wholes. */
async function layOnWholes(survey: Survey, fragments: WithPartners[]): Promise<Map<number, Alignment>> {
  const { session, specimens } = survey;
  const guides = (some: WithPartners[]): Pair[] =>
    some.flatMap(({ anchor, partners }) => partners.map((whole): Pair => [anchor, whole]));
  const { distances } = (await withPairs(survey, guides(fragments))).graph;
  const parts = new Map<number, Alignment>();
  const tiles: WithPartners[] = [];
  for (const fragment of fragments) {
    const { specimen, anchor, alignment } = fragment;
    const wholes = new Set(fragment.partners.filter((whole) => !isAbsent(distances, anchor, whole)));
    await visitStoredPairs(
      session,
      `part-via-${specimens[anchor].key}`,
      specimens.entries(),
      (i, j, stored) => {
        if (i === specimen && wholes.has(j)) parts.set(pairIndex(i, j), stored.alignment);
      },
    );
    parts.set(pairIndex(specimen, anchor), alignment);
    const missing = [...wholes].filter((whole) => !parts.has(pairIndex(specimen, whole)));
    while (missing.length > 0) tiles.push({ ...fragment, partners: missing.splice(0, PAIRS_A_TASK) });
  }
  if (tiles.length === 0) return parts;

  const alignmentOf = await readAlignments(survey, guides(tiles));
  const options = { settings: { ...session.settings(), partial: 'a' as const }, transport: false };
  const advance = session.begin('fragments', tiles.length);
  await session.pool.each(tiles, async ({ specimen, anchor, alignment, partners }) => {
    const onAnchor = { surfaceId: specimens[anchor].surfaceId, alignment };
    const others = partners.map((whole) => ({
      surfaceId: specimens[whole].surfaceId,
      alignment: alignmentOf(anchor, whole),
    }));
    const outcomes = await session.pool
      .run((tasks) => tasks.compareVia(specimens[specimen].surfaceId, onAnchor, others, options))
      .catch((error: unknown) => partners.map(() => ({ cause: workerFailure(error) })));
    await storeOutcomes(
      session,
      `part-via-${specimens[anchor].key}`,
      specimens[specimen].key,
      partners.map((whole, k) => [specimens[whole].key, outcomes[k]]),
    );
    outcomes.forEach((outcome, k) => {
      if ('alignment' in outcome) parts.set(pairIndex(specimen, partners[k]), outcome.alignment);
    });
    advance();
  });
  return parts;
}
