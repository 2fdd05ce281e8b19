import type { Comparison } from '../../../pair/compare.ts';
import type { DiskSurface } from '../../../disk/chart.ts';
import { matchedColour } from '../../../exports/pair/colours.ts';
import { vertexPoint, type SurfacePoint } from '../../../mesh/mesh.ts';
import { memoize } from '../../../numeric/memo.ts';
import type { Surface } from '../../../surface/surface.ts';
import type { SideName } from '../sides.ts';
import { cssColour } from './paint.ts';

const cornersOf = memoize(({ mesh }: Surface) => {
  const corners = new Uint32Array(mesh.positions.length / 3);
  mesh.faces.forEach((vertex, corner) => (corners[vertex] = corner));
  return corners;
});

/** One end of the match of this rank. */
export function matchPoint(
  { correspondences }: Comparison,
  rank: number,
  side: SideName,
  surface: Surface,
): SurfacePoint {
  return vertexPoint(cornersOf(surface)[correspondences[rank][side === 'a' ? 'vertexA' : 'vertexB']]);
}

/** The matched colour of its end on A. */
export function matchColour({ correspondences }: Comparison, rank: number, { disk }: DiskSurface): string {
  const { vertexA } = correspondences[rank];
  return cssColour(matchedColour(disk[2 * vertexA], disk[2 * vertexA + 1]));
}
