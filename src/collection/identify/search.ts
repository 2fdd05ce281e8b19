import { median } from 'd3-array';
import type { Alignment } from '../../pair/alignment.ts';
import { byCost } from '../../shape/distance-matrix.ts';
import { indices } from '../../numeric/arrays.ts';
import { isCounted } from '../result.ts';
import { walkRounds } from '../pairs/nearest/walk.ts';
import { placeAsPart, tryAsPart, type PartTrial } from '../fragments/part-trials.ts';
import { alignmentIn, type OpenCatalogue } from './open-catalogue.ts';
import type { Prepared } from '../run/tasks.ts';

/** The scan's alignment with each whole specimen that it was compared with, the nearest first. */
export type Found = [specimen: number, alignment: Alignment][];

/** A fragment's walk begins on the anchors, and on so many of the specimens that it fits best as a whole. */
const ALSO_FROM = 3;

/** Searches for the scan's nearest, taking it as whole. */
export function searchAsWhole(open: OpenCatalogue, scan: Prepared): Promise<Found> {
  return walk(open, open.catalogue.anchors, (specimen) => open.align(scan.specimen.surfaceId, specimen));
}

/** Where the scan lies as a part of a specimen, if it is one. */
export async function findAsPart(
  open: OpenCatalogue,
  scan: Prepared,
  asWhole: Found,
): Promise<PartTrial | null> {
  const { settings, gaps } = open.catalogue;
  if (settings.partial === 'never' || settings.map === 'conformal') return null;
  const trials = await tryAsPart(scan.specimen.key, bestFitting(asWhole), (whole) =>
    open.align(scan.specimen.surfaceId, whole, 'auto'),
  );
  return placeAsPart(scan.specimen.key, trials, () => median(gaps) ?? 0);
}

/** Searches again for a fragment's nearest. It is laid on each by way of the nearest so far, without a search for its pose. */
export function searchAsPart(
  open: OpenCatalogue,
  scan: Prepared,
  first: PartTrial,
  asWhole: Found,
): Promise<Found> {
  const starts = [...open.catalogue.anchors, ...bestFitting(asWhole).slice(0, ALSO_FROM)];
  const lay = async (whole: number, soFar: Found): Promise<Alignment | null> => {
    const [guide, alignment] = soFar.find(([, { fit }]) => fit.verdict === 'good') ?? [
      first.anchor,
      first.alignment,
    ];
    const onGuide = { surfaceId: await open.surfaceOf(guide), alignment };
    const between = await open.align(onGuide.surfaceId, whole);
    if (!between) return null;
    const target = { surfaceId: await open.surfaceOf(whole), alignment: between };
    const [outcome] = await open.pool.run((tasks) =>
      tasks.compareVia(scan.specimen.surfaceId, onGuide, [target], {
        settings: open.settings('a'),
        transport: false,
      }),
    );
    return alignmentIn(outcome);
  };
  return walk(open, starts, lay, [[first.anchor, first.alignment]]);
}

const bestFitting = (found: Found): number[] =>
  found.toSorted(([, p], [, q]) => q.fit.score - p.fit.score).map(([specimen]) => specimen);

/** Tries the `starts`, then those whose distances are most like the scan's, and the neighbours of the best. */
async function walk(
  { catalogue, pool }: OpenCatalogue,
  starts: number[],
  align: (specimen: number, soFar: Found) => Promise<Alignment | null>,
  known: Found = [],
): Promise<Found> {
  const alignments = new Map<number, Alignment | null>(known);
  const soFar = (): Found =>
    byCost(
      [...alignments.keys()].sort((i, j) => i - j),
      (i) => alignments.get(i)?.procrustesDistance ?? Number.MAX_VALUE,
    ).flatMap((i): Found => {
      const alignment = alignments.get(i);
      return alignment ? [[i, alignment]] : [];
    });
  const isWhole = (i: number): boolean => isCounted(catalogue.specimens[i]);
  const tryAll = (specimens: number[], before = soFar()): Promise<unknown> =>
    pool.each(specimens, async (i) => void alignments.set(i, await align(i, before)));

  await tryAll([...new Set(starts)].filter((i) => isWhole(i) && !alignments.has(i)));
  const rounds = walkRounds(alignments, {
    candidates: indices(catalogue.specimens.length).filter(isWhole),
    neighboursOf: (i) => catalogue.neighbours[i].filter(isWhole),
    between: (i, j) => catalogue.distances[i].get(j) ?? Infinity,
  });
  for (const round of rounds) await tryAll(round);
  return soFar();
}
