import { indices, sum } from '../numeric/arrays.ts';
import { distanceAt, matrixAmong, type DistanceMatrix } from './distance-matrix.ts';
import { addScaled, innerProduct, topEigenpairs } from '../numeric/eigen.ts';

/** One axis of an MDS or a PCA. */
export interface Axis {
  /** Each specimen's coordinate; their mean is 0. */
  scores: Float64Array;
  /** The sample variance of the scores. */
  variance: number;
  /** The share of the whole variance, from 0 to 1. */
  explained: number;
}

export interface PrincipalComponent extends Axis {
  /** A unit vector: a row is its score times this, summed over the components. */
  direction: Float64Array;
}

const MDS_AXES = 10;
export const COMPONENTS = 20;

/** Classical scaling (Torgerson): the leading axes of positive variance. Identical specimens have none. */
export function classicalMds({ size, values }: DistanceMatrix): Axis[] {
  const timesGram = (vector: Float64Array): Float64Array => {
    const x = centred(vector);
    const product = new Float64Array(size);
    for (let i = 1, at = 0; i < size; i++) {
      for (let j = 0; j < i; j++, at++) {
        const entry = -0.5 * values[at] * values[at];
        product[i] += entry * x[j];
        product[j] += entry * x[i];
      }
    }
    return centred(product);
  };
  return gramAxes(size, timesGram, innerProduct(values, values) / size, MDS_AXES);
}

/** The axes of some members alone, in order. Each other one is placed on them by its distances (Gower, 1968). */
export function mdsAmong(matrix: DistanceMatrix, members: number[]): Axis[] {
  const axes = classicalMds(matrixAmong(matrix, members));
  if (members.length === matrix.size) return axes;
  const squares = (i: number): Float64Array =>
    Float64Array.from(members, (j) => distanceAt(matrix, i, j) ** 2);
  const usual = members.map((i) => sum(squares(i)) / members.length);
  const places = new Map(members.map((i, k) => [i, k]));
  return axes.map(({ scores, ...axis }) => {
    const placeOf = (i: number): number =>
      innerProduct(
        scores,
        squares(i).map((square, k) => usual[k] - square),
      ) /
      (2 * innerProduct(scores, scores));
    return {
      ...axis,
      scores: Float64Array.from(indices(matrix.size), (i) => scores[places.get(i) ?? -1] ?? placeOf(i)),
    };
  });
}

/** The leading principal components of rows whose mean is zero. */
export function principalComponents(rows: Float64Array[], count = COMPONENTS): PrincipalComponent[] {
  const combine = (weights: Float64Array): Float64Array => {
    const combined = new Float64Array(rows[0].length);
    rows.forEach((row, i) => addScaled(combined, weights[i], row));
    return combined;
  };
  const timesGram = (vector: Float64Array): Float64Array => {
    const combined = combine(vector);
    return Float64Array.from(rows, (row) => innerProduct(row, combined));
  };
  const trace = sum(rows.map((row) => innerProduct(row, row)));
  return gramAxes(rows.length, timesGram, trace, count).map((axis) => {
    const squaredLength = innerProduct(axis.scores, axis.scores);
    return { ...axis, direction: combine(axis.scores).map((x) => x / squaredLength) };
  });
}

function gramAxes(
  size: number,
  timesGram: (x: Float64Array) => Float64Array,
  trace: number,
  count: number,
): Axis[] {
  const pairs = topEigenpairs(size, timesGram, Math.min(count, size - 1));
  // Distances that fit no Euclidean space have negative eigenvalues, which shrink the trace.
  const whole = Math.max(trace, sum(pairs.map(({ value }) => value)));
  return pairs.map(({ value, vector }) => ({
    scores: vector.map((x) => x * Math.sqrt(value)),
    variance: value / (size - 1),
    explained: value / whole,
  }));
}

function centred(vector: Float64Array): Float64Array {
  const mean = sum(vector) / vector.length;
  return vector.map((x) => x - mean);
}
