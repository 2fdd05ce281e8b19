import { positionsOf, type SurfacePoint } from '../../mesh/mesh.ts';
import { normalizeAll } from '../../numeric/points.loops.ts';
import { lengthAt } from '../../numeric/vec3.ts';
import { Feature, FEATURE_COUNT } from '../../surface/features.ts';
import type { Surface } from '../../surface/surface.ts';

/** x, y, z from each point of A, once posed, back to its partner on B. Both hold x, y, z, or NaN for none. */
function offsets(onA: Float64Array, onB: Float64Array, pose: readonly number[]): Float64Array {
  const [result, m] = [new Float64Array(onA.length), Float64Array.from(pose)];
  for (let at = 0; at < onA.length; at += 3) {
    for (let axis = 0, row = 0; axis < 3; axis++, row += 4)
      result[at + axis] =
        m[row] * onA[at] + m[row + 1] * onA[at + 1] + m[row + 2] * onA[at + 2] + m[row + 3] - onB[at + axis];
  }
  return result;
}

/** How far each point of A, once posed, stays from its partner on B, in B's units. */
export function residuals(onA: Float64Array, onB: Float64Array, pose: readonly number[]): Float64Array {
  const apart = offsets(onA, onB, pose);
  return new Float64Array(onA.length / 3).map((_, k) => lengthAt(apart, 3 * k));
}

/** The part of each residual that lies along B's normal: positive where A stands outside B. */
export function signedDistances(
  onA: Float64Array,
  onB: Float64Array,
  normalsOfB: Float64Array,
  pose: readonly number[],
): Float64Array {
  const [apart, signed] = [offsets(onA, onB, pose), new Float64Array(onA.length / 3)];
  for (let at = 0; at < apart.length; at++) signed[(at / 3) | 0] += apart[at] * normalsOfB[at];
  return signed;
}

/** x, y, z of the outward unit normal at each point. */
export function normalsAt(
  { mesh: { faces }, features, points: { length } }: Surface,
  points: SurfacePoint[],
): Float64Array {
  const normals = new Float64Array(length);
  for (let at = 0; at < length; at++)
    normals[at] = features[FEATURE_COUNT * ((at / 3) | 0) + Feature.normal + (at % 3)];
  return normalizeAll(positionsOf({ faces, positions: normals }, points));
}
