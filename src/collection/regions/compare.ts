import { sketchOf } from '../../mesh/repair/decimate.ts';
import { leastBy, sum } from '../../numeric/arrays.ts';
import { distanceAt, indices } from '../distance-matrix.ts';
import type { CollectionResult } from '../result.ts';
import type { CollectionOptions } from '../run/types.ts';
import { analyseShape } from '../shape.ts';
import type { SourceFile } from '../source-file.ts';
import type { Patch } from './find.ts';
import { readSurface } from './patch.ts';

const MOST_FACES = 20_000;

/** For the collection of a region's patches. They are whole, and may be disks though their specimens are not. */
export const patchOptions = (options: CollectionOptions): CollectionOptions => ({
  ...options,
  settings: { ...options.settings, topology: 'auto', partial: 'never' },
  pseudolandmarks: 0,
});

/**
 * Gives the collection of a region's patches the sides and the pseudolandmarks that came from the whole specimens.
 * A femoral head fits another however it is turned, so only the rest of the bone can tell which point is which.
 */
export async function withRegionShape(
  result: CollectionResult,
  meshes: SourceFile[],
  patches: Pick<Patch<unknown>, 'name' | 'pseudolandmarks' | 'mirrored'>[],
): Promise<CollectionResult> {
  const byName = new Map(patches.map((patch) => [patch.name, patch]));
  const own = result.specimens.flatMap(({ name }) => byName.get(name) ?? []);
  const turned = own.every((patch) => patch.mirrored);
  const mirrored = own.map((patch) => patch.mirrored !== turned);
  const all = indices(own.length);
  const reference = leastBy(
    all.filter((i) => !mirrored[i]),
    (i) => sum(all.map((j) => distanceAt(result.analyses[0].matrix, i, j) ** 2)),
  );
  const file = meshes.find(({ fileName }) => fileName === result.specimens[reference].fileName) as SourceFile;
  const mesh = await sketchOf(await readSurface(file), MOST_FACES);
  return {
    ...result,
    mirrored,
    shape: analyseShape(
      own.map((patch) => patch.pseudolandmarks),
      mirrored,
      reference,
      mesh,
    ),
    checks: result.checks.filter(({ kind }) => kind !== 'side'),
  };
}
