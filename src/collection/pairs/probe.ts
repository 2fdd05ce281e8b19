import type { Alignment } from '../../pair/alignment.ts';
import { pairIndex } from '../../shape/distance-matrix.ts';
import { storeOutcomes, visitStoredPairs } from './stored-pairs.ts';
import type { Survey } from './survey.ts';
import { workerFailure } from '../problems.ts';

/** A comparison that may take either specimen as a part of the other. Null if it failed. */
export type Probe = (specimen: number, other: number) => Promise<Alignment | null>;

export function allowsParts({ session }: Survey): boolean {
  const { map, partial } = session.options.settings;
  return partial !== 'never' && map !== 'conformal';
}

export async function storedProbe({ session, specimens }: Survey): Promise<Probe> {
  const known = new Map<number, Alignment>();
  await visitStoredPairs(session, 'either', specimens.entries(), (i, j, { alignment }) =>
    known.set(pairIndex(i, j), alignment),
  );
  const options = { settings: { ...session.settings(), partial: 'auto' as const }, transport: false };
  return async (i, j) => {
    const stored = known.get(pairIndex(i, j));
    if (stored) return stored;
    const [outcome] = await session.pool
      .run((tasks) => tasks.compare(specimens[i].surfaceId, [specimens[j].surfaceId], options))
      .catch((error: unknown) => [{ cause: workerFailure(error) }]);
    await storeOutcomes(session, 'either', specimens[i].key, [[specimens[j].key, outcome]]);
    if ('cause' in outcome) return null;
    known.set(pairIndex(i, j), outcome.alignment);
    return outcome.alignment;
  };
}
