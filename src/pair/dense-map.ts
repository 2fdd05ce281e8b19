import type { DenseMap, PointMap } from '../align/candidate.ts';
import { pinned, swappedPins, type Pin } from '../align/pins.ts';
import { vertexCorners } from '../mesh/adjacency.ts';
import { vertexPoint } from '../mesh/mesh.ts';
import { lazy } from '../numeric/memo.ts';
import type { Surface } from '../surface/surface.ts';
import type { Layout } from './alignment.ts';
import { isLaidBackwards, laidPair } from './laid-pair.ts';
import type { CompareSettings } from './settings.ts';

export type { DenseMap, PointMap };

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
  const there: PointMap = (point) => map().forward(point);
  const back: PointMap = (point) => map().backward(point);
  return backwards ? { forward: back, backward: there } : { forward: there, backward: back };
}

/** The image of each vertex of the surface's working mesh. */
export function mapVertices(from: Surface, map: PointMap): ReturnType<PointMap>[] {
  return Array.from(vertexCorners(from.mesh), (corner) => map(vertexPoint(corner)));
}
