// Point-to-plane steps, with a robust width that shrinks to the noise.
import { sum } from '../numeric/arrays.ts';
import { cross, scale, subtract, vec3At, type Vec3 } from '../numeric/vec3.ts';
import { Gaps, peakSpread, place, STEP } from './gaps.ts';
import { evenVertices } from './scan.ts';

/** A change of the whole surface that is fitted too. */
export type Overall = 'factor' | 'layer' | undefined;

/** The weight of each gap, once a step is taken. */
type Weighing = (gaps: Gaps, step: Float64Array) => Float64Array;

/** Steps between two searches for nearest points, and what each leaves of a width that shrinks. */
const [STEPS, NARROWING] = [4, 0.8];
/** In spreads of the noise: where a gap's weight has fallen to a quarter. */
const WIDTH = 3;
/** Keeps a surface that could slide, such as a ball, where it is. */
const DAMPING = 1e-6;

function descend(from: Gaps, rounds: number, weigh: Weighing, also: Overall, steps = STEPS): Gaps {
  const free = also ? [...STEP.rigid, STEP[also]] : STEP.rigid;
  let gaps = from;
  for (let round = 0; round < rounds; round++) {
    let step: Float64Array = new Float64Array(STEP.length);
    for (let k = 0; k < steps; k++) step = solved(normalEquations(gaps, weigh(gaps, step), free), free);
    gaps = new Gaps(gaps.samples, gaps.after(step), gaps.feet);
  }
  return gaps;
}

/** Plain least squares. The nearest points are found anew in each round. */
export const bestFit = (from: Gaps, rounds: number, also?: Overall): Gaps =>
  descend(from, rounds, ({ count }) => new Float64Array(count).fill(1), also, 1);

const gemanMcClure = (share: number): number => 1 / (1 + share * share) ** 2;

function robustWeights(gaps: Gaps, step: Float64Array, outside: number, inside = outside): Float64Array {
  const weights = new Float64Array(gaps.count);
  for (let k = 0; k < gaps.count; k++) {
    const value = gaps.valueAfter(k, step);
    const noise = value > 0 ? outside : inside;
    const local = gaps.noiseAt(k, noise);
    weights[k] = (noise / local) ** 2 * gemanMcClure(value / (WIDTH * local));
  }
  return weights;
}

/**
 * Heeds ever smaller gaps, from a noise of `first` down to that of clean meshes. With a `sign` of 1, A is taken to
 * stand only outside B, as before wear, so the gaps of the other sign keep their pull. With −1 it is the other way round.
 */
export function narrowed(from: Gaps, rounds: number, first: number, sign = 0): Gaps {
  const wide = Math.max(first, from.usualSag);
  let noise = wide;
  const weigh: Weighing = (gaps, step) => {
    noise = Math.max(NARROWING * noise, gaps.usualSag);
    return robustWeights(gaps, step, sign < 0 ? wide : noise, sign > 0 ? wide : noise);
  };
  return descend(from, rounds, weigh, undefined);
}

/** At the noise that the gaps show. */
export const settled = (from: Gaps, rounds: number, also?: Overall): Gaps =>
  descend(from, rounds, (gaps, step) => robustWeights(gaps, step, gaps.noise()), also);

/**
 * Wear fades out in a wide margin that is too shallow for one sample to tell from noise, and would drag the pose.
 * The mean of a cell of neighbours tells it. `cells` has one for each sample.
 */
export function polished(from: Gaps, rounds: number, cells: Uint32Array, also?: Overall): Gaps {
  const weigh: Weighing = (gaps, step) => {
    const noise = gaps.noise();
    const means = cellMeans(gaps, cells, (k) =>
      Math.max(-WIDTH, Math.min(WIDTH, gaps.valueAfter(k, step) / gaps.noiseAt(k, noise))),
    );
    const width = 2 * Math.max(peakSpread(means.filter(Number.isFinite)), 0.1);
    // Where nearly all change has one sign, a cell of the other is no change but a fault of the pose.
    const [lost, gained] = [1, -1].map((sign) => means.filter((mean) => sign * mean > WIDTH / 2).length);
    const sign = lost > 8 * gained ? 1 : gained > 8 * lost ? -1 : 0;
    const trust = means.map((mean) => gemanMcClure(mean / (sign * mean < 0 ? 2 * width : width)));
    return robustWeights(gaps, step, noise).map((weight, k) => weight * trust[cells[gaps.places[k]]]);
  };
  return descend(from, rounds, weigh, also, 2 * STEPS);
}

/** NaN for a cell whose samples have no counterparts. */
export function cellMeans(
  { count, places }: Gaps,
  cells: Uint32Array,
  value: (k: number) => number,
): Float64Array {
  const cellCount = cells.reduce((most, cell) => Math.max(most, cell + 1), 0);
  const [totals, counts] = [new Float64Array(cellCount), new Float64Array(cellCount)];
  for (let k = 0; k < count; k++) {
    totals[cells[places[k]]] += value(k);
    counts[cells[places[k]]]++;
  }
  return totals.map((total, cell) => total / counts[cell]);
}

/**
 * How far A's points can move, as an RMS, for a motion that changes the gaps that agree by an RMS of 1.
 * It is huge where these lie on a plane, a ball or a tube, or in one small spot.
 */
export function looseness(gaps: Gaps): number {
  const { samples, placement, centre, size } = gaps;
  const weights = robustWeights(gaps, new Float64Array(STEP.length), gaps.noise());
  const rows = normalEquations(gaps, weights, STEP.rigid);
  const axes: Vec3[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]; // prettier-ignore
  const vertices = evenVertices(samples.a.areas, 16);
  let variance = 0;
  for (const vertex of vertices) {
    const arm = scale(subtract(place(placement, vec3At(samples.a.mesh.positions, vertex)), centre), 1 / size);
    for (const axis of axes) {
      const slopes = [...cross(arm, axis), ...axis];
      const system = rows.map((row, i) => Float64Array.of(...row.subarray(0, -1), slopes[i]));
      const answer = solved(system, STEP.rigid);
      variance += sum(slopes.map((slope, i) => slope * answer[i]));
    }
  }
  return Math.sqrt((variance * sum(weights)) / vertices.length) || Infinity;
}

/** A row for each free part of a step, with the right-hand side last. */
function normalEquations({ values, slopes }: Gaps, weights: Float64Array, free: number[]): Float64Array[] {
  const rows = free.map(() => new Float64Array(free.length + 1));
  for (let k = 0, at = 0; k < weights.length; k++, at += STEP.length) {
    for (let i = 0; i < free.length; i++) {
      const row = rows[i], pull = weights[k] * slopes[at + free[i]]; // prettier-ignore
      for (let j = 0; j <= i; j++) row[j] += pull * slopes[at + free[j]];
      row[free.length] -= pull * values[k];
    }
  }
  rows.forEach((row, i) => rows.slice(0, i).forEach((above, j) => (above[i] = row[j])));
  return rows;
}

/** By elimination, which needs no pivots since the matrix is positive definite. It uses the rows up. */
function solved(rows: Float64Array[], free: number[]): Float64Array {
  const last = rows.length;
  const damping = DAMPING * (rows[3][3] + rows[4][4] + rows[5][5]) || 1;
  rows.forEach((row, i) => (row[i] += damping));
  rows.forEach((pivot, i) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[i] / pivot[i];
      for (let j = i; j <= last; j++) row[j] -= factor * pivot[j];
    }
  });
  const step = new Float64Array(STEP.length);
  rows.forEach((row, i) => (step[free[i]] = row[last] / row[i]));
  return step;
}
