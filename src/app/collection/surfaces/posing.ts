import type { ShapeAnalysis } from '../../../collection/result.ts';
import { memoize } from '../../../numeric/memo.ts';
import type { Vec3 } from '../../../numeric/vec3.ts';
import type { PosedSpecimen } from '../../../workers/collection/page/thumbnails.ts';
import { frameAround, type Frame } from '../../scene/frame.ts';
import type { Mark } from '../../scene/marks.ts';
import { meshNamed, type Finished } from '../store.ts';

/** As in the Pair view. */
export const landmarkLooks = {
  given: { symbol: 'dot', colour: '#3d9fee', size: 4.5 },
  carried: { symbol: 'diamond', colour: '#ffa733', size: 5.5 },
  checked: { symbol: 'square', colour: '#3fbf7f', size: 4 },
} satisfies Record<string, Pick<Mark, 'symbol' | 'colour' | 'size'>>;

/** One odd specimen must not make all the others small, so it is allowed only this much beyond the mean. */
const MOST_BEYOND_MEAN = 1.35;

/** A frame, and half the width and height in it of what it holds. */
export type Framing = Frame & { extent: [number, number] };

/** How far the points reach from a centre along each axis. Lost points, which are NaN, do not count. */
function reachOf(positions: Float64Array, centre: Vec3): Vec3 {
  const reach: Vec3 = [0, 0, 0];
  for (let at = 0; at < positions.length; at++) {
    const gap = Math.abs(positions[at] - centre[at % 3]);
    if (gap > reach[at % 3]) reach[at % 3] = gap;
  }
  return reach;
}

/** About the mean's middle, with room for each of these shapes in the common pose. */
export function framingOf({ meanMesh }: ShapeAnalysis, others: Float64Array[], most = Infinity): Framing {
  const frame = frameAround(meanMesh.positions, [1, 0, 0, 0, 1, 0, 0, 0, 1]);
  const reaches = others.map((positions) => reachOf(positions, frame.centre));
  const [x, y, z] = reachOf(meanMesh.positions, frame.centre).map((own, axis) =>
    Math.min(most * own, Math.max(own, ...reaches.map((reach) => reach[axis]))),
  );
  const radius = Math.max(x, 1.1 * y, z) || 1;
  return { ...frame, radius, extent: [x / radius, y / radius] };
}

/** Every specimen is shown lying over the mean. */
export const commonFrame = memoize((shape: ShapeAnalysis): Framing => {
  const posed = shape.pseudolandmarks.map((points, index) => {
    const [pose, size] = [shape.poses[index], shape.sizes[index]];
    return points.map((_, at) => {
      const row = 4 * (at % 3);
      const point = at - (at % 3);
      const turned =
        pose[row] * points[point] + pose[row + 1] * points[point + 1] + pose[row + 2] * points[point + 2];
      return (turned + pose[row + 3]) / size;
    });
  });
  return framingOf(shape, posed, MOST_BEYOND_MEAN);
});

/** From a file's coordinates to a view's, for a surface with this pose and centroid size, and the scale in that. */
export function viewOf(
  shape: ShapeAnalysis,
  pose: number[],
  size: number,
): { toView: number[]; scale: number } {
  const { centre, radius } = commonFrame(shape);
  const scale = 1 / (size * radius);
  const toView = pose.map((entry, at) =>
    at >= 12 ? entry : entry * scale - (at % 4 === 3 ? centre[(at - 3) / 4] / radius : 0),
  );
  return { toView, scale };
}

export const viewScale = (shape: ShapeAnalysis, index: number): number =>
  viewOf(shape, shape.poses[index], shape.sizes[index]).scale;

export function posedSpecimen(study: Finished, shape: ShapeAnalysis, index: number): PosedSpecimen {
  const { name, surfaceId } = study.result.specimens[index];
  const { toView } = viewOf(shape, shape.poses[index], shape.sizes[index]);
  return { file: meshNamed(study, name), surfaceId, toView, mirrored: study.result.mirrored[index] };
}

/** The width of a gallery's tile over its height. A long bone gets a long tile. */
export const tileAspect = (shape: ShapeAnalysis): number => Math.min(3, 1 / commonFrame(shape).extent[1]);
