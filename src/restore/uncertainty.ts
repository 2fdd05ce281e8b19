// What the trials come to: intervals, a map, and other likely wholes.
import { max, median } from 'd3-array';
import { vertexNormals, type Mesh } from '../mesh/mesh.ts';
import { sum } from '../numeric/arrays.ts';
import { innerProduct, topEigenpairs } from '../numeric/eigen.ts';
import { movedPoints, type Similarity } from '../numeric/rigid.ts';
import { dot, vec3At } from '../numeric/vec3.ts';
import { measureScan } from '../shape/measurements.ts';
import type { Dimension, Trial } from './calibrate.ts';
import { weightedMean } from './prior.ts';

/** An estimate with its 95% interval. */
export interface Estimate {
  value: number;
  low: number;
  high: number;
}

/** With fewer trials than this, a usual error makes up for the missing ones. */
export const ENOUGH_TRIALS = 5;
/** For each share of the area that is lost: the usual error of a logarithm, and of a vertex in RMS radii. */
const USUAL_ERROR = { length: 0.12, area: 0.2, volume: 0.3, vertex: 0.15 };
/** The trials are of atlas meshes. A scan differs from its own by this much, and by this much more for each share that is lost. */
const ATLAS_ERROR = { length: [0.002, 0], area: [0.003, 0.02], volume: [0.003, 0.02] };
/** The detail that an atlas misses, such as a skull's inner walls, is unevenly spread: the lost part may have none of it, or twice its share. */
const UNEVEN_DETAIL = 1;
/** A trial is fitted by fewer points than the fragment, whose error is about this share of a trial's. */
const OF_QUICK_FIT = 0.9;
/** An error grows as the misfit to this power, and beyond the trials' worst misfit in proportion. */
const GROWTH = { power: 0.5 };
/** The other likely wholes lie so many standard deviations either way, along so many principal components of the errors. */
const OTHERS = { deviations: 1.5, components: 2 };

/** The 97.5th percentile of Student's t, by its series (Abramowitz & Stegun, 26.7.5). */
export const studentsT = (freedom: number): number =>
  [1.591, 2.556, 2.823, 2.372, 1.96].reduce((total, term) => total / freedom + term);

export class Uncertainty {
  /** How much farther the fragment lies from the collection than any trial did. It is 1 if it is no farther. */
  readonly strangeness: number;
  /** What each trial's errors are multiplied by, to stand for the fragment's. */
  private readonly factors: number[];
  /** How many usual errors are counted beside the trials. */
  private readonly assumed: number;
  /** The trials' errors as the restored whole would have them, and an RMS radius there. */
  private readonly fields: Float64Array[];
  private readonly radius: number;

  /** `toWhole` lays the model's frame on the restored `whole`. */
  constructor(
    private readonly trials: Trial[],
    misfit: number,
    private readonly lostShare: number,
    private readonly whole: Mesh,
    toWhole: Similarity,
  ) {
    this.strangeness = Math.max(1, misfit / (max(trials, (trial) => trial.misfit) ?? misfit));
    const usual = median(trials, (trial) => trial.misfit) ?? misfit;
    // A copy among the specimens fits without error, and says little of how errors grow.
    const bounded = (own: number): number => Math.max(own, usual / 10);
    this.factors = trials.map(
      (trial) =>
        OF_QUICK_FIT *
        (bounded(misfit) / bounded(trial.misfit)) ** GROWTH.power *
        this.strangeness ** (1 - GROWTH.power),
    );
    this.assumed = Math.max(0, ENOUGH_TRIALS - trials.length);
    this.radius = toWhole.scale;
    this.fields = trials.map(({ errors }, k) =>
      movedPoints({ ...toWhole, scale: toWhole.scale * this.factors[k], shift: [0, 0, 0] }, errors),
    );
  }

