// Files of one study nearly always share a unit, so a scale near 1 is likely. Any other is possible: a narrow peak on a wide floor.
import { procrustes, type Superposition } from '../align/procrustes.ts';
import { invertRigid } from '../numeric/rigid.ts';
import { scale } from '../numeric/vec3.ts';
import { RADIUS } from '../surface/frame.ts';
import type { Surface } from '../surface/surface.ts';
import type { Layout } from './alignment.ts';
import { isLaidBackwards, laidPair } from './laid-pair.ts';

/** The spread of the logarithm of two individuals' ratio of sizes, and the floor's height against the peak's. */
const PRIOR = { spread: 0.1, floor: 0.1 };

/** From 1 on the peak to 0 on the floor. `noise` is the spread with which the ratio's logarithm was measured. */
export function sameSize(ratio: number, noise = PRIOR.spread): number {
  const peak = Math.exp(-(Math.log(ratio) ** 2) / (2 * (PRIOR.spread ** 2 + noise ** 2)));
  return Math.log1p(peak / PRIOR.floor) / Math.log1p(1 / PRIOR.floor);
}

/**
 * A laid on B, between the working frames of their `laidPair`. A part gets the likeliest ratio of the two individuals'
 * sizes. A broad knee need not end a long bone, so the smaller a part is and the worse it fits, the less its own scale says.
 */
export function superposition(a: Surface, b: Surface, layout: Layout): Omit<Superposition, 'overlap'> {
  const { first, second, coarse, there, back, warps } = laidPair(a, b, layout);
  const backwards = isLaidBackwards(a, b, layout);
  if (layout.start.kind !== 'part-warp') return backwards ? back() : there();

  const [radius, units] = [layout.start.scale, second.scale / first.scale];
  const measured = (warps?.forward.pose.scale ?? 1) * units;
  // The part's misfit against its radius, for each such radius that the whole goes on beyond it.
  const noise = (Math.max(0, 1 / radius - 1) * there().residual) / (radius * RADIUS);
  const doubt = noise ** 2 / (PRIOR.spread ** 2 + noise ** 2);
  const factor = measured ** (1 - doubt * sameSize(measured, noise)) / units;
  const { motion, residual } = procrustes(first, second, coarse().forward, layout.mirrored, factor);
  if (!backwards) return { motion, residual };
  const { rotation, shift } = invertRigid(motion);
  return {
    motion: { rotation, shift: scale(shift, 1 / factor), scale: 1 / factor },
    residual: residual / factor,
  };
}
