import { withScratch } from '../../numeric/arena.ts';
import { gather } from '../../numeric/arrays.ts';
import { joined } from '../../numeric/joined.ts';
import { NeighbourIndex } from '../../numeric/neighbour-index.ts';
import type { Cells } from '../../surface/cells.ts';
import { Feature, FEATURE_COUNT } from '../../surface/features.ts';
import { featureGradients } from '../../surface/gradients.ts';
import { spreadVertices } from '../../surface/spread.ts';
import type { Surface } from '../../surface/surface.ts';
import { ORIENTED, orientedPoints, vertexIndex } from '../../surface/vertex-index.ts';
import { describeVertices, featureWeights, WIDTH, type Weights } from '../descriptors.ts';
import { QuadricFit } from './quadric-fit.ts';
import type { Spline } from './spline.ts';
import type { BatchWarp } from './warps.ts';

export interface VertexSchedule {
  /** Of each round. */
  stiffness: number[];
  /** What a slip along the surface counts for, against a gap across it. */
  along: number;
  /** The length that a unit of each feature counts for between very unlike specimens; they go with the root of that. */
  weights: Weights;
}

/** Tuned on the fragments, and on like crowns. */
export const VERTICES_WITH_RIM: VertexSchedule = {
  stiffness: [1e-4, 3e-5, 1.5e-5],
  along: 0.05,
  weights: { normal: 0, tilt: 0.03, meanCurvature: 0.01, gaussianCurvature: 0.012 },
};
/** Whole bones are fitted both ways, so two rounds are enough. Tuned on the four sets. */
export const VERTICES_WITHOUT_RIM: VertexSchedule = {
  stiffness: [5e-5, 1.5e-5],
  along: 0.025,
  weights: { ...VERTICES_WITH_RIM.weights, meanCurvature: 0.02 },
};
/** Crowns of unlike species share their cusps and crests, but not how sharp those are. Tuned on the molars. */
export const VERTICES_FOR_UNLIKE_PATCHES: VertexSchedule = {
  stiffness: [...VERTICES_WITH_RIM.stiffness, 1e-5, 7e-6, 5e-6],
  along: 0.02,
  weights: { ...VERTICES_WITH_RIM.weights, meanCurvature: 0, gaussianCurvature: 0 },
};

/** Vertices that seek a partner, of the surface that moves and of the other. */
const SAMPLES = { own: 3000, other: 1500 };
/** A pair that is this many times as far apart as the median one, or looks so unlike, has half the weight. */
const REACH = 3;

/** A surface with its fine nodes, and the area of each vertex that has a counterpart. */
export interface FittedSide {
  surface: Surface;
  cells: Cells;
  areas: Float64Array;
}

/** Samples of the surface that moves, each with a vertex of the other. */
interface Pairs {
  sources: Int32Array;
  targets: Int32Array;
  squaredDistances: Float64Array;
}

/**
 * What a rough warp leaves to do, found by robust point-to-plane rounds on vertices. They take up the detail that nodes
 * are too coarse for. Each point also slides up the gradient of the features, to where they read as its own do.
 */
export function fitVertices(
  from: FittedSide,
  to: FittedSide,
  rough: BatchWarp,
  unlikeness: number,
  onVertices: VertexSchedule,
): Spline {
  const own = spreadVertices(from.areas, SAMPLES.own);
  const others = spreadVertices(to.areas, SAMPLES.other);
  const points = gather(from.surface.points, 3, own);
  const looks = describeVertices(from.surface, own, rough.pose);
  const cells = own.map((vertex) => from.cells.cellOf[vertex]);
  const start = rough.atAll(points);
  const weights = new Float64Array(
    featureWeights(onVertices.weights).map((weight) => weight * weight * unlikeness),
  );
  return withScratch((arena) => {
    const fit = new QuadricFit(arena, from.cells);
    onVertices.stiffness.forEach((stiffness, round) => {
      const moved = round === 0 ? new Float64Array(start.length) : fit.result().atAll(points);
      for (let k = 0; k < moved.length; k++) moved[k] += start[k];
      fit.clear();
      addTerms(
        fit,
        pairUp(moved, looks, to.surface, others),
        { moved, looks, cells },
        to.surface,
        weights,
        onVertices.along,
      );
      fit.solve(stiffness);
    });
    return fit.result();
  });
}

