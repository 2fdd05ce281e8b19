import type { Surface } from '../disk/surface.ts';
import { interpolate, type SurfacePoint } from '../mesh/mesh.ts';
import { Projector } from '../mesh/projector.ts';
import { NeighbourIndex } from '../numeric/neighbour-index.ts';
import { memoize } from '../numeric/memo.ts';
import { vec3At, type Vec3 } from '../numeric/vec3.ts';
import { describe, posed, WIDTH, type Pose } from './descriptors.ts';
import type { PointMap } from './fit.ts';

/** Where a point of one surface goes in the other's space, both at unit area. */
export type Warp = (point: Vec3) => Vec3;

const WEIGHTS = { normal: 0.17, tilt: 0.17, meanCurvature: 0.04, gaussianCurvature: 0.02 };
/** In squared distance, how far beyond the best place others still count: a share of the best's, up to a limit. */
const MARGIN = { share: 4, most: 0.007 };

const descriptors = memoize((surface: Surface) => describe(surface, WEIGHTS));
const lookalikes = memoize((surface: Surface) => ({
  index: new NeighbourIndex(descriptors(surface), WIDTH),
  projector: new Projector(surface.mesh.faces, descriptors(surface), WIDTH),
}));
export const diskProjector = memoize(
  (surface: Surface) => new Projector(surface.mesh.faces, surface.disk, 2),
);

/** Sends each point to the place on `to` that is nearest to its warped position and looks most like it. */
export function landingMap(from: Surface, to: Surface, pose: Pose, warped: Warp): PointMap {
  const query = new Float64Array(WIDTH);
  return (point) => {
    query.set(interpolate(from.mesh.faces, descriptors(from), WIDTH, point));
    const position = warped(vec3At(query, 0));
    posed(query, pose, query).set(position);
    return land(to, query);
  };
}

/**
 * The nearest place jumps about where none fits well, so all that fit nearly as well are averaged.
 * The mean is taken in the disk, where it cannot leave the surface. A perfect fit stays exact.
 */
function land(surface: Surface, query: Float64Array): SurfacePoint {
  const { mesh, disk, areas } = surface;
  const { index, projector } = lookalikes(surface);
  const { nearest, count, indices, squaredDistances } = index.search(query, MARGIN.share, MARGIN.most);
  const { point, squaredDistance: least } = projector.project(query, nearest);
  const margin = Math.min(MARGIN.share * least, MARGIN.most);
  const best = interpolate(mesh.faces, disk, 2, point);
  let total = 1 / areas.length, re = total * best[0], im = total * best[1]; // prettier-ignore
  for (let k = 0; k < count; k++) {
    const closeness = 1 - Math.max(0, squaredDistances[k] - least) / margin;
    if (!(closeness > 0)) continue;
    const weight = areas[indices[k]] * closeness * closeness * closeness;
    total += weight;
    re += weight * disk[2 * indices[k]];
    im += weight * disk[2 * indices[k] + 1];
  }
  return diskProjector(surface).project(Float64Array.of(re / total, im / total), nearest).point;
}
