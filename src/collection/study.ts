// All that is done with a collection, for every host. A host reads the files, gives a store and starts the workers.
import { writePly } from '../formats/write-mesh.ts';
import { cutByPlane } from '../mesh/cut.ts';
import { InputError } from '../mesh/input-error.ts';
import { meshIn, unchanging, type MeshSource } from './intake/mesh-source.ts';
import type { SourceFile } from './intake/source-file.ts';
import { atlasCounts, pseudolandmarkCounts, type CollectionOptions } from './options.ts';
import { withRegion, type CarriedPatch } from './regions/compare.ts';
import { findRegion, type Patch, type RegionProgress } from './regions/find.ts';
import { patchOptions } from './regions/options.ts';
import type { Outline } from './regions/outline.ts';
import type { CollectionResult } from './result.ts';
import { startCollection } from './run/run.ts';
import { namesOf, running } from './run/running.ts';
import type { CollectionEvents, CollectionHost, CollectionInput, Run } from './run/types.ts';

export interface StudyInput<File extends MeshSource> extends CollectionInput {
  meshes: File[];
  /** Shafts that end at different places are cut to what all of them have. */
  trim?: boolean;
  /** A region, which is found on every specimen and compared in its place. */
  outline?: Outline<MeshSource>;
  /** The meshes are a region's patches, which were found earlier. */
  patches?: CarriedPatch[];
}

export interface FinishedStudy<File> {
  result: CollectionResult;
  /** What was compared: the given meshes, or what was cut from them. One that has changed since cannot be read. */
  meshes: (File | SourceFile)[];
  /** With an outline. */
  region?: { wholes: CollectionResult; meshes: (File | SourceFile)[]; patches: Patch<Uint8Array>[] };
}

export interface StudyEvents extends CollectionEvents {
  onRegion?(progress: RegionProgress): void;
}

/** Studies a collection, computing only what the store lacks. Throws an InputError at once if two meshes have one name. */
export function runStudy<File extends MeshSource>(
  input: StudyInput<File>,
  options: CollectionOptions,
  host: CollectionHost,
  events: StudyEvents = {},
): Run<FinishedStudy<File>> {
  return running(host, namesOf(input.meshes), async (own) => {
    const compare = (some: CollectionInput, asked: CollectionOptions): Promise<CollectionResult> =>
      startCollection(some, asked, own, events).finished;
    const comparePatches = async (
      some: CollectionInput,
      patches: CarriedPatch[],
    ): Promise<CollectionResult> =>
      withRegion(await compare(some, patchOptions(options)), patches, own, options.atlas);

    let meshes: (File | SourceFile)[] = input.meshes.map(unchanging);
    if (input.patches) return { result: await comparePatches({ ...input, meshes }, input.patches), meshes };
    if (input.trim) {
      const uncut = await compare({ meshes, landmarks: [], sides: input.sides }, mapsOnly(options));
      meshes = meshes.map((file) => trimmed(file, uncut));
      // A trimmed shaft is a disk, but too deep a one to be flattened.
      if (uncut.topology === 'any')
        options = { ...options, settings: { ...options.settings, topology: 'any' } };
    }
    if (!input.outline) return { result: await compare({ ...input, meshes }, options), meshes };

    const wholes = await compare({ ...input, meshes }, forRegion(options));
    const { pseudolandmarks } = options;
    const patches = await findRegion(wholes, meshes, input.outline, own, {
      pseudolandmarks,
      onProgress: events.onRegion,
    });
    const files = patches.flatMap(({ name, file }) =>
      file ? { fileName: `${name}.ply`, read: async () => file.slice() } : [],
    );
    if (files.length < 2) {
      throw new InputError(
        'Fewer than two specimens have the region.',
        'Outline a part that the others have too.',
        {
          file: input.outline.file.fileName,
        },
      );
    }
    const result = besideWholes(await comparePatches({ meshes: files, landmarks: [] }, patches), wholes);
    return { result, meshes: files, region: { wholes, meshes, patches } };
  });
}

/** For whole specimens, on whose atlas a region is found. */
const forRegion = (options: CollectionOptions): CollectionOptions => ({
  ...mapsOnly(options),
  pseudolandmarks: pseudolandmarkCounts.usual,
  atlas: Math.max(atlasCounts.usual, options.atlas ?? 0),
});

/** For specimens that only have to carry a cut. */
export const mapsOnly = (options: CollectionOptions): CollectionOptions => ({
  ...options,
  distances: ['procrustes'],
  pseudolandmarks: 0,
});

/** The patches' result, with the landmarks of their whole specimens. */
function besideWholes(
  result: CollectionResult,
  { settings, specimens, landmarks, leftOut }: CollectionResult,
): CollectionResult {
  const landmarksOf = new Map(specimens.map(({ name }, i) => [name, landmarks?.[i] ?? []]));
  return {
    ...result,
    settings,
    leftOut: [...leftOut, ...result.leftOut],
    landmarks: landmarks && result.specimens.map(({ name }) => landmarksOf.get(name) ?? []),
  };
}

/** It is cut whenever it is read, so that memory does not grow with the collection. */
function trimmed<File extends MeshSource>(
  file: File,
  { specimens, checks }: CollectionResult,
): File | SourceFile {
  const { fileName } = file;
  const { plane } =
    checks.find((check) => check.plane && specimens[check.specimen].fileName === fileName) ?? {};
  if (!plane) return file;
  const read = async (): Promise<Uint8Array> => {
    const { mesh, space } = await meshIn(await file.read(), fileName);
    return writePly(cutByPlane(mesh, plane), { space });
  };
  return { fileName, read };
}
