import { positionOf, positionsOf, type SurfacePoint } from '../../mesh/mesh.ts';
import { facesAround } from '../../mesh/projector.ts';
import { keptInArena } from '../../numeric/arena.ts';
import { leastBy } from '../../numeric/arrays.ts';
import { lazy, memoize } from '../../numeric/memo.ts';
import { NeighbourIndex } from '../../numeric/neighbour-index.ts';
import { FEATURE_COUNT } from '../../surface/features.ts';
import type { Surface } from '../../surface/surface.ts';
import type { PointMap } from '../candidate.ts';
import { describe, featureWeights, posed, turnFeatures, WIDTH, type Weights } from '../descriptors.ts';
import type { BatchWarp } from '../warp/warps.ts';

/** A surface to land on, with a descriptor for each vertex. */
interface Ground {
  surface: Surface;
  descriptors: Float32Array;
  index: NeighbourIndex;
}

/** As kernels/landing.ts takes it. */
const loaded = keptInArena(
  ({ surface, descriptors, index }: Ground) =>
    index.bytes +
    descriptors.byteLength +
    2 * surface.mesh.faces.byteLength +
    surface.areas.byteLength +
    2048,
  ({ surface: { mesh, areas }, descriptors, index }, arena) => {
    const { rowStart, columns } = facesAround(mesh.faces, areas.length);
    const lists = [mesh.faces, rowStart, columns].map((list) => arena.integers(list));
    const addresses = [arena.copy(descriptors), ...lists, arena.copy(areas)].map(
      ({ byteOffset }) => byteOffset,
    );
    return {
      ...index.copiedInto(arena),
      mesh: arena.integers([...addresses, areas.length]).byteOffset,
      walked: arena.floats(256).byteOffset,
      weights: arena.doubles(2),
    };
  },
);

/** The last step of a map: from where a warp has put a point, to the nearby place that looks most like it. */
export class Landing {
  private readonly grounds = memoize((surface: Surface): Ground => {
    const descriptors = new Float32Array(describe(surface, this.weights));
    return { surface, descriptors, index: new NeighbourIndex(descriptors, WIDTH) };
  });

  /**
   * The nearest place jumps about where none fits well, so all that fit nearly as well are averaged. `margin` says how
   * far beyond the best they count, in squared distance: a share of the best's, up to a limit. A perfect fit stays exact.
   */
  constructor(
    private readonly weights: Weights,
    private readonly margin: { share: number; most: number },
  ) {}

  map(from: Surface, to: Surface, warp: BatchWarp): PointMap {
    const { faces } = from.mesh;
    const [own, emphases] = [new Float64Array(WIDTH), new Float64Array(featureWeights(this.weights))];
    const ground = lazy(() => this.grounds(to));

    /** From where the warp puts the point and how it turns it, which start `at` that place of their lists. */
    const landed = (
      { face, weights }: SurfacePoint,
      images: Float64Array,
      turns: Float64Array | undefined,
      at: number,
    ): SurfacePoint => {
      const a = FEATURE_COUNT * faces[3 * face], b = FEATURE_COUNT * faces[3 * face + 1], c = FEATURE_COUNT * faces[3 * face + 2]; // prettier-ignore
      const { features } = from;
      for (let k = 0; k < FEATURE_COUNT; k++)
        own[3 + k] =
          emphases[k] *
          (weights[0] * features[a + k] + weights[1] * features[b + k] + weights[2] * features[c + k]);
      posed(own, warp.pose, own);
      if (turns) turnFeatures(own, turns[at], turns[at + 1], turns[at + 2]);
      for (let axis = 0; axis < 3; axis++) own[axis] = images[at + axis];
      return this.land(ground(), own);
    };
    const [image, turn] = [new Float64Array(3), warp.turns && new Float64Array(3)];
    const one = (point: SurfacePoint): SurfacePoint => {
      const place = positionOf({ faces, positions: from.points }, point);
      image.set(warp.at(place));
      if (warp.turns) turn?.set(warp.turns().at(place));
      return landed(point, image, turn, 0);
    };
    const all = (points: readonly SurfacePoint[]): SurfacePoint[] => {
      const places = positionsOf({ faces, positions: from.points }, points);
      const [images, turns] = [warp.atAll(places), warp.turns?.().atAll(places)];
      return points.map((point, k) => landed(point, images, turns, 3 * k));
    };
    return Object.assign(one, { all });
  }

  private land(ground: Ground, descriptor: Float64Array): SurfacePoint {
    const { arena, address, mesh, query, work, neighbours, walked, weights } = loaded(ground);
    for (let k = 0; k < WIDTH; k++) query[k] = descriptor[k];
    const face = arena.kernels.land(
      address,
      mesh,
      query.byteOffset,
      this.margin.share,
      this.margin.most,
      work,
      neighbours.indices.byteOffset,
      neighbours.squaredDistances.byteOffset,
      walked,
      weights.byteOffset,
    );
    return { face, weights: [Math.max(0, 1 - weights[0] - weights[1]), weights[0], weights[1]] };
  }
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
