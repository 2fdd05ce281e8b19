import { median } from 'd3-array';
import type { Alignment } from '../../pipeline/alignment.ts';
import { indices, pairIndex } from '../distance-matrix.ts';
import type { PairTable } from '../pair-table.ts';
import type { Fragment } from './find-fragments.ts';
import { workerFailure } from './problems.ts';
import { readAlignments, storeOutcomes, visitStoredPairs, type Pair } from './stored-pairs.ts';
import { surveyCollection, type Survey } from './survey.ts';

const PAIRS_A_TASK = 6;

/**
 * Lays each fragment on every whole specimen, and surveys the collection again with those pairs in place of
 * the ones that took it for a whole. A pair of two fragments becomes absent.
 */
export async function placeFragments(
  survey: Survey,
  table: PairTable,
  fragments: Fragment[],
): Promise<Survey> {
  if (fragments.length === 0) return survey;
  const { session, specimens } = survey;
  const members = session.members();
  const wholes = indices(specimens.length).filter((i) => !fragments.some(({ specimen }) => specimen === i));
  const parts = await layOnWholes(survey, fragments, wholes);
  for (const { specimen } of fragments) {
    const shares = wholes.flatMap((whole) => {
      const alignment = parts.get(pairIndex(specimen, whole));
      const [i, j] = [members[specimen], members[whole]];
      if (alignment) table.set(i, j, alignment, table.distance(i, j, 'transport'));
      return alignment?.part?.ofWhole ?? [];
    });
    session.ready.set(members[specimen], { ...specimens[specimen], fragment: median(shares) ?? 0 });
    for (const other of fragments) {
      if (specimens[other.specimen].key !== specimens[specimen].key)
        table.delete(members[specimen], members[other.specimen]);
    }
  }
  return { ...surveyCollection(session, table), parts, fits: survey.fits };
}

/** By `pairIndex`. A pair that fails is not among them, and keeps its alignment as two wholes. */
async function layOnWholes(
  survey: Survey,
  fragments: Fragment[],
  wholes: number[],
): Promise<Map<number, Alignment>> {
  const { session, specimens } = survey;
  const parts = new Map<number, Alignment>();
  const tiles: (Fragment & { partners: number[] })[] = [];
  for (const fragment of fragments) {
    const { specimen, anchor, alignment } = fragment;
    await visitStoredPairs(
      session,
      `part-via-${specimens[anchor].key}`,
      specimens.entries(),
      (i, j, stored) => {
        if (i === specimen) parts.set(pairIndex(i, j), stored.alignment);
      },
    );
    parts.set(pairIndex(specimen, anchor), alignment);
    const missing = wholes.filter((whole) => !parts.has(pairIndex(specimen, whole)));
    while (missing.length > 0) tiles.push({ ...fragment, partners: missing.splice(0, PAIRS_A_TASK) });
  }
  if (tiles.length === 0) return parts;

  const alignmentOf = await readAlignments(
    survey,
    tiles.flatMap(({ anchor, partners }) => partners.map((whole): Pair => [anchor, whole])),
  );
  const advance = session.begin('fragments', tiles.length);
  await session.pool.each(tiles, async ({ specimen, anchor, alignment, partners }) => {
    const onAnchor = { surfaceId: specimens[anchor].surfaceId, alignment };
    const others = partners.map((whole) => ({
      surfaceId: specimens[whole].surfaceId,
      alignment: alignmentOf(anchor, whole),
    }));
    const outcomes = await session.pool
      .run((tasks) => tasks.comparePart(specimens[specimen].surfaceId, onAnchor, others, session.settings()))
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
