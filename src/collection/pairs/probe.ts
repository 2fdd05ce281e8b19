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

/** With `partial` 'a' the specimen is made to be the part. */
export async function storedProbe(
  { session, specimens }: Survey,
  partial: 'auto' | 'a' = 'auto',
): Promise<Probe> {
  const kind = partial === 'auto' ? 'either' : 'first-as-part';
  const placeOf = (i: number, j: number): number =>
    partial === 'a' && i > j ? -1 - pairIndex(i, j) : pairIndex(i, j);
  const known = new Map<number, Alignment>();
  await visitStoredPairs(session, kind, specimens.entries(), (i, j, { alignment }) =>
    known.set(placeOf(i, j), alignment),
  );
  const options = { settings: { ...session.settings(), partial }, transport: false };
  return async (i, j) => {
    const stored = known.get(placeOf(i, j));
    if (stored) return stored;
    const [outcome] = await session.pool
      .run((tasks) => tasks.compare(specimens[i].surfaceId, [specimens[j].surfaceId], options))
      .catch((error: unknown) => [{ cause: workerFailure(error) }]);
    await storeOutcomes(session, kind, specimens[i].key, [[specimens[j].key, outcome]]);
    if ('cause' in outcome) return null;
    known.set(placeOf(i, j), outcome.alignment);
    return outcome.alignment;
  };
}
