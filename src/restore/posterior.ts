import { Matrix, solve } from 'ml-matrix';
import { withScratch, type Arena } from '../numeric/arena.ts';
import { gather, indices } from '../numeric/arrays.ts';
import { innerProduct } from '../numeric/eigen.ts';
import { cross, dot, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { joinClouds, moveCloud, pointCount, type Cloud } from './cloud.ts';
import { sizeVariance, type Prior } from './prior.ts';

/** A vertex lies on the plane through `point` that has this `normal`, give or take `noise` times the prior's spread. */
export interface Observation {
  vertex: number;
  point: Vec3;
  normal: Vec3;
  noise: number;
}

/**
 * A few dozen modes cannot fit a new specimen, so the covariance has three parts: the modes as they are, the modes within
 * a `reach` of each place, and any smooth bend. Lengths are in RMS radii. Tuned on the molars and bones, broken.
 */
export const COVARIANCE = {
  global: 0.5,
  local: [{ share: 0.5, reach: 0.7 }],
  bends: [
    { share: 2.4, reach: 2 },
    { share: 1.5, reach: 0.8 },
    { share: 0.1, reach: 0.3 },
  ],
  /** The spread of the pose and the scale, which is wide enough to leave them free. */
  pose: 0.2,
  /** The correlation between the two halves of a symmetric specimen. */
  halves: 0.9,
  /** The share of the variance in size that shape does not explain. */
  sizeNoise: 0.25,
};
/** A size this many standard deviations from the usual is in another unit, or of another kind, and soon counts for nothing. */
const STRANGE_SIZE = 3;

export const POSE_TERMS = 7;
/** The kernel multiplies matrices in tiles of 3 × 12. */
const TILE = { rows: 3, columns: 12 };
const padded = (count: number): number => TILE.columns * Math.ceil(count / TILE.columns);

/** How far an enlargement, three turns and three shifts move a point along a direction. */
export const poseTerms = (point: Vec3, normal: Vec3): number[] => [
  dot(point, normal),
  ...cross(point, normal),
  ...normal,
];

/**
 * The likeliest vertices, in the frame of the observations. A unit of that frame has the logarithm `logSize` in the file.
 * The pose and the global modes are solved for by themselves, which leaves a system that single precision can factor.
 */
export function posterior(prior: Prior, observations: Observation[], logSize: number): Float64Array {
  const { mean, modes, rank } = prior;
  const size = padded(observations.length + 1);
  const terms = POSE_TERMS + rank;
  const sites: Cloud = { points: new Float64Array(3 * size), normals: new Float64Array(3 * size) };
  sites.points.set(gather(mean, 3, observations.map(({ vertex }) => vertex))); // prettier-ignore
  sites.normals.set(observations.flatMap(({ normal }) => normal));

  return withScratch((arena) => {
    const field = new Field(arena, prior, sites);
    // Under the covariance come a row for each term, and the row of what was observed.
    const system = arena.floats(size * (size + terms + 1)).fill(0);
    const rowOf = (term: number): Float32Array =>
      system.subarray(size * (size + term), size * (size + term + 1));
    const [across, loads] = [arena.floats(rank * size).fill(0), arena.floats(size * rank).fill(0)];
    observations.forEach(({ vertex, point, normal }, p) => {
      const [site, [x, y, z]] = [vec3At(mean, vertex), normal];
      for (let k = 0, at = 3 * vertex * rank; k < rank; k++, at++) {
        const load = x * modes[at] + y * modes[at + rank] + z * modes[at + 2 * rank];
        loads[p * rank + k] = across[k * size + p] = load;
        system[size * (size + POSE_TERMS + k) + p] = Math.sqrt(COVARIANCE.global) * load;
      }
      poseTerms(site, normal).forEach((term, k) => (system[size * (size + k) + p] = COVARIANCE.pose * term));
      system[size * (size + terms) + p] = dot(subtract(point, site), normal);
    });
    field.applyTo(arena.multiply(loads, across, system.subarray(0, size * size), rank));
    for (let p = 0; p < size; p++)
      system[p * size + p] += (observations[p]?.noise ?? 1) ** 2 * prior.variance;
    arena.cholesky(system.subarray(0, size * (size + terms + 1)), size);

    const whitened = indices(terms + 1).map((term) => Float64Array.from(rowOf(term)));
    const amounts = amountsOfTerms(prior, whitened, logSize);
    const weights = rowOf(terms);
    amounts.forEach((amount, term) => whitened[term].forEach((x, p) => (weights[p] -= amount * x)));
    arena.kernels.backSubstitute(system.byteOffset, size, weights.byteOffset, 1);

    const scores = amounts.slice(POSE_TERMS).map((amount) => Math.sqrt(COVARIANCE.global) * amount);
    const shape = field.displacements(weights, loads, scores);
    const [growth, ...rest] = amounts.map((amount) => COVARIANCE.pose * amount);
    const [turn, shift] = [vec3At(rest, 0), vec3At(rest, 1)];
    for (let at = 0; at < mean.length; at += 3)
      for (let axis = 0; axis < 3; axis++) {
        const i = (axis + 1) % 3, j = (axis + 2) % 3; // prettier-ignore
        const turned = turn[i] * mean[at + j] - turn[j] * mean[at + i];
        shape[at + axis] += (1 + growth) * mean[at + axis] + turned + shift[axis];
      }
    return shape;
  });
}

/** In standard deviations. The size is one more observation: that of the frame is what the modes add, less any enlargement within it. */
function amountsOfTerms(prior: Prior, whitened: Float64Array[], logSize: number): number[] {
  const sizeTerms = [
    ...indices(POSE_TERMS).map((term) => (term === 0 ? -COVARIANCE.pose : 0)),
    ...prior.sizeModes.map((mode) => Math.sqrt(COVARIANCE.global) * mode),
    logSize - prior.logSize,
  ];
  const spread = sizeVariance(prior);
  const strangeness = ((logSize - prior.logSize) ** 2 / (STRANGE_SIZE ** 2 * spread)) ** 4;
  const noise = spread * (COVARIANCE.sizeNoise + strangeness);
  const terms = indices(whitened.length - 1);
  const product = (i: number, j: number): number =>
    innerProduct(whitened[i], whitened[j]) + (sizeTerms[i] * sizeTerms[j]) / noise + Number(i === j);
  return solve(
    new Matrix(terms.map((i) => terms.map((j) => product(i, j)))),
    Matrix.columnVector(terms.map((i) => product(i, terms.length))),
  ).to1DArray();
}

/** The local modes and the bends that some sites cause. On a symmetric specimen a site also acts at its mirror image. */
class Field {
  private readonly count: number;
  /** The sites, and then any images, whose normals are shortened by the halves' correlation. */
  private readonly sources: Cloud;
  private readonly byAxis: Float32Array;
  /** The terms of each kernel, and rows for a tile of points. */
  private readonly local: { terms: Float32Array; rows: Float32Array };
  private readonly bends: { terms: Float32Array; rows: Float32Array };

  constructor(
    private readonly arena: Arena,
    private readonly prior: Prior,
    sites: Cloud,
  ) {
    this.count = pointCount(sites);
    const images = prior.symmetry && moveCloud({ ...prior.symmetry, scale: 1 }, sites);
    this.sources = images
      ? joinClouds(sites, { ...images, normals: images.normals.map((x) => COVARIANCE.halves * x) })
      : sites;
    const [{ points }, total] = [this.sources, pointCount(this.sources)];
    this.byAxis = arena.copy(points.map((_, k) => points[3 * (k % total) + Math.floor(k / total)]));
    const kernel = (parts: { share: number; reach: number }[], height: number): Field['local'] => ({
      terms: arena.copy(parts.flatMap(({ share, reach }) => [share * height, 0.5 / reach ** 2])),
      rows: arena.floats(TILE.rows * total),
    });
    this.local = kernel(COVARIANCE.local, 1);
    this.bends = kernel(COVARIANCE.bends, prior.variance);
  }

  private fillRows(points: Float64Array, point: number, row: number): void {
    const total = pointCount(this.sources);
    for (const { terms, rows } of [this.local, this.bends])
      this.arena.kernels.rationalRow(
        points[3 * point],
        points[3 * point + 1],
        points[3 * point + 2],
        this.byAxis.byteOffset,
        total,
        terms.byteOffset,
        terms.length / 2,
        rows.byteOffset + 4 * row * total,
      );
  }

  /** Turns the modes' products between the sites into their covariance, in the lower triangle. */
  applyTo(products: Float32Array): void {
    const { count } = this;
    const { points, normals } = this.sources;
    const [local, bends, total] = [this.local.rows, this.bends.rows, pointCount(this.sources)];
    for (let p = 0; p < count; p++) {
      this.fillRows(points, p, 0);
      const x = normals[3 * p], y = normals[3 * p + 1], z = normals[3 * p + 2]; // prettier-ignore
      for (let q = 0; q <= p; q++) {
        let covariance = 0;
        for (let s = q; s < total; s += count)
          covariance +=
            (s === q ? 1 : COVARIANCE.halves) * local[s] * products[p * count + q] +
            bends[s] * (x * normals[3 * s] + y * normals[3 * s + 1] + z * normals[3 * s + 2]);
        products[p * count + q] = covariance;
      }
    }
  }

  /** Of every vertex, given each site's weight and its `loads` on the modes, and the modes' global `scores`. */
  displacements(weights: Float32Array, loads: Float32Array, scores: number[]): Float64Array {
    const { arena, count } = this;
    const { mean, modes, rank } = this.prior;
    const [total, columns] = [pointCount(this.sources), padded(rank)];
    const [onModes, onAxes] = [columns, TILE.columns].map((width) => arena.floats(total * width).fill(0));
    for (let s = 0; s < total; s++) {
      const p = s % count;
      const weight = (s === p ? 1 : COVARIANCE.halves) * weights[p];
      for (let k = 0; k < rank; k++) onModes[s * columns + k] = weight * loads[p * rank + k];
      for (let axis = 0; axis < 3; axis++)
        onAxes[s * TILE.columns + axis] = weights[p] * this.sources.normals[3 * s + axis];
    }
    const [localScores, bent] = [columns, TILE.columns].map((width) => arena.floats(TILE.rows * width));
    const moves = new Float64Array(mean.length);
    for (let first = 0; 3 * first < mean.length; first += TILE.rows) {
      const rows = Math.min(TILE.rows, mean.length / 3 - first);
      for (let row = 0; row < rows; row++) this.fillRows(mean, first + row, row);
      arena.multiply(this.local.rows, onModes, localScores, total);
      arena.multiply(this.bends.rows, onAxes, bent, total);
      for (let row = 0; row < rows; row++)
        for (let axis = 0, at = 3 * (first + row); axis < 3; axis++, at++) {
          let move = bent[row * TILE.columns + axis];
          for (let k = 0; k < rank; k++)
            move += modes[at * rank + k] * (scores[k] + localScores[row * columns + k]);
          moves[at] = move;
        }
    }
    return moves;
  }
}