  /** The axis of a nearly round specimen swings with a small error, which no trial on another specimen shows. */
  private ownLengthErrors(): number[] {
    const { positions, faces } = this.whole;
    const { length } = measureScan(this.whole);
    return this.fields.map((field) =>
      Math.log(measureScan({ faces, positions: positions.map((x, k) => x + field[k]) }).length / length),
    );
  }

  /** A likeliest shape is smoother than a real one, so where the trials plainly err one way, the value is corrected. */
  estimate(dimension: Dimension, measured: number): Estimate {
    const errors = this.trials
      .map(({ ratios }, k) => ratios[dimension] * this.factors[k])
      .filter(Number.isFinite);
    const count = Math.max(errors.length, ENOUGH_TRIALS);
    const assumed =
      (count - errors.length) * (USUAL_ERROR[dimension] * this.lostShare * this.strangeness) ** 2;
    const varianceAbout = (centre: number): number =>
      (sum(errors.map((error) => (error - centre) ** 2)) + assumed) / count;
    const mean = sum(errors) / count;
    const bias =
      dimension === 'length' ? 0 : mean * Math.max(0, 1 - varianceAbout(mean) / (count * mean ** 2 || 1));
    const own = dimension === 'length' ? this.ownLengthErrors() : [];
    const detail = median(this.trials, (trial) => trial.detail[dimension]) ?? 0;
    const [least, ofLost] = ATLAS_ERROR[dimension];
    const spread = Math.hypot(
      Math.sqrt(Math.max(varianceAbout(bias), sum(own.map((error) => error ** 2)) / count)),
      least,
      ofLost * this.lostShare,
      UNEVEN_DETAIL * detail,
    );
    const [value, reach] = [measured * Math.exp(bias + detail), Math.exp(studentsT(count) * spread)];
    return { value, low: value / reach, high: value * reach };
  }

  /**
   * In the whole's units: the RMS distance from each vertex to the true surface and to its own true place, and the
   * vertices of other likely wholes. `lost` is positive where a vertex is inferred.
   */
  overWhole(lost: Float64Array): {
    offSurface: Float32Array;
    offPlace: Float32Array;
    others: Float64Array[];
  } {
    const { fields, whole } = this;
    const count = fields.length + this.assumed;
    const assumed = this.assumed * (USUAL_ERROR.vertex * this.lostShare * this.radius) ** 2;
    const normals = vertexNormals(whole);
    const rms = (squared: (field: Float64Array) => number, usual: number): number =>
      Math.sqrt((sum(fields.map(squared)) + usual) / count);
    return {
      offSurface: Float32Array.from(lost, (depth, k) =>
        depth > 0 ? rms((field) => dot(vec3At(field, k), vec3At(normals, k)) ** 2, assumed / 3) : 0,
      ),
      offPlace: Float32Array.from(lost, (_, k) =>
        rms((field) => dot(vec3At(field, k), vec3At(field, k)), assumed),
      ),
      others: principalErrors(fields, lost).flatMap((field) =>
        [-1, 1].map((sign) => whole.positions.map((x, k) => x + sign * OTHERS.deviations * field[k])),
      ),
    };
  }
}

/** One standard deviation along each of the ways in which the lost part was most often missed. */
function principalErrors(fields: Float64Array[], lost: Float64Array): Float64Array[] {
  if (fields.length === 0) return [];
  const onLost = fields.map((field) => field.filter((_, k) => lost[Math.floor(k / 3)] > 0));
  const products = onLost.map((row) => Float64Array.from(onLost, (column) => innerProduct(row, column)));
  const multiply = (x: Float64Array): Float64Array =>
    Float64Array.from(products, (row) => innerProduct(row, x));
  return topEigenpairs(fields.length, multiply, Math.min(fields.length, OTHERS.components)).map(
    ({ vector }) =>
    weightedMean(fields, Array.from(vector, (share) => share / Math.sqrt(fields.length))), // prettier-ignore
  );
}
