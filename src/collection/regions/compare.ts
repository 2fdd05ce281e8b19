import { sketchOf } from '../../mesh/repair/decimate.ts';
import { indices, leastBy, sum } from '../../numeric/arrays.ts';
import { distanceAt } from '../../shape/distance-matrix.ts';
import { isCounted, type CollectionResult } from '../result.ts';
import { analyseShape } from '../../shape/procrustes.ts';
import type { MeshSource } from '../intake/mesh-source.ts';
import { SIDES_IN_DOUBT } from '../checks/sides.ts';
import type { Patch } from './find.ts';
import { readSurface } from './patch.ts';

const MOST_FACES = 20_000;

export type CarriedPatch = Pick<Patch<unknown>, 'name' | 'note' | 'pseudolandmarks' | 'mirrored'>;

/**
 * Gives the collection of a region's patches the sides and the pseudolandmarks that came from the whole specimens.
 * A femoral head fits another however it is turned, so only the rest of the bone can tell which point is which.
 * The specimens that have no patch join those that are left out.
 */
export async function withRegion(
  result: CollectionResult,
  meshes: MeshSource[],
  patches: CarriedPatch[],
): Promise<CollectionResult> {
  const byName = new Map(patches.map((patch) => [patch.name, patch]));
  const own = result.specimens.flatMap(({ name }) => byName.get(name) ?? []);
  const turned = own.every((patch) => patch.mirrored);
  const mirrored = own.map((patch) => patch.mirrored !== turned);
  const all = indices(own.length).filter((i) => isCounted(result.specimens[i]));
  const reference = leastBy(
    all.filter((i) => !mirrored[i] || all.every((j) => mirrored[j])),
    (i) => sum(all.map((j) => distanceAt(result.analyses[0].matrix, i, j) ** 2)),
  );
  const file = meshes.find(({ fileName }) => fileName === result.specimens[reference].fileName) as MeshSource;
  const mesh = await sketchOf(await readSurface(file), MOST_FACES);
  const known = new Set([...result.specimens, ...result.leftOut].map(({ name }) => name));
  const lacking = patches
    .filter(({ name }) => !known.has(name))
    .map(({ name, note }) => ({
      name,
      fileName: `${name}.ply`,
      problem: `${name}: ${note ?? 'It was removed from the comparison.'}`,
    }));
  return {
    ...result,
    leftOut: [...result.leftOut, ...lacking],
    mirrored,
    shape: analyseShape(
      own.map((patch) => patch.pseudolandmarks),
      mirrored,
      reference,
      mesh,
      new Set(indices(own.length).filter((i) => !isCounted(result.specimens[i]))),
    ),
    warnings: result.warnings.filter((warning) => !warning.startsWith(SIDES_IN_DOUBT)),
    checks: result.checks.filter(({ kind }) => kind !== 'side'),
  };
}
