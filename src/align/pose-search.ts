import { lazy } from '../numeric/memo.ts';
import { evenRotations } from '../numeric/rotations.ts';
import { mergedNodes } from '../surface/cells.ts';
import type { Nodes } from '../surface/nodes.ts';
import type { Side } from './candidate.ts';
import { PoseSet, type ScoredPose } from './closest-points.ts';
import { MISFIT, unlikenessOf } from './pruning.ts';

/**
 * Every rotation is polished on few nodes, the best of each side on more, and the best of those on all. Tuned on the
 * four sets of bones, on which half as many rotations still find every pose.
 */
export const SEARCH = {
  rotations: 100,
  rough: { steps: 4, normal: 0.12, curvature: 0.03, backward: 1 },
  closer: { poses: 8, steps: 5, normal: 0.15, curvature: 0.04, backward: 1 },
  last: { poses: 3, steps: 2, normal: 0.15, curvature: 0.04, backward: 1 },
  /** At most so many, with a misfit within this factor of the best, are worth warping. */
  kept: { poses: 4, within: 1.4 },
};

const rotations = lazy(() => evenRotations(SEARCH.rotations));
export const [fewNodes, moreNodes] = [mergedNodes(64), mergedNodes(120)];

/** The rotations from which a search on one side starts. */
export const startingRotations = (mirrored: boolean): number[][] =>
  mirrored ? rotations().map((rotation) => rotation.map((entry) => -entry)) : rotations();

/** The poses that may lay A over B, with no guess to begin from, and how unlike the two are. */
export function searchPoses(a: Nodes, b: Nodes, sides: Side[]): { poses: ScoredPose[]; unlikeness: number } {
  const { rough, closer, last, kept } = SEARCH;
  const found = sides.flatMap(({ mirrored, turnedOver }) => {
    const all = new PoseSet(SEARCH.rotations, turnedOver);
    for (const rotation of startingRotations(mirrored)) all.add(rotation, [0, 0, 0], 1);
    const likely = all.polish(fewNodes(a), fewNodes(b), rough).distinct(closer.poses);
    const best = PoseSet.of(likely, turnedOver)
      .polish(moreNodes(a), moreNodes(b), closer)
      .distinct(last.poses);
    return PoseSet.of(best, turnedOver).polish(a, b, last).distinct(last.poses);
  });
  found.sort((p, q) => p.misfit - q.misfit);
  const least = found[0].misfit;
  return {
    poses: found.filter(({ misfit }) => misfit <= kept.within * least + MISFIT.least).slice(0, kept.poses),
    unlikeness: unlikenessOf(least),
  };
}
