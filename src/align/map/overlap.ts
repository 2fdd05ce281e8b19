import { sum } from '../../numeric/arrays.ts';
import type { Nodes } from '../../surface/nodes.ts';
import type { Surface } from '../../surface/surface.ts';
import { meetVertices, type Meeting } from '../warp/meeting.ts';
import type { BatchWarp } from '../warp/warps.ts';

/**
 * Between two specimens a gap is natural, but it is along the normal, so it counts less in a miss. A point beyond a
 * rim misses sideways, and one on a fracture face looks another way. Tuned on the broken specimens, as the next is.
 */
const MISS = { gap: 0.35, turn: 0.025 };
/** The miss at which a point has no counterpart: after a pose alone, and after a warp. */
export const REACH = { posed: 0.04, warped: 0.025 };

export function missesOf({ gaps, squaredOffsets, squaredTurns }: Meeting): Float64Array {
  const misses = new Float64Array(gaps.length);
  for (let k = 0; k < gaps.length; k++) {
    const sideways = squaredOffsets[k] - (1 - MISS.gap * MISS.gap) * gaps[k] * gaps[k];
    const turn = MISS.turn * squaredTurns[k];
    misses[k] = Math.sqrt(Math.max(0, sideways) + turn * turn);
  }
  return misses;
}

/** How the nodes' sites meet a surface, with each one's coverage: 1 where it surely has a counterpart, ½ at `reach`. */
export function contactsOf(
  from: Surface,
  nodes: Nodes,
  to: Surface,
  warp: BatchWarp,
  reach = REACH.warped,
): Meeting & { coverage: Float64Array } {
  const meeting = meetVertices(from, nodes.vertices, to, warp);
  const coverage = missesOf(meeting);
  for (let k = 0; k < coverage.length; k++) {
    const squared = (coverage[k] * coverage[k]) / (reach * reach);
    coverage[k] = 1 / (1 + squared * squared * squared) + NEVER_ZERO;
  }
  return { ...meeting, coverage };
}

/** Transport cannot take a mass of zero. */
const NEVER_ZERO = 1e-4;

/** The nodes' masses within the overlap, which sum to 1. */
export function coveredMasses(
  from: Surface,
  nodes: Nodes,
  to: Surface,
  warp: BatchWarp,
  reach: number,
): Float64Array {
  const kept = contactsOf(from, nodes, to, warp, reach).coverage.map(
    (share, node) => share * nodes.masses[node],
  );
  const total = sum(kept);
  return kept.map((mass) => mass / total);
}