/** Each sample with its nearest vertex, then each of `others` with its nearest sample. */
function pairUp(moved: Float64Array, looks: Float64Array, to: Surface, others: Uint32Array): Pairs {
  const queries = orientedPoints(moved, looks, WIDTH, 3 + Feature.normal);
  const there = vertexIndex(to).nearest(queries);
  const back = new NeighbourIndex(queries, ORIENTED).nearest(
    orientedPoints(
      gather(to.points, 3, others),
      gather(to.features, FEATURE_COUNT, others),
      FEATURE_COUNT,
      Feature.normal,
    ),
  );
  return {
    sources: joined(Int32Array, [there.indices.map((_, k) => k), back.indices]),
    targets: joined(Int32Array, [there.indices, others]),
    squaredDistances: joined(Float64Array, [there.squaredDistances, back.squaredDistances]),
  };
}

function addTerms(
  fit: QuadricFit,
  { sources, targets, squaredDistances }: Pairs,
  { moved, looks, cells }: { moved: Float64Array; looks: Float64Array; cells: Uint32Array },
  to: Surface,
  weights: Float64Array,
  along: number,
): void {
  const { points, features } = to;
  const gradients = featureGradients(to);
  const unlike = new Float64Array(sources.length);
  for (let k = 0; k < sources.length; k++) {
    for (let f = Feature.tilt; f < FEATURE_COUNT; f++) {
      unlike[k] +=
        weights[f] * (looks[WIDTH * sources[k] + 3 + f] - features[FEATURE_COUNT * targets[k] + f]) ** 2;
    }
  }
  const [far, different] = [squaredDistances, unlike].map(
    (values) => REACH ** 2 * roughMedian(values) + 1e-18,
  );
  for (let k = 0; k < sources.length; k++) {
    const i = sources[k], j = targets[k], a = WIDTH * i + 3, b = FEATURE_COUNT * j; // prettier-ignore
    const weight = 1 / (1 + squaredDistances[k] / far) / sources.length;
    const x = points[3 * j] - moved[3 * i], y = points[3 * j + 1] - moved[3 * i + 1], z = points[3 * j + 2] - moved[3 * i + 2]; // prettier-ignore
    const nx = looks[a] + features[b], ny = looks[a + 1] + features[b + 1], nz = looks[a + 2] + features[b + 2]; // prettier-ignore
    fit.addPlane(
      cells[i],
      weight / (nx * nx + ny * ny + nz * nz + 1e-9),
      nx,
      ny,
      nz,
      nx * x + ny * y + nz * z,
    );
    fit.addPoint(cells[i], along * weight, x, y, z);
    const trust = weight / (1 + unlike[k] / different);
    for (let f = Feature.tilt; f < FEATURE_COUNT; f++) {
      if (weights[f] === 0) continue;
      const g = 3 * b + f, gx = gradients[g], gy = gradients[g + FEATURE_COUNT], gz = gradients[g + 2 * FEATURE_COUNT]; // prettier-ignore
      fit.addPlane(
        cells[i],
        trust * weights[f],
        gx,
        gy,
        gz,
        gx * x + gy * y + gz * z + looks[a + f] - features[b + f],
      );
    }
  }
}

/** Of every seventh value. */
function roughMedian(values: Float64Array): number {
  const some = new Float64Array(Math.ceil(values.length / 7)).map((_, k) => values[7 * k]);
  return some.sort()[some.length >> 1];
}
