import type { Restorable } from '../../../collection/fragments/restorable.ts';
import type { CollectionResult } from '../../../collection/result.ts';
import { memoize } from '../../../numeric/memo.ts';
import type { Shown } from '../../../workers/collection/page/asking.ts';
import { pageWorker } from '../../../workers/collection/page/page-worker.ts';

const restorer = pageWorker();

const restoredBy = memoize<CollectionResult, WeakMap<File, Promise<Shown>>>(() => new WeakMap());

/** Each file is restored once for each result, unless that fails. */
export function restorationOf(result: CollectionResult, fragment: Restorable, file: File): Promise<Shown> {
  const known = restoredBy(result);
  const { specimens, mirrored, landmarks, shape } = result;
  const sample = {
    specimens,
    mirrored,
    landmarks,
    shape: shape && { atlas: shape.atlas, meanMesh: shape.meanMesh, toMirror: shape.toMirror },
  };
  const shown = known.get(file) ?? restorer.call((api) => api.restore(sample, fragment, file));
  known.set(file, shown);
  shown.catch(() => known.delete(file));
  return shown;
}
