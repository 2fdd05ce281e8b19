import { previewEdits } from '../../collection/landmarks/preview.ts';
import type { CollectionResult } from '../../collection/result.ts';
import { memoize } from '../../numeric/memo.ts';
import { landmarkKey, withScheme } from '../../study/collection.ts';
import type { Finished } from './store.ts';

export const keyOfLandmarks = memoize(landmarkKey);

/** The study's points or corrections have changed since the result was made. */
export const lagsBehind = ({ record, landmarks }: Finished): boolean =>
  record.landmarks.key !== keyOfLandmarks(landmarks);

/** The result as the study's points leave it, before the other specimens have learnt of them. */
export const reviewed = memoize((study: Finished): CollectionResult =>
  lagsBehind(study)
    ? previewEdits(withScheme(study.record, study.landmarks), study.landmarks.edits)
    : study.result,
);
