import { applyMatrix4 } from '../../numeric/rigid.ts';
import { distance, vec3At } from '../../numeric/vec3.ts';

/** How far each point of A, once posed, stays from its partner on B, in B's units. Both hold x, y, z. */
export function residuals(onA: Float64Array, onB: Float64Array, pose: readonly number[]): Float64Array {
  return new Float64Array(onA.length / 3).map((_, k) =>
    distance(applyMatrix4(pose, vec3At(onA, k)), vec3At(onB, k)),
  );
}
