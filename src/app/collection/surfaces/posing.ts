import type { CollectionResult, PlacedLandmark, ShapeAnalysis } from '../../../collection/result.ts';
import { memoize } from '../../../numeric/memo.ts';
import type { PosedSpecimen } from '../../../workers/collection/page/thumbnails.ts';
import { ramps } from '../../scene/ramps.ts';
import { frameAround } from '../../scene/frame.ts';
import { meshNamed, type Finished } from '../store.ts';

export const GIVEN_COLOUR = '#74b4e4';
/** For a carried landmark whose uncertainty is not known. */
const UNKNOWN_COLOUR = '#ffffff';

export const uncertaintyRamp = ramps.residual;

/** The mean fills the view, and every specimen is shown lying over it. */
export const commonFrame = memoize(({ meanMesh }: ShapeAnalysis) =>
  frameAround(meanMesh.positions, [1, 0, 0, 0, 1, 0, 0, 0, 1]),
);

/** A view's units for each of the specimen's file. */
export const viewScale = (shape: ShapeAnalysis, index: number): number =>
  1 / (shape.sizes[index] * commonFrame(shape).radius);

export function posedSpecimen(study: Finished, shape: ShapeAnalysis, index: number): PosedSpecimen {
  const { centre, radius } = commonFrame(shape);
  const { name, surfaceId } = study.result.specimens[index];
  const toView = shape.poses[index].map((entry, at) =>
    at >= 12 ? entry : entry * viewScale(shape, index) - (at % 4 === 3 ? centre[(at - 3) / 4] / radius : 0),
  );
  return { file: meshNamed(study, name), surfaceId, toView, mirrored: study.result.mirrored[index] };
}

/** Each specimen's greatest uncertainty of a carried landmark, over its size. */
export const uncertainties = memoize(({ landmarks, shape }: CollectionResult) =>
  (landmarks ?? []).map(
    (own, index) =>
      Math.max(0, ...own.map(({ given, spread }) => (given ? 0 : (spread ?? 0)))) /
      (shape?.sizes[index] ?? 1),
  ),
);

/** Where the colour scale ends, in the units of one specimen's file. It is one scale for the whole collection. */
export const greatestSpread = (result: CollectionResult, index: number): number =>
  Math.max(...uncertainties(result)) * (result.shape?.sizes[index] ?? 1);

export function landmarkColour({ given, spread }: PlacedLandmark, greatest: number): string {
  if (given) return GIVEN_COLOUR;
  return spread === null ? UNKNOWN_COLOUR : uncertaintyRamp(spread / greatest || 0);
}
