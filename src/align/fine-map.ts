import { lazy, memoize } from '../numeric/memo.ts';
import { add } from '../numeric/vec3.ts';
import { evenCells } from '../surface/cells.ts';
import type { Surface } from '../surface/surface.ts';
import type { Side } from './candidate.ts';
import { poseOf, type WarpStart } from './coarse-map.ts';
import { snug } from './snug.ts';
import { COARSE, FINE, warp } from './warp.ts';
import { warpsBothWays, type Warps } from './warps.ts';

export const FINE_NODES = { count: 1200 };

const fineNodes = memoize((surface: Surface) => evenCells(surface, FINE_NODES.count));

/** The coarse warp, carried on with four times the nodes, and then drawn snug on the vertices. */
export function fineWarps(a: Surface, b: Surface, side: Side, start: WarpStart, isPart: boolean): Warps {
  const pose = poseOf(side, start);
  const rough = warpsBothWays(pose, () => {
    const coarse = warp(
      a.nodes,
      b.nodes,
      pose,
      start.unlikeness,
      isPart ? { ...COARSE, balances: [0.9, 0.3] } : COARSE,
    );
    return warp(
      fineNodes(a),
      fineNodes(b),
      pose,
      start.unlikeness,
      isPart ? { ...FINE, balances: [0.9, 0.3] } : FINE,
      coarse,
    );
  });
  if (isPart) return rough;
  const [forward, backward] = [
    lazy(() => snug(a, b, fineNodes(a), rough.forward, start.unlikeness)),
    lazy(() => snug(b, a, fineNodes(b), rough.backward, start.unlikeness)),
  ];
  return {
    forward: { pose, at: (point) => add(rough.forward.at(point), forward().at(point)) },
    backward: {
      pose: rough.backward.pose,
      at: (point) => add(rough.backward.at(point), backward().at(point)),
    },
  };
}
