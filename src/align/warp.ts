import { BASE_SAMPLES as SAMPLES, type Surface } from '../disk/surface.ts';
import { withScratch } from '../numeric/arena.ts';
import { DistanceTable } from '../numeric/distance-table.ts';
import { posed, sampleDescriptors, WIDTH, type Pose } from './descriptors.ts';
import { KNOTS, splineBasis } from './spline.ts';

const ROUNDS = 6;

export interface Warp {
  pose: Pose;
  coefficients: Float32Array;
  score: number;
}

export function warp(a: Surface, b: Surface, pose: Pose): Warp {
  const basis = splineBasis(a);
  return withScratch((arena) => {
    const { kernels } = arena;
    const start = posed(sampleDescriptors(a), pose);
    const moved = start.slice();
    const y = sampleDescriptors(b);
    const table = new DistanceTable(arena, y, WIDTH);
    const [massA, massB] = [arena.copy(a.baseMasses), arena.copy(b.baseMasses)];
    const plan = arena.floats(SAMPLES * SAMPLES);
    const work = arena.floats(3 * SAMPLES);
    const targets = arena.floats(SAMPLES * 12).fill(0);
    for (let k = 0; k < SAMPLES; k++)
      targets.set([y[k * WIDTH], y[k * WIDTH + 1], y[k * WIDTH + 2], 1], 12 * k);
    const pulls = arena.floats(SAMPLES * 12);
    const values = arena.copy(basis.values);
    const byFunction = arena.copy(basis.valuesByFunction);
    const left = arena.floats((KNOTS + 3) * SAMPLES);
    const system = arena.floats((KNOTS + 3) * KNOTS);
    const coefficients = system.subarray(KNOTS * KNOTS);
    const displacement = arena.floats(3 * SAMPLES);
    let paid = 0;
    for (let round = 0; round < ROUNDS; round++) {
      const t = round / (ROUNDS - 1);
      const blur = 0.08 * (0.03 / 0.08) ** t;
      const stiffness = 1e-2 * 0.1 ** t;
      table.measureFrom(moved);
      paid = kernels.sinkhorn(
        table.distances.byteOffset,
        SAMPLES,
        massA.byteOffset,
        massB.byteOffset,
        blur,
        0.9,
        8,
        plan.byteOffset,
        work.byteOffset,
      );
      kernels.multiply(plan.byteOffset, targets.byteOffset, pulls.byteOffset, SAMPLES, SAMPLES, 12);
      for (let f = 0; f < KNOTS; f++)
        for (let k = 0; k < SAMPLES; k++)
          left[f * SAMPLES + k] = byFunction[f * SAMPLES + k] * pulls[12 * k + 3];
      for (let axis = 0; axis < 3; axis++)
        for (let k = 0; k < SAMPLES; k++)
          left[(KNOTS + axis) * SAMPLES + k] =
            pulls[12 * k + axis] - pulls[12 * k + 3] * start[k * WIDTH + axis];
      kernels.multiply(left.byteOffset, values.byteOffset, system.byteOffset, KNOTS + 3, SAMPLES, KNOTS);
      for (let k = 0; k < KNOTS * KNOTS; k++) system[k] += stiffness * basis.bending[k];
      kernels.choleskySolve(system.byteOffset, KNOTS, 3);
      kernels.multiply(
        coefficients.byteOffset,
        byFunction.byteOffset,
        displacement.byteOffset,
        3,
        KNOTS,
        SAMPLES,
      );
      for (let axis = 0; axis < 3; axis++)
        for (let k = 0; k < SAMPLES; k++)
          moved[k * WIDTH + axis] = start[k * WIDTH + axis] + displacement[axis * SAMPLES + k];
    }
    let bending = 0;
    for (let axis = 0; axis < 3; axis++)
      for (let i = 0; i < KNOTS; i++)
        for (let j = 0; j < KNOTS; j++)
          bending +=
            coefficients[axis * KNOTS + i] * basis.bending[i * KNOTS + j] * coefficients[axis * KNOTS + j];
    return { pose, coefficients: coefficients.slice(), score: paid + 0.003 * bending };
  });
}
