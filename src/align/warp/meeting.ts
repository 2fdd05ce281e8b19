import { gather } from '../../numeric/arrays.ts';
import { Feature, FEATURE_COUNT } from '../../surface/features.ts';
import type { Surface } from '../../surface/surface.ts';
import { orientedPoints, vertexIndex } from '../../surface/vertex-index.ts';
import { describeVertices, WIDTH } from '../descriptors.ts';
import type { BatchWarp } from './warps.ts';

/** How each of some warped points meets a surface. */
export interface Meeting {
  /** x, y, z of the points. */
  images: Float64Array;
  /** Their descriptors, unweighted, as they read after the pose. */
  looks: Float64Array;
  /** The nearest vertex that faces about the same way. */
  partners: Int32Array;
  /** How far that lies along its own normal. */
  gaps: Float64Array;
  squaredOffsets: Float64Array;
  /** Between the two unit normals. */
  squaredTurns: Float64Array;
}

export function meetVertices(from: Surface, vertices: Uint32Array, to: Surface, warp: BatchWarp): Meeting {
  return meet(warp.atAll(gather(from.points, 3, vertices)), describeVertices(from, vertices, warp.pose), to);
}

export function meet(images: Float64Array, looks: Float64Array, to: Surface): Meeting {
  const { indices: partners } = vertexIndex(to).nearest(
    orientedPoints(images, looks, WIDTH, 3 + Feature.normal),
  );
  const [gaps, squaredOffsets, squaredTurns] = [0, 1, 2].map(() => new Float64Array(partners.length));
  for (let k = 0; k < partners.length; k++) {
    for (let axis = 0; axis < 3; axis++) {
      const offset = to.points[3 * partners[k] + axis] - images[3 * k + axis];
      const normal = to.features[FEATURE_COUNT * partners[k] + Feature.normal + axis];
      gaps[k] += offset * normal;
      squaredOffsets[k] += offset * offset;
      squaredTurns[k] += (normal - looks[WIDTH * k + 3 + Feature.normal + axis]) ** 2;
    }
  }
  return { images, looks, partners, gaps, squaredOffsets, squaredTurns };
}
