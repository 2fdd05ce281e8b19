// A collection's results are a cache, looked up by what they depend on.
import { memoize } from '../../numeric/memo.ts';
import { runInputOf, type CollectionRecord, type RunInput } from '../../study/collection.ts';
import { digest } from '../../study/digest.ts';
import type { Study } from '../../study/study.ts';
import { remember } from '../ui/remember.ts';
import { setResults, type OpenWork } from './store.ts';

/** The wholes and the patches, before a change and after it. */
const MOST_RECORDS = 4;

export const runKey = memoize<RunInput, string>(digest);

const inputs = [false, true].map((byRegion) =>
  remember(
    ({ specimens, options, region }: Study) => [specimens, options, byRegion && region],
    (study) => runInputOf(study, byRegion),
  ),
);

export const runInput = (study: Study, byRegion: boolean): RunInput => inputs[Number(byRegion)](study);

export const recordOf = ({ results }: OpenWork, input: RunInput): CollectionRecord | undefined =>
  results.collections.find(({ of }) => runKey(of) === runKey(input));

export const keepRecord = (record: CollectionRecord): void =>
  setResults('collection', ({ collections }) => ({
    collections: [record, ...collections.filter(({ of }) => runKey(of) !== runKey(record.of))].slice(
      0,
      MOST_RECORDS,
    ),
  }));
