import type { Alignment } from '../../pair/alignment.ts';
import type { Fit } from '../../pair/verdict.ts';
import { pairIndex } from '../../shape/distance-matrix.ts';
import type { Pair } from './distances.ts';
import type { Specimen } from '../result.ts';
import type { PairOutcome } from './pair-tasks.ts';
import { decodeBatch, encodeRecord, type PairBatch, type PairResult } from '../store/records.ts';
import type { Session } from '../run/session.ts';
import { StoreError } from '../store/store-error.ts';
import { pairNamespace, transportTag, type PairKind } from '../store/store.ts';
import type { Survey } from './survey.ts';

export type { Pair };

/** Visits each stored pair of these specimens that holds for the run, perhaps more than once. */
export async function visitStoredPairs(
  session: Session,
  kind: PairKind,
  specimens: Iterable<[number, Specimen]>,
  visit: (i: number, j: number, result: PairResult) => void,
): Promise<void> {
  const settings = session.settings();
  // Copies of one file share a key, and so their pairs.
  const withKey = new Map<string, number[]>();
  for (const [index, { key }] of specimens) withKey.set(key, [...(withKey.get(key) ?? []), index]);
  const visitBatch = (record: unknown): void => {
    const batch = decodeBatch(record);
    if (!batch) return;
    const sameMasses = batch.transportTag === transportTag(settings);
    for (const i of withKey.get(batch.a) ?? []) {
      for (const { b, alignment, transport } of batch.pairs) {
        for (const j of withKey.get(b) ?? []) {
          if (i !== j) visit(i, j, { alignment, transport: sameMasses ? transport : null });
        }
      }
    }
  };
  await session.store.scanPairs(pairNamespace(settings, kind), visitBatch);
}

/** Stores those of one specimen's pairs that came to a result. Each goes by the partner's key. */
export async function storeOutcomes(
  session: Session,
  kind: PairKind,
  a: string,
  outcomes: [string, PairOutcome][],
): Promise<void> {
  const settings = session.settings();
  const pairs: PairBatch['pairs'] = outcomes.flatMap(([b, outcome]) =>
    'cause' in outcome ? [] : [{ b, ...outcome }],
  );
  if (pairs.length === 0) return;
  await session.store.appendPairs(
    pairNamespace(settings, kind),
    encodeRecord({ a, transportTag: transportTag(settings), pairs }),
  );
}

/** Reads back only the wanted pairs: all the alignments of a large collection would not fit in memory. */
export async function readAlignments(
  { session, specimens, table, parts }: Survey,
  pairs: Pair[],
): Promise<(i: number, j: number) => Alignment> {
  const wanted = new Set(pairs.filter(([i, j]) => i !== j).map(([i, j]) => pairIndex(i, j)));
  const alignments = new Map<number, Alignment>();
  if (wanted.size > 0) {
    await visitStoredPairs(session, 'wholes', specimens.entries(), (i, j, { alignment }) => {
      if (wanted.has(pairIndex(i, j))) alignments.set(pairIndex(i, j), alignment);
    });
  }
  return (i, j) => {
    const alignment =
      table.revised.get(pairIndex(i, j)) ?? parts.get(pairIndex(i, j)) ?? alignments.get(pairIndex(i, j));
    if (alignment) return alignment;
    throw new StoreError(
      'A finished pair has gone from the store during the run. Start again: the others are kept.',
    );
  };
}

export async function readFits(survey: Survey, pairs: Pair[]): Promise<(i: number, j: number) => Fit> {
  const alignmentOf = await readAlignments(survey, pairs);
  return (i, j) => alignmentOf(i, j).fit;
}
