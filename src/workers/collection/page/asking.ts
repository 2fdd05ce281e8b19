import { catalogueOf } from '../../../collection/identify/catalogue.ts';
import { comparePair, startIdentify, type Reference } from '../../../collection/identify/identify.ts';
import type { IdentifyOutcome, IdentifyProgress } from '../../../collection/identify/types.ts';
import type { CollectionResult } from '../../../collection/result.ts';
import { browserHost } from '../browser-host.ts';
import { sourceOf } from './source.ts';

interface Finished {
  result: CollectionResult;
  meshes: File[];
}

const referenceOf = ({ result, meshes }: Finished): Reference => ({
  catalogue: catalogueOf(result),
  meshes: meshes.map(sourceOf),
});

/** Questions to a finished collection, which leave it as it is. Ending the worker cancels them. */
export const asking = {
  identify: (
    study: Finished,
    scans: File[],
    tell: (progress: IdentifyProgress) => void,
  ): Promise<IdentifyOutcome[]> =>
    startIdentify(referenceOf(study), scans.map(sourceOf), browserHost(), (progress) => void tell(progress))
      .finished,

  /** With the transport distance if the collection's own pairs have it. */
  comparePair: (study: Finished, i: number, j: number): ReturnType<typeof comparePair> =>
    comparePair(
      referenceOf(study),
      [i, j],
      Boolean(study.result.analyses[0].compared?.transport),
      browserHost(),
    ),
};
