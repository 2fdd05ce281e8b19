import { previewEdits } from '../../collection/landmarks/preview.ts';
import type { CollectionResult } from '../../collection/result.ts';
import { memoize } from '../../numeric/memo.ts';
import { withScheme } from '../../study/collection.ts';
import { lagsBehind, type Finished } from './store.ts';

/** The result as the study's points leave it, before the other specimens have learnt of them. */
export const reviewed = memoize((study: Finished): CollectionResult =>
  lagsBehind(study)
    ? previewEdits(withScheme(study.record, study.landmarks), study.landmarks.edits)
    : study.result,
);
