import type { Alignment } from '../../pipeline/alignment.ts';
import { pairIndex } from '../distance-matrix.ts';
import { selectMarks, type PackedMarks } from '../marks.ts';
import type { Median } from '../median.ts';
import type { Specimen } from '../result.ts';
import type { PairGraph, Route } from '../routes.ts';
import type { SourceFile } from '../source-file.ts';
import { joined } from '../../numeric/joined.ts';
import type { PointBatch, Target } from './point-tasks.ts';
import type { Session } from './session.ts';
import { StoreError } from './store.ts';
import { visitStoredPairs } from './stored-pairs.ts';
import type { Phase } from './types.ts';

/** A collection whose pairs are all compared. From here on, specimens are numbered without those left out. */
export interface Survey {
  session: Session;
  specimens: Specimen[];
  files: SourceFile[];
  graph: PairGraph;
  /** Similar specimens side by side: in this order, a worker finds most neighbours in its cache. */
  order: number[];
}

/**
 * Carries marks from the specimens that have them to each target along its routes, and takes the
 * median for each slot. The first leg of a route is shared by all targets, so it is done once.
 */
export async function carry(
  survey: Survey,
  phase: Phase,
  origins: Map<number, PackedMarks>,
  routesTo: Map<number, Route[]>,
): Promise<Map<number, Map<number, Median>>> {
  const { session, specimens, order } = survey;
  const firstLegs = new Map<number, Set<number>>();
  const pairs = new Set<number>();
  for (const [target, routes] of routesTo) {
    for (const { from, via } of routes) {
      if (via !== from) firstLegs.set(via, (firstLegs.get(via) ?? new Set<number>()).add(from));
      if (via !== from) pairs.add(pairIndex(from, via));
      if (via !== target) pairs.add(pairIndex(via, target));
    }
  }
  const alignmentOf = await readAlignments(survey, pairs);
  const batch = (from: number, to: number, marks: PackedMarks): PointBatch => ({
    surfaceId: specimens[from].surfaceId,
    alignment: from === to ? null : alignmentOf(from, to),
    marks,
  });
  const advance = session.begin(phase, routesTo.size);

  // marksOn[via].get(from) holds the marks of `from` as they lie on `via`.
  const marksOn = specimens.map(() => new Map<number, PackedMarks>());
  for (const [origin, marks] of origins) marksOn[origin].set(origin, marks);
  const marksAlong = ({ from, via, slots }: Route): PackedMarks =>
    selectMarks(marksOn[via].get(from) ?? new Float64Array(), slots);
  await session.pool.each(firstLegs, async ([via, starts]) => {
    const batches = [...starts].map((from) => batch(from, via, marksAlong({ from, via: from })));
    const arrived = await session.pool.run((tasks) => tasks.forward(specimens[via].surfaceId, batches));
    [...starts].forEach((from, k) => marksOn[via].set(from, arrived[k]));
  });

  const medians = new Map<number, Map<number, Median>>();
  await session.pool.each(order, async (index) => {
    const routes = routesTo.get(index);
    if (!routes) return;
    const batches = [...new Set(routes.map(({ via }) => via))].map((via) =>
      batch(via, index, joined(Float64Array, routes.filter((route) => route.via === via).map(marksAlong))),
    );
    const target = await targetOf(survey, index);
    medians.set(index, await session.pool.run((tasks) => tasks.settle(target, batches)));
    advance();
  });
  return medians;
}

/** Reads back only the wanted pairs: all the alignments of a large collection would not fit in memory. */
async function readAlignments(
  { session, specimens }: Survey,
  wanted: Set<number>,
): Promise<(i: number, j: number) => Alignment> {
  const alignments = new Map<number, Alignment>();
  await visitStoredPairs(
    session.store,
    session.options.settings,
    specimens.entries(),
    (i, j, { alignment }) => {
      if (wanted.has(pairIndex(i, j))) alignments.set(pairIndex(i, j), alignment);
    },
  );
  return (i, j) => {
    const alignment = alignments.get(pairIndex(i, j));
    if (!alignment)
      throw new StoreError(
        'A finished pair has gone from the store during the run. Start again: the others are kept.',
      );
    return alignment;
  };
}

async function targetOf({ specimens, files }: Survey, index: number): Promise<Target> {
  const { surfaceId, fileName, reduced } = specimens[index];
  return { surfaceId, file: reduced ? { fileName, bytes: await files[index].read() } : null };
}
