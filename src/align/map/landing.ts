import { interpolate, type SurfacePoint } from '../../mesh/mesh.ts';
import { Projector } from '../../mesh/projector.ts';
import { leastBy } from '../../numeric/arrays.ts';
import { memoize } from '../../numeric/memo.ts';
import { NeighbourIndex } from '../../numeric/neighbour-index.ts';
import { vec3At } from '../../numeric/vec3.ts';
import { Feature, FEATURE_COUNT } from '../../surface/features.ts';
import type { Surface } from '../../surface/surface.ts';
import type { PointMap } from '../candidate.ts';
import { describe, posed, WIDTH, type Weights } from '../descriptors.ts';
import type { Warp } from '../warp/warps.ts';

const projectorOf = memoize(({ mesh, points }: Surface) => new Projector(mesh.faces, points, 3));

/** The last step of a map: from where a warp has put a point, to the nearby place that looks most like it. */
export class Landing {
  private readonly descriptors = memoize((surface: Surface) => describe(surface, this.weights));
  private readonly lookalikes = memoize((surface: Surface) => ({
    index: new NeighbourIndex(this.descriptors(surface), WIDTH),
    projector: new Projector(surface.mesh.faces, this.descriptors(surface), WIDTH),
  }));

  /** `margin` says how far beyond the best place others count, in squared distance: a share of the best's, up to a limit. */
  constructor(
    private readonly weights: Weights,
    private readonly margin: { share: number; most: number },
  ) {}

  map(from: Surface, to: Surface, warp: Warp): PointMap {
    const query = new Float64Array(WIDTH);
    return (point) => {
      query.set(interpolate(from.mesh.faces, this.descriptors(from), WIDTH, point));
      const place = vec3At(query, 0);
      const pose = warp.rotationAt ? { ...warp.pose, rotation: warp.rotationAt(place) } : warp.pose;
      posed(query, pose, query).set(warp.at(place));
      return this.land(to, query);
    };
  }

  /** The nearest place jumps about where none fits well, so all that fit nearly as well are averaged, on its side of a thin wall. A perfect fit stays exact. */
  private land(surface: Surface, query: Float64Array): SurfacePoint {
    const { mesh, points, areas } = surface;
    const { index, projector } = this.lookalikes(surface);
    const { share, most } = this.margin;
    const { nearest, count, indices, squaredDistances } = index.search(query, share, most);
    const { point, squaredDistance: least } = projector.project(query, nearest);
    const margin = Math.min(share * least, most);
    let total = 1 / areas.length;
    const mean = new Float64Array(interpolate(mesh.faces, points, 3, point));
    for (let axis = 0; axis < 3; axis++) mean[axis] *= total;
    for (let k = 0; k < count; k++) {
      const closeness = 1 - Math.max(0, squaredDistances[k] - least) / margin;
      if (!(closeness > 0) || faceApart(surface, nearest, indices[k])) continue;
      const weight = areas[indices[k]] * closeness * closeness * closeness;
      total += weight;
      for (let axis = 0; axis < 3; axis++) mean[axis] += weight * points[3 * indices[k] + axis];
    }
    for (let axis = 0; axis < 3; axis++) mean[axis] /= total;
    return projectorOf(surface).project(mean, nearest).point;
  }
}

function faceApart({ features: f }: Surface, first: number, second: number): boolean {
  const i = FEATURE_COUNT * first + Feature.normal, j = FEATURE_COUNT * second + Feature.normal; // prettier-ignore
  return f[i] * f[j] + f[i + 1] * f[j + 1] + f[i + 2] * f[j + 2] < 0;
}

/** Follows the features far, to make up for a coarse warp between unlike teeth. Tuned on the molars. */
const heavyLanding = new Landing(
  { normal: 0.17, tilt: 0.17, meanCurvature: 0.04, gaussianCurvature: 0.02 },
  { share: 4, most: 0.007 },
);

/** For a piece of the very same surface, whose features differ only for what it lacks. */
export const exactLanding = new Landing(
  { normal: 0, tilt: 0, meanCurvature: 0, gaussianCurvature: 0 },
  { share: 0, most: 0 },
);

/** The weights are for very unlike specimens, and go with the root of the unlikeness, in steps, so that a surface is indexed for few of them. */
function byUnlikeness(weights: Weights): (unlikeness: number) => Landing {
  const steps = [1, 1 / 2, 1 / 4, 1 / 8, 1 / 16].map((level) => {
    const [normal, tilt, meanCurvature, gaussianCurvature] = Object.values(weights).map(
      (weight) => weight * Math.sqrt(level),
    );
    return {
      level,
      landing: new Landing(
        { normal, tilt, meanCurvature, gaussianCurvature },
        { share: 3, most: 3e-4 * level },
      ),
    };
  });
  return (unlikeness) => leastBy(steps, ({ level }) => Math.abs(Math.log(level / unlikeness))).landing;
}

/** The better the warp, the more those weights only add noise. Tuned on the molars and the four sets of bones. */
export const lightLanding = byUnlikeness({
  normal: 0.034,
  tilt: 0.08,
  meanCurvature: 0.014,
  gaussianCurvature: 0.004,
});

/** The stiff warp of a part leaves more to do. Tuned on the broken specimens. */
export const partLanding = byUnlikeness({
  normal: 0.07,
  tilt: 0.155,
  meanCurvature: 0.014,
  gaussianCurvature: 0.003,
});

/** The distance of two wholes comes from this landing, so it does not go in steps. */
export const coarseLanding = {
  patches: () => heavyLanding,
  wholes: () => lightLanding(1 / 2),
  part: lightLanding,
};
