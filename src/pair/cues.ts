import { agreementOf, shortfall } from '../align/pose/agreement.ts';
import { edgeInside } from '../align/pose/edges.ts';
import { firmnessOf } from '../align/pose/sliding.ts';
import { rigidWarps, type BatchWarp, type Warps } from '../align/warp/warps.ts';
import type { DiskSurface } from '../disk/chart.ts';
import { gather } from '../numeric/arrays.ts';
import type { Surface } from '../surface/surface.ts';
import { curvatureAgreement } from '../transport/conformal-candidates.ts';
import { laidPair } from './laid-pair.ts';
import type { Reading } from './reading.ts';
import { sameSize } from './size.ts';

/** What speaks for or against a reading. */
export interface Cues {
  /** How well the relief agrees after the warp, as −log of its shortfall: 0 for none, and 5.3 for a copy. */
  relief: number;
  /** The same of the fine detail, under the pose alone. A wrong pose can be warped until its relief agrees. */
  detail: number;
  /** The share that has no counterpart: of a part, or on average of two wholes. */
  unmatched: number;
  /** From −1 to 1. An edge that lands inside the other surface speaks for a part that has it, and against two wholes. */
  edge: number;
  /** 1 for a scale of 1 in the files' units, and 0 for one far from that. */
  size: number;
  /** 1 for a part, which has more freedom to fit by chance. */
  part: number;
  /** −log of a part's radius over its whole's. The smaller, the more places it fits. */
  smallness: number;
  /** As the reading has it. */
  behind: number;
}

/** All that the judge knows of a reading. It is plain data, so the weights can be fitted again without the surfaces. */
export interface Evidence {
  mirrored: boolean;
  /** The key of the surface that is a part of the other. */
  part: string | null;
  cues: Cues;
  /** The relief's agreement, as users see it. */
  agreement: number;
  /** Where a few nodes of the first surface land, in the second's working frame. */
  images: number[];
  /** How well the part, or the less firm of two wholes, fixes its own pose. */
  firmness: number;
}

/** So many nodes tell two poses apart. */
const TRACERS = 12;
/** A tenth of a crown's rim that lands 0.2 too deep gives about this much edge, and is most of the cue. */
const CLEAR_EDGE = 0.05;

export function evidenceFor(a: Surface, b: Surface, reading: Reading): Evidence {
  const { first, second, warps, coarse } = laidPair(a, b, reading);
  const { mirrored, part, start, behind } = reading;
  if (!warps) {
    // Bending changes the tilt, but not Gaussian curvature.
    const agreement = curvatureAgreement(first as DiskSurface, second as DiskSurface, coarse().forward);
    const relief = -Math.log(shortfall(agreement));
    const cues = {
      relief,
      detail: relief / 3,
      unmatched: 0,
      edge: 0,
      size: 0,
      part: 0,
      smallness: 0,
      behind,
    };
    return { mirrored, part: null, cues, agreement, images: [], firmness: 1 };
  }

  const agreeing = ({ forward, backward }: Warps<BatchWarp>, overlapOnly: boolean) => {
    const there = agreementOf(first, second, forward, overlapOnly);
    const back = part ? there : agreementOf(second, first, backward);
    return (measure: keyof typeof there): number => (there[measure] + back[measure]) / 2;
  };
  const { pose } = warps.forward;
  // A part has other nodes at each size, and none on its fracture face.
  const given = first.key === a.key ? a : b;
  const [warped, posed] = [agreeing(warps, part !== null), agreeing(rigidWarps(pose), false)];
  const edge = Math.tanh(
    (edgeInside(given, first, second, warps.forward) - edgeInside(second, second, first, warps.backward)) /
      CLEAR_EDGE,
  );
  return {
    mirrored,
    part: part && part.key,
    cues: {
      relief: -Math.log(shortfall(warped('relief'))),
      detail: -Math.log(shortfall(posed('detail'))),
      unmatched: 1 - warped('covered'),
      edge: part ? edge : -Math.abs(edge),
      size: sameSize(((pose.scale ?? 1) * second.scale) / first.scale),
      part: part ? 1 : 0,
      smallness: start.kind === 'part-warp' ? Math.max(0, -Math.log(start.scale)) : 0,
      behind,
    },
    agreement: warped('relief'),
    images: [...warps.forward.atAll(gather(first.points, 3, given.nodes.vertices.subarray(0, TRACERS)))],
    firmness: Math.min(...(part ? [first] : [first, second]).map(({ nodes }) => firmnessOf(nodes))),
  };
}
