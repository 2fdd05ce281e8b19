import { fitSimilarity } from '../../numeric/rigid.ts';
import type { Nodes } from '../../surface/nodes.ts';
import type { Surface } from '../../surface/surface.ts';
import type { Pose } from '../descriptors.ts';
import { coveredMasses, REACH } from './overlap.ts';
import { COARSE, TRIAL, warp, type Schedule, type Splines } from '../warp/warp.ts';
import { rigidWarps, warpsBothWays, type BatchWarp, type Warps } from '../warp/warps.ts';

/**
 * The overlap is only an estimate, so the whole's nodes keep loosely to their masses; and with its free rim a part is
 * held stiffer than a whole is. Tuned on the broken specimens.
 */
const AS_PART = { balances: [0.9, 0.3] as [number, number], stiffer: 3 };

/** A schedule that matches only the nodes that these warps lay on the other surface. */
export function withinOverlap(
  schedule: Schedule,
  [part, whole]: Surface[],
  nodes: Nodes[],
  warps: Warps<BatchWarp>,
  reach: number,
): Schedule {
  return {
    ...schedule,
    rounds: schedule.rounds.map((round) => ({ ...round, stiffness: round.stiffness * AS_PART.stiffer })),
    balances: AS_PART.balances,
    masses: [
      coveredMasses(part, nodes[0], whole, warps.forward, reach),
      coveredMasses(whole, nodes[1], part, warps.backward, reach),
    ],
  };
}

const underPose = (schedule: Schedule, part: Surface, whole: Surface, pose: Pose): Schedule =>
  withinOverlap(schedule, [part, whole], [part.nodes, whole.nodes], rigidWarps(pose), REACH.posed);

/** The pose and scale nearest to a short warp of a part onto the piece of the whole that it covers. */
export function refitPart(part: Surface, whole: Surface, pose: Pose, unlikeness: number): Required<Pose> {
  const schedule = underPose(TRIAL, part, whole, pose);
  const { forward } = warpsBothWays(pose, () => warp(part.nodes, whole.nodes, pose, unlikeness, schedule));
  const { points } = part.nodes;
  return {
    ...pose,
    ...fitSimilarity(points, forward.atAll(points), {
      weights: schedule.masses?.[0],
      mirrored: pose.mirrored,
    }),
  };
}

/** The coarse warp of a part and that piece. */
export const warpPart = (part: Surface, whole: Surface, pose: Pose, unlikeness: number): Splines =>
  warp(part.nodes, whole.nodes, pose, unlikeness, underPose(COARSE, part, whole, pose));
