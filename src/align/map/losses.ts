import { withoutSmallRegions } from '../../mesh/field-regions.ts';
import { interpolate } from '../../mesh/mesh.ts';
import { openingsOf } from '../../mesh/openings.ts';
import { PINHOLE } from '../../mesh/repair/mend.ts';
import { column, gather, indicesWhere } from '../../numeric/arrays.ts';
import { lazy, memoize } from '../../numeric/memo.ts';
import { NeighbourIndex } from '../../numeric/neighbour-index.ts';
import { countedMesh, geometryOf } from '../../surface/build.ts';
import { smoothed } from '../../surface/smoothing.ts';
import { rootArea, type Surface } from '../../surface/surface.ts';
import { amended, type PointMap } from '../candidate.ts';
import { meetVertices } from '../warp/meeting.ts';
import type { BatchWarp } from '../warp/warps.ts';
import { missesOf } from './overlap.ts';

/**
 * Lengths in the working frame, tuned on the broken specimens. No vertex counts for more than `most` either way, and the
 * field is smoothed over `smoothing`. A region is lost from `beyond` on, and uncertain for a further `doubt` short of that.
 */
const LOSS = { most: 0.03, smoothing: 0.01, beyond: 0.006, doubt: 0.013 };
/** A lost or a kept region with less than this share of the area goes with its surroundings. */
const SMALL_REGION = 0.005;

/** How far each vertex lies from where its surface ends, at a rim or round a fracture face. */
const depthsOf = memoize((surface: Surface): Float64Array => {
  const { points, areas } = surface;
  const ends = openingsOf(countedMesh(surface))
    .filter(({ length }) => length > PINHOLE * rootArea(surface))
    .flatMap(({ edges }) => edges.map(([vertex]) => vertex));
  if (ends.length === 0) return areas.map(() => LOSS.most);
  const { squaredDistances } = new NeighbourIndex(gather(points, 3, ends), 3).nearest(points);
  return areas.map((_, vertex) => Math.min(LOSS.most, Math.sqrt(squaredDistances[vertex])));
});

/**
 * For each vertex, about how far it lies within what the other surface lacks; negative where it has a counterpart. That is
 * its miss, less how deep inside the other's edge it lands: so the field changes sign along that edge, and a mere
 * difference in shape, far from any break, loses nothing.
 */
function lossField(from: Surface, to: Surface, warp: BatchWarp): Float64Array {
  const { mesh, areas, scale } = from;
  const meeting = meetVertices(
    from,
    indicesWhere(areas.length, () => true),
    to,
    warp,
  );
  const depths = depthsOf(to);
  const raw = new Float32Array(4 * areas.length);
  missesOf(meeting).forEach((miss, vertex) => {
    const isFractureFace = areas[vertex] === 0;
    raw[4 * vertex] = isFractureFace
      ? LOSS.most
      : Math.min(LOSS.most, miss - depths[meeting.partners[vertex]]);
  });
  const field = column(smoothed(geometryOf(mesh), LOSS.smoothing * scale, raw), 4, 0);
  return withoutSmallRegions(
    mesh,
    field.map((value) => value - LOSS.beyond),
    SMALL_REGION,
  );
}

/** The map, with the points marked that are lost, and those so near them that they may be. */
export function withLosses(from: Surface, to: Surface, warp: BatchWarp, map: PointMap): PointMap {
  const field = lazy(() => lossField(from, to, warp));
  return amended(map, (image, point) => {
    const [loss] = interpolate(from.mesh.faces, field(), 1, point);
    if (loss > 0) return { ...image, lost: true };
    return loss > -LOSS.doubt ? { ...image, uncertain: true } : image;
  });
}
