// Pairs that a collection did not compare are compared when they are chosen.
import { useEffect, useEffectEvent, useState } from 'react';
import { pairIndex } from '../../../shape/distance-matrix.ts';
import type { Analysis } from '../../../collection/result.ts';
import { memoize } from '../../../numeric/memo.ts';
import type { Fit } from '../../../pair/verdict.ts';
import { Cancelled } from '../../../workers/on-demand-worker.ts';
import { tellError } from '../messages.ts';
import type { Finished } from '../store.ts';
import { comparer } from '../workers.ts';

export interface FurtherPair {
  procrustes: number;
  fit: Fit;
}

/** Someone who clicks from cell to cell wants only the last. */
const QUIET_MS = 150;

const knownFor = memoize<Analysis, Map<number, FurtherPair>>(() => new Map());

/** Undefined while the pair is being compared, and null if that failed. */
export function useFurtherPair(
  { result, meshes }: Finished,
  i: number,
  j: number,
): FurtherPair | null | undefined {
  const known = knownFor(result.analyses[0]);
  const key = pairIndex(i, j);
  const [last, setLast] = useState<{ key: number; pair: FurtherPair | null } | null>(null);
  const compare = useEffectEvent(async () => {
    try {
      const pair = await comparer.call((api) =>
        api.comparePair({ result, meshes }, Math.min(i, j), Math.max(i, j)),
      );
      known.set(key, pair);
      setLast({ key, pair });
    } catch (error) {
      if (error instanceof Cancelled) return;
      tellError(error);
      setLast({ key, pair: null });
    }
  });
  useEffect(() => {
    if (known.has(key)) return;
    const timer = setTimeout(() => void compare(), QUIET_MS);
    return () => {
      clearTimeout(timer);
      comparer.cancel();
    };
  }, [known, key]);
  return known.get(key) ?? (last?.key === key && !last.pair ? null : undefined);
}
