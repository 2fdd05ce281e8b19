import { indices, leastBy, sum } from '../../numeric/arrays.ts';
import { distanceAt } from '../../shape/distance-matrix.ts';
import { isCounted, type CollectionResult } from '../result.ts';
import type { AtlasFit } from '../../shape/atlas.ts';
import { analyseAtlas } from '../../shape/procrustes.ts';
import { fitChecks } from '../atlas/build-atlas.ts';
import { withQuality } from '../atlas/model-quality.ts';
import { inOrder } from '../checks/check.ts';
import { atlasVertices } from '../options.ts';
import { running } from '../run/running.ts';
import type { CollectionHost } from '../run/types.ts';
import { SIDES_IN_DOUBT } from '../checks/sides.ts';
import type { Patch } from './find.ts';

export type CarriedPatch = Pick<Patch<unknown>, 'name' | 'note' | 'pseudolandmarks' | 'mirrored'>;

/**
 * Gives the collection of a region's patches their sides, and an atlas that follows the points from the whole specimens.
 * A femoral head fits another however it is turned, so only the rest of the bone can tell which point is which.
 * The specimens that have no patch join those that are left out.
 */
export async function withRegion(
  result: CollectionResult,
  patches: CarriedPatch[],
  host: CollectionHost,
  vertices?: number,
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
  const { specimens } = result;
  const count = own[reference].pseudolandmarks.length / 3;
  const shape = await running(host, [], async ({ startPool }) => {
    const pool = startPool();
    const [{ surfaceId }, knots] = [specimens[reference], own[reference].pseudolandmarks];
    const template = await pool.run((tasks) =>
      tasks.regionTemplate(surfaceId, knots, atlasVertices({ atlas: vertices, pseudolandmarks: count })),
    );
    const fits: AtlasFit[] = [];
    await pool.each(own.entries(), async ([i, { pseudolandmarks }]) => {
      const side = mirrored[i] !== mirrored[reference];
      fits[i] = await pool.run((tasks) =>
        tasks.fitByKnots(template, specimens[i].surfaceId, pseudolandmarks, side),
      );
    });
    const analysis = analyseAtlas(
      { template, fits },
      {
        ...{ reference, mirrored, pseudolandmarks: count, keepsSize: result.settings.size === 'keep' },
        placed: new Set(indices(own.length).filter((i) => !isCounted(specimens[i]))),
      },
    );
    return withQuality(analysis, { specimens, mirrored }, pool);
  }).finished;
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
    shape,
    warnings: result.warnings.filter((warning) => !warning.startsWith(SIDES_IN_DOUBT)),
    checks: inOrder([
      ...result.checks.filter(({ kind }) => kind !== 'side' && kind !== 'atlas-fit'),
      ...fitChecks(specimens, shape.atlas),
    ]),
  };
}
