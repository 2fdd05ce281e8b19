import { withScratch } from '../numeric/arena.ts';
import { memoize } from '../numeric/memo.ts';
import type { Surface } from './surface.ts';

/** [vertex][axis][feature]: each feature's gradient along the surface, as the mean of the faces' round a vertex. */
export const featureGradients = memoize(
  ({ mesh: { faces }, points, features }: Pick<Surface, 'mesh' | 'points' | 'features'>): Float32Array =>
    withScratch(
      (arena) => {
        const count = points.length / 3;
        const places = arena.floats(points.length + 1).fill(0);
        places.set(points);
        const gradients = arena.floats(3 * features.length).fill(0);
        arena.kernels.fieldGradients(
          arena.integers(faces).byteOffset,
          faces.length / 3,
          places.byteOffset,
          arena.copy(features).byteOffset,
          count,
          gradients.byteOffset,
          arena.floats(count).fill(0).byteOffset,
        );
        return gradients.slice();
      },
      4 * faces.length + 48 * points.length,
    ),
);
