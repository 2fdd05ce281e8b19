import { withScratch } from '../../numeric/arena.ts';
import { gather } from '../../numeric/arrays.ts';
import { NeighbourIndex } from '../../numeric/neighbour-index.ts';
import type { Cells } from '../../surface/cells.ts';
import { Feature, FEATURE_COUNT } from '../../surface/features.ts';
import { featureGradients } from '../../surface/gradients.ts';
import { spreadVertices } from '../../surface/spread.ts';
import type { Surface } from '../../surface/surface.ts';
import { ORIENTED, orientedPoints, vertexIndex } from '../../surface/vertex-index.ts';
import { describe, describeVertices, featureWeights, WIDTH, type Weights } from '../descriptors.ts';
import { QuadricFit } from './quadric-fit.ts';
import type { Spline } from './spline.ts';
import { plus, type BatchWarp } from './warps.ts';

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

/** What the splines and the samples take of an arena. */
const FIT_BYTES = 5 * 2 ** 20;
const UNWEIGHTED = { normal: 1, tilt: 1, meanCurvature: 1, gaussianCurvature: 1 };

/** A surface with its fine nodes, and the area of each vertex that has a counterpart. */
export interface FittedSide {
  surface: Surface;
  cells: Cells;
  areas: Float64Array;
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
  const points = gather(from.surface.points, 3, own);
  const start = rough.atAll(points);
  const gradients = featureGradients(to.surface);
  const pairUp = pairing(to.surface, spreadVertices(to.areas, SAMPLES.other));
  const count = SAMPLES.own + SAMPLES.other;
  const emphases = featureWeights(onVertices.weights).map((weight) => weight * weight * unlikeness);

  return withScratch(
    (arena) => {
      const fit = new QuadricFit(arena, from.cells);
      const samples = arena.copy(describeVertices(from.surface, own, rough.pose));
      const [vertices, weights, slopes] = [
        describe(to.surface, UNWEIGHTED),
        emphases.slice(Feature.tilt),
        gradients,
      ].map((values) => arena.copy(values).byteOffset);
      const cells = arena.integers(own.map((vertex) => from.cells.cellOf[vertex])).byteOffset;
      const [sources, targets] = [0, 1].map(() => arena.allocate(Int32Array, count));
      const [apart, unlike] = [0, 1].map(() => arena.floats(count));
      const pairs = [
        samples.byteOffset,
        vertices,
        sources.byteOffset,
        targets.byteOffset,
        count,
        weights,
      ] as const;
      onVertices.stiffness.forEach((stiffness, round) => {
        const moved = round === 0 ? start : plus(fit.result().atAll(points), start);
        for (let k = 0; k < moved.length; k++) samples[WIDTH * ((k / 3) | 0) + (k % 3)] = moved[k];
        pairUp(orientedPoints(moved, samples, WIDTH, 3 + Feature.normal), { sources, targets, apart });
        arena.kernels.unlikeness(...pairs, unlike.byteOffset);
        toTrust(apart, unlike);
        const quadrics = fit.quadrics.fill(0).byteOffset;
        arena.kernels.addPairTerms(
          ...pairs,
          slopes,
          apart.byteOffset,
          unlike.byteOffset,
          onVertices.along,
          cells,
          quadrics,
        );
        fit.solve(stiffness);
      });
      return fit.result();
    },
    FIT_BYTES + gradients.byteLength + 4 * WIDTH * to.areas.length,
  );
}

/** Samples of the surface that moves, each with a vertex of the other, and their squared distance. */
interface Pairs {
  sources: Int32Array;
  targets: Int32Array;
  apart: Float32Array;
}

/** Pairs each sample with its nearest vertex, then each of `others` with its nearest sample. */
function pairing(to: Surface, others: Uint32Array): (samples: Float32Array, pairs: Pairs) => void {
  const [places, features] = [gather(to.points, 3, others), gather(to.features, FEATURE_COUNT, others)];
  const seekers = orientedPoints(places, features, FEATURE_COUNT, Feature.normal);
  return (samples, { sources, targets, apart }) => {
    const there = vertexIndex(to).nearest(samples);
    const back = new NeighbourIndex(samples, ORIENTED).nearest(seekers);
    for (let k = 0; k < SAMPLES.own; k++) sources[k] = k;
    sources.set(back.indices, SAMPLES.own);
    targets.set(there.indices);
    targets.set(others, SAMPLES.own);
    apart.set(there.squaredDistances);
    apart.set(back.squaredDistances, SAMPLES.own);
  };
}

/** Replaces how far apart each pair is by its weight, and how unlike it looks by the weight of its features. */
function toTrust(apart: Float32Array, unlike: Float32Array): void {
  const [far, different] = [apart, unlike].map((values) => REACH ** 2 * roughMedian(values) + 1e-18);
  for (let k = 0; k < apart.length; k++) {
    apart[k] = 1 / (1 + apart[k] / far) / apart.length;
    unlike[k] = apart[k] / (1 + unlike[k] / different);
  }
}

/** Of every seventh value. */
function roughMedian(values: Float32Array): number {
  const some = new Float32Array(Math.ceil(values.length / 7)).map((_, k) => values[7 * k]);
  return some.sort()[some.length >> 1];
}
