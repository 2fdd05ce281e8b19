import { mapPoints, type DenseMap, type PointMap } from '../align/candidate.ts';
import { pinned, swappedPins, type Pin } from '../align/pins.ts';
import { vertexCorners } from '../mesh/adjacency.ts';
import { vertexPoint, type SurfacePoint } from '../mesh/mesh.ts';
import { lazy } from '../numeric/memo.ts';
import type { Surface } from '../surface/surface.ts';
import type { Layout } from './alignment.ts';
import { isLaidBackwards, laidPair } from './laid-pair.ts';
import type { CompareSettings } from './settings.ts';

export { mapPoints, type DenseMap, type PointMap };

export interface MapOptions {
  detail?: CompareSettings['detail'];
  pins?: readonly Pin[];
}

/**
 * The map that `align` found for these two surfaces, through any pins. The work is done when a point is first mapped,
 * and is kept with the alignment, so that other pins cost next to nothing.
 */
export function denseMap(
  a: Surface,
  b: Surface,
  layout: Layout,
  { detail = 'coarse', pins = [] }: MapOptions = {},
): DenseMap {
  const pair = laidPair(a, b, layout);
  const backwards = isLaidBackwards(a, b, layout);
  const map = lazy(() =>
    pinned(pair.first, pair.second, pair[detail](), backwards ? swappedPins(pins) : pins),
  );
  const [there, back] = (['forward', 'backward'] as const).map((way): PointMap =>
    Object.assign((point: SurfacePoint) => map()[way](point), {
      all: (points: readonly SurfacePoint[]) => mapPoints(map()[way], points),
    }),
  );
  return backwards ? { forward: back, backward: there } : { forward: there, backward: back };
}

/** The image of each vertex of the surface's working mesh. */
export function mapVertices(from: Surface, map: PointMap): ReturnType<PointMap>[] {
  return mapPoints(map, Array.from(vertexCorners(from.mesh), vertexPoint));
}
