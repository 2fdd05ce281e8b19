import type { ShapeAnalysis } from '../../../collection/result.ts';
import { extentAlong } from '../../../mesh/measures.ts';
import { memoize } from '../../../numeric/memo.ts';
import type { PosedSpecimen } from '../../../workers/collection/page/thumbnails.ts';
import { frameAround } from '../../scene/frame.ts';
import type { Mark } from '../../scene/marks.ts';
import { meshNamed, type Finished } from '../store.ts';

/** As in the Pair view. */
export const landmarkLooks = {
  given: { symbol: 'dot', colour: '#3d9fee', size: 4.5 },
  carried: { symbol: 'diamond', colour: '#ffa733', size: 5.5 },
  checked: { symbol: 'square', colour: '#3fbf7f', size: 4 },
} satisfies Record<string, Pick<Mark, 'symbol' | 'colour' | 'size'>>;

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

/** The width of a gallery's tile over its height. A long bone gets a long tile. */
export const tileAspect = memoize(({ meanMesh: { positions } }: ShapeAnalysis): number => {
  const [[left, right], [bottom, top]] = [
    extentAlong(positions, [1, 0, 0]),
    extentAlong(positions, [0, 1, 0]),
  ];
  return Math.max(1.15, Math.min(3, (0.75 * (right - left)) / (top - bottom)));
});
