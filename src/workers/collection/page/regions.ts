import { poseMesh } from '../../../shape/pose.ts';
import { findRegion, type Patch, type RegionProgress } from '../../../collection/regions/find.ts';
import type { Outline } from '../../../collection/regions/outline.ts';
import { fieldOfPatch, readSurface, specimenUnder } from '../../../collection/regions/patch.ts';
import type { CollectionResult } from '../../../collection/result.ts';
import { attachBytes } from '../../../study/attach.ts';
import type { Attachment } from '../../../study/study.ts';
import { browserHost } from '../browser-host.ts';
import { sourceOf } from './source.ts';

const TELL_EVERY_MS = 200;

export const regions = {
  specimenUnder: async (patch: File, meshes: File[]): Promise<string> =>
    specimenUnder(await readSurface(sourceOf(patch)), patch.name, meshes.map(sourceOf)),

  /** `fieldOfPatch` on a specimen's surface as it lies in a view. */
  async fieldInView(
    { positions, faces }: { positions: Float32Array; faces: Uint32Array },
    toView: number[],
    patch: File,
  ): Promise<Float64Array> {
    const posed = poseMesh(toView, false, await readSurface(sourceOf(patch)));
    return fieldOfPatch({ positions: Float64Array.from(positions), faces }, posed);
  },

  async findRegion(
    { result, meshes }: { result: CollectionResult; meshes: File[] },
    { specimen, file }: Outline<File>,
    tell: (progress: RegionProgress) => void,
  ): Promise<Patch<Attachment>[]> {
    let toldAt = -Infinity;
    const onProgress = (progress: RegionProgress): void => {
      if (performance.now() - toldAt < TELL_EVERY_MS) return;
      toldAt = performance.now();
      tell(progress);
    };
    const outline = { specimen, file: sourceOf(file) };
    const pseudolandmarks = (result.shape?.mean.length ?? 0) / 3;
    const patches = await findRegion(result, meshes.map(sourceOf), outline, browserHost(), {
      pseudolandmarks,
      onProgress,
    });
    return patches.map((patch) => ({
      ...patch,
      file: patch.file && attachBytes(patch.file, `${patch.name}.ply`),
    }));
  },
};
