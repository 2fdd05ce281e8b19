import type { Restorable, Sample } from '../../../collection/fragments/restorable.ts';
import { restoreFragment, type Restored } from '../../../collection/fragments/restore-fragment.ts';
import { catalogueOf, comparedRegion } from '../../../collection/identify/catalogue.ts';
import { comparePair, startIdentify, type Reference } from '../../../collection/identify/identify.ts';
import type { IdentifyOutcome, IdentifyProgress } from '../../../collection/identify/types.ts';
import type { Outline } from '../../../collection/regions/outline.ts';
import type { CollectionResult } from '../../../collection/result.ts';
import type { Mesh } from '../../../mesh/mesh.ts';
import { otherLostParts } from '../../../restore/restore.ts';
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

/** A restoration, with the lost part of each of its other likely wholes. */
export interface Shown {
  restored: Restored;
  otherParts: Mesh[];
}

/** Questions to a finished collection, which leave it as it is. Ending the worker cancels them. */
export const asking = {
  /** `wholes` are given where the study is of a region's patches. */
  async identify(
    study: Finished & { wholes?: Finished & { outline: Outline<File> } },
    scans: File[],
    tell: (progress: IdentifyProgress) => void,
  ): Promise<IdentifyOutcome[]> {
    const reference = referenceOf(study);
    if (study.wholes) {
      const { result, meshes, outline } = study.wholes;
      const file = sourceOf(outline.file);
      reference.region = await comparedRegion(
        { result, meshes: meshes.map(sourceOf) },
        { ...outline, file },
        study.result,
      );
    }
    return startIdentify(reference, scans.map(sourceOf), browserHost(), (progress) => void tell(progress))
      .finished;
  },

  async restore(sample: Sample, fragment: Restorable, file: File): Promise<Shown> {
    const restored = await restoreFragment(sample, fragment, sourceOf(file));
    return { restored, otherParts: otherLostParts(restored) };
  },

  /** With the transport distance if the collection's own pairs have it. */
  comparePair: (study: Finished, i: number, j: number): ReturnType<typeof comparePair> =>
    comparePair(
      referenceOf(study),
      [i, j],
      Boolean(study.result.analyses[0].compared?.transport),
      browserHost(),
    ),
};
