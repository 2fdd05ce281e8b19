import type { DiskSurface } from '../disk/chart.ts';
import { vertexCorners } from '../mesh/adjacency.ts';
import { vertexPoint, type SurfacePoint } from '../mesh/mesh.ts';
import type { Alignment } from './alignment.ts';
import type { DenseMap, PointMap, Side } from '../align/candidate.ts';
import { isSwapped } from './order.ts';
import { diskMap } from './disk-pair.ts';

export type { DenseMap, PointMap };

/** The map that `align` found for these two surfaces. The work is done when a point is first mapped. */
export function denseMap(
  a: DiskSurface,
  b: DiskSurface,
  alignment: Pick<Alignment, keyof Side | 'start'>,
): DenseMap {
  if (!isSwapped(a, b)) return diskMap(a, b, alignment, alignment.start);
  const { forward, backward } = diskMap(b, a, alignment, alignment.start);
  return { forward: backward, backward: forward };
}

/** The image of each vertex of the surface's working mesh. */
export function mapVertices(from: DiskSurface, map: PointMap): SurfacePoint[] {
  return Array.from(vertexCorners(from.mesh), (corner) => map(vertexPoint(corner)));
}
