import { isWholeFit, type Atlas } from '../../../shape/atlas.ts';
import type { Survey } from '../../pairs/survey.ts';
import type { ShapeAnalysis } from '../../result.ts';

/** If the specimens' mean is symmetric, pairs the sides of each whole one among `targets`. The answers stay in the store. */
export async function mirrorImages(
  { session, specimens }: Survey,
  { template, fits }: Pick<Atlas, 'template' | 'fits'>,
  targets: number[],
): Promise<Pick<ShapeAnalysis, 'toMirror'>> {
  if (session.options.pseudolandmarks === 0) return {};
  const opposites = await session.pool.run((tasks) => tasks.oppositeVertices(template));
  if (opposites.length === 0) return {};
  const wholes = targets.filter((i) => specimens[i].fragment === null && isWholeFit(fits[i]));
  const toMirror: Float32Array[] = specimens.map(() => new Float32Array());
  const advance = session.begin('symmetry', wholes.length);
  await session.pool.each(wholes, async (i) => {
    toMirror[i] = await session.pool.run((tasks) =>
      tasks.offsetsToMirror(specimens[i].surfaceId, fits[i], opposites),
    );
    advance();
  });
  return { toMirror };
}
