// What whole specimens say of one that has not been seen: a Gaussian process over the atlas (Lüthi et al., 2018).
import { addScaled, innerProduct } from '../numeric/eigen.ts';
import { sum } from '../numeric/arrays.ts';
import { centroid, fitSimilarity, movedPoints, type Rigid } from '../numeric/rigid.ts';
import type { Measurements } from '../shape/measurements.ts';
import { rmsRadius } from '../shape/pose.ts';
import { reflectionOf } from './mirror-plane.ts';

/** A whole specimen's vertices in its own file, and whether it is a mirror image of the side that the faces are wound for. */
export interface Whole {
  vertices: Float64Array;
  mirrored: boolean;
  /** Of its scan. */
  measurements?: Measurements;
}

/** A whole in the model's frame, where its centroid is at the origin and its RMS radius is 1. */
export interface Example extends Pick<Whole, 'measurements'> {
  vertices: Float64Array;
  /** The logarithm of that radius in its file. */
  logSize: number;
}

export interface Training {
  faces: Uint32Array;
  examples: Example[];
  /** The reflection that lays a symmetric mean on itself. */
  symmetry: Rigid | null;
}

export interface Prior {
  mean: Float64Array;
  logSize: number;
  /** The number of modes. */
  rank: number;
  /** `rank` numbers for each coordinate of each vertex. Their products are the learnt covariance. */
  modes: Float32Array;
  /** What each mode adds to `logSize`. */
  sizeModes: Float64Array;
  /** Of one coordinate of one vertex. */
  variance: number;
  symmetry: Rigid | null;
}

/** About how two individuals of a species differ. It stands in for one more example, so that even a single one is a model. */
const USUAL = { shape: 0.015, logSize: 0.08 };

export function trainingOf(wholes: Whole[], faces: Uint32Array, isSymmetric = false): Training {
  const examples = examplesOf(wholes);
  const positions = weightedMean(
    examples.map(({ vertices }) => vertices),
    evenWeights(wholes.length),
  );
  return { faces, examples, symmetry: isSymmetric ? reflectionOf({ positions, faces }) : null };
}

/** Lays the wholes on their mean. */
function examplesOf(wholes: Whole[]): Example[] {
  const [{ vertices: first, mirrored: firstMirrored }] = wholes;
  const [centre, radius] = [centroid(first), rmsRadius(first)];
  const laidOn = (target: Float64Array): Float64Array[] =>
    wholes.map(({ vertices, mirrored }) => {
      const motion = fitSimilarity(vertices, target, { mirrored });
      return movedPoints(motion, vertices);
    });
  const rough = laidOn(first.map((x, k) => ((x - centre[k % 3]) / radius) * (firstMirrored ? -1 : 1)));
  const mean = weightedMean(rough, evenWeights(wholes.length));
  const meanRadius = rmsRadius(mean);
  return laidOn(mean.map((x) => x / meanRadius)).map((vertices, k) => ({
    vertices,
    measurements: wholes[k].measurements,
    logSize: Math.log(rmsRadius(wholes[k].vertices)),
  }));
}

export const evenWeights = (count: number): number[] => new Array<number>(count).fill(1 / count);

export function weightedMean(shapes: Float64Array[], weights: number[]): Float64Array {
  const mean = new Float64Array(shapes[0].length);
  shapes.forEach((shape, k) => addScaled(mean, weights[k], shape));
  return mean;
}

/** The covariance takes the weights to this power, since it needs more examples than a mean does. */
const TEMPERING = 0.3;

/** `weights` sum to 1. */
export function priorOf({ examples, symmetry }: Training, weights = evenWeights(examples.length)): Prior {
  const rank = examples.length;
  const mean = weightedMean(examples.map(({ vertices }) => vertices), weights); // prettier-ignore
  const logSize = sum(examples.map((example, k) => weights[k] * example.logSize));
  const shares = weights.map((weight) => weight ** TEMPERING);
  const factors = shares.map((share) => Math.sqrt(share / sum(shares)));
  const modes = new Float32Array(mean.length * rank);
  let squares = 0;
  examples.forEach(({ vertices }, k) => {
    for (let at = 0; at < mean.length; at++)
      squares += (modes[at * rank + k] = factors[k] * (vertices[at] - mean[at])) ** 2;
  });
  const sizeModes = Float64Array.from(examples, (example, k) => factors[k] * (example.logSize - logSize));
  const variance = squares / mean.length + USUAL.shape ** 2 / rank;
  return { mean, logSize, rank, modes, sizeModes, variance, symmetry };
}

export const sizeVariance = ({ sizeModes, rank }: Prior): number =>
  innerProduct(sizeModes, sizeModes) + USUAL.logSize ** 2 / rank;
