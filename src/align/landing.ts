import type { Surface } from '../surface/surface.ts';
import { interpolate, type SurfacePoint } from '../mesh/mesh.ts';
import { Projector } from '../mesh/projector.ts';
import { NeighbourIndex } from '../numeric/neighbour-index.ts';
import { memoize } from '../numeric/memo.ts';
import { vec3At, type Vec3 } from '../numeric/vec3.ts';
import { describe, posed, WIDTH, type Pose } from './descriptors.ts';
import type { PointMap } from './candidate.ts';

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

/** Coordinates in which the mean of nearby places is taken, and the way back from them to the surface. */
export interface Landing {
  coordinates: Float64Array;
  dimension: number;
  projector: Projector;
}

/** Sends each point to the place on `to` that is nearest to its warped position and looks most like it. */
export function landingMap(from: Surface, to: Surface, pose: Pose, warped: Warp, landing: Landing): PointMap {
  const query = new Float64Array(WIDTH);
  return (point) => {
    query.set(interpolate(from.mesh.faces, descriptors(from), WIDTH, point));
    const position = warped(vec3At(query, 0));
    posed(query, pose, query).set(position);
    return land(to, query, landing);
  };
}

/**
 * The nearest place jumps about where none fits well, so all that fit nearly as well are averaged.
 * A perfect fit stays exact.
 */
function land(
  surface: Surface,
  query: Float64Array,
  { coordinates, dimension, projector: back }: Landing,
): SurfacePoint {
  const { mesh, areas } = surface;
  const { index, projector } = lookalikes(surface);
  const { nearest, count, indices, squaredDistances } = index.search(query, MARGIN.share, MARGIN.most);
  const { point, squaredDistance: least } = projector.project(query, nearest);
  const margin = Math.min(MARGIN.share * least, MARGIN.most);
  let total = 1 / areas.length;
  const mean = Float64Array.from(interpolate(mesh.faces, coordinates, dimension, point), (x) => total * x);
  for (let k = 0; k < count; k++) {
    const closeness = 1 - Math.max(0, squaredDistances[k] - least) / margin;
    if (!(closeness > 0)) continue;
    const weight = areas[indices[k]] * closeness * closeness * closeness;
    total += weight;
    for (let axis = 0; axis < dimension; axis++)
      mean[axis] += weight * coordinates[dimension * indices[k] + axis];
  }
  return back.project(
    mean.map((x) => x / total),
    nearest,
  ).point;
}
