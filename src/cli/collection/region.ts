import { withRegion } from '../../collection/regions/compare.ts';
import { findRegion, type Patch } from '../../collection/regions/find.ts';
import { patchOptions } from '../../collection/regions/options.ts';
import type { Outline } from '../../collection/regions/outline.ts';
import { readSurface, specimenUnder } from '../../collection/regions/patch.ts';
import { guidesOf } from '../../collection/regions/guide-points.ts';
import type { CollectionResult } from '../../collection/result.ts';
import { startCollection } from '../../collection/run/run.ts';
import type { CollectionHost, CollectionOptions } from '../../collection/run/types.ts';
import type { SourceFile } from '../../collection/intake/source-file.ts';
import type { CollectionFile } from '../../exports/collection/file.ts';
import { regionFiles } from '../../exports/collection/region-files.ts';
import { specimenName } from '../../formats/file-name.ts';
import { InputError, namingFile } from '../../mesh/input-error.ts';
import { someOf } from '../../mesh/wording.ts';
import { readInput } from '../files.ts';
import { warn, type ProgressBar } from '../terminal.ts';
import { reporter } from './report.ts';

/** Reads `--region`, and refuses at once one that could not be carried. */
export async function outlineIn(path: string, meshes: SourceFile[]): Promise<Outline<SourceFile>> {
  const bytes = readInput(path);
  const file = { fileName: path, read: async () => bytes };
  const patch = await readSurface(file);
  const specimen = await specimenUnder(patch, path, meshes);
  const own = meshes.find(({ fileName }) => specimenName(fileName) === specimen) as SourceFile;
  try {
    guidesOf(await readSurface(own), patch, 1);
  } catch (error) {
    throw namingFile(path, error);
  }
  return { specimen, file };
}

/** The whole specimens only have to carry the region, so they get no more than their maps. */
export const wholeOptions = (options: CollectionOptions): CollectionOptions => ({
  ...options,
  distances: ['procrustes'],
  pseudolandmarks: 0,
});

export interface RegionRun {
  /** Of the patches, with the landmarks of their whole specimens. */
  result: CollectionResult;
  meshes: SourceFile[];
  files: CollectionFile[];
  /** For the summary. */
  row: [string, string];
  pairCounts: string;
}

/** Finds the region on every specimen of a finished collection, and studies the patches in their place. */
export async function studyRegion(
  wholes: { result: CollectionResult; meshes: SourceFile[] },
  outline: Outline<SourceFile>,
  options: CollectionOptions,
  host: CollectionHost,
  bar: ProgressBar,
): Promise<RegionRun> {
  const patches = await findRegion(wholes.result, wholes.meshes, outline, host, {
    pseudolandmarks: options.pseudolandmarks,
    onProgress: ({ phase, done, total }) =>
      bar.update(
        phase === 'cut' ? 'Cutting the region' : 'Finding the region',
        done / total,
        `${done}/${total}`,
      ),
  });
  for (const { name, note } of patches) if (note) warn(`warning: ${name}: ${note}`);
  const meshes = patches.flatMap(({ name, file }) =>
    file ? { fileName: `${name}.ply`, read: async () => file.slice() } : [],
  );
  if (meshes.length < 2) {
    throw new InputError(
      `Fewer than two specimens have the region.`,
      'Outline a part that the others have too.',
      {
        file: outline.file.fileName,
      },
    );
  }
  const { events, pairCounts } = reporter(bar, null);
  const found = await startCollection({ meshes, landmarks: [] }, patchOptions(options), host, events)
    .finished;
  const result = await withRegion(found, meshes, patches);
  const { specimens, landmarks, leftOut } = wholes.result;
  const landmarksOf = new Map(specimens.map(({ name }, i) => [name, landmarks?.[i] ?? []]));
  return {
    result: {
      ...result,
      settings: wholes.result.settings,
      leftOut: [...leftOut, ...result.leftOut],
      landmarks: landmarks && result.specimens.map(({ name }) => landmarksOf.get(name) ?? []),
    },
    meshes,
    files: regionFiles(patches, (file) => file),
    row: ['Region', regionInWords(outline, patches)],
    pairCounts: pairCounts(),
  };
}

function regionInWords({ specimen }: Outline<SourceFile>, patches: Patch<Uint8Array>[]): string {
  const without = patches.filter(({ file }) => !file).map(({ name }) => name);
  const exceptions = without.length > 0 ? `; not on ${someOf(without)}` : '';
  return `outlined on ${specimen}, found on ${patches.length - without.length} of ${patches.length}${exceptions} (see regions.csv)`;
}
