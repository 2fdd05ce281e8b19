import type { Surface } from '../disk/surface.ts';
import { vertexCorners } from '../mesh/adjacency.ts';
import { vertexPoint, type SurfacePoint } from '../mesh/mesh.ts';
import type { Alignment } from './align.ts';
import { conformalMap } from './conformal.ts';
import type { DenseMap, PointMap, Side } from './fit.ts';
import { isSwapped } from './order.ts';
import { refinedMap } from './refined.ts';

export type { DenseMap, PointMap };

/** The map that `align` found for these two surfaces. The work is done when a point is first mapped. */
export function denseMap(
  a: Surface,
  b: Surface,
  alignment: Pick<Alignment, keyof Side | 'map' | 'start'>,
): DenseMap {
  const rebuild = alignment.map === 'refined' ? refinedMap : conformalMap;
  if (!isSwapped(a, b)) return rebuild(a, b, alignment);
  const { forward, backward } = rebuild(b, a, alignment);
  return { forward: backward, backward: forward };
}

/** The image of each vertex of the surface's working mesh. */
export function mapVertices(from: Surface, map: PointMap): SurfacePoint[] {
  return Array.from(vertexCorners(from.mesh), (corner) => map(vertexPoint(corner)));
}
