import { lazy } from '../../numeric/memo.ts';
import { evenRotations } from '../../numeric/rotations.ts';
import { mergedNodes } from '../../surface/cells.ts';
import type { Surface } from '../../surface/surface.ts';
import type { Side } from '../candidate.ts';
import { closeFit, shortlist } from './close-fit.ts';
import { PoseSet, type ScoredPose } from './closest-points.ts';
import { MISFIT, unlikenessOf } from './pruning.ts';

/**
 * Every rotation is polished on few nodes, and the best of each side on more. The best of those, if `apart`, are
 * fitted to the vertices, and the best of those are warped. Tuned on the four sets of bones.
 */
const SEARCH = {
  rotations: 100,
  rough: { steps: 3, normal: 0.12, curvature: 0.03, backward: 1 },
  closer: { poses: 8, steps: 5, normal: 0.15, curvature: 0.04, backward: 1 },
  last: { poses: 3, apart: 0.6, within: 1.8, steps: 2 },
  warped: { count: 3, within: 1.45 },
};

const rotations = lazy(() => evenRotations(SEARCH.rotations));
export const [fewNodes, moreNodes] = [mergedNodes(64), mergedNodes(120)];

/** The rotations from which a search on one side starts. */
export const startingRotations = (mirrored: boolean): number[][] =>
  mirrored ? rotations().map((rotation) => rotation.map((entry) => -entry)) : rotations();

/** The poses that may lay A over B, the best first, with no guess to begin from; and how unlike the two are. */
export function searchPoses(
  a: Surface,
  b: Surface,
  sides: Side[],
): { poses: ScoredPose[]; unlikeness: number } {
  const { rough, closer, last, warped } = SEARCH;
  const found = sides.flatMap(({ mirrored, turnedOver }) => {
    const all = new PoseSet(SEARCH.rotations, turnedOver);
    for (const rotation of startingRotations(mirrored)) all.add(rotation, [0, 0, 0], 1);
    const likely = all.polish(fewNodes(a.nodes), fewNodes(b.nodes), rough).distinct(closer.poses);
    return PoseSet.of(likely, turnedOver)
      .polish(moreNodes(a.nodes), moreNodes(b.nodes), closer)
      .distinct(last.poses, last.apart);
  });
  const least = Math.min(...found.map(({ misfit }) => misfit));
  const near = found.filter(({ misfit }) => !(misfit > last.within * least + MISFIT.least));
  const fitted = near.map((pose) => closeFit(a, b, pose, last.steps));
  // Two wholes have one size, so the scale that helped to rank them is dropped.
  const poses = shortlist(fitted, ({ misfit }) => misfit, warped).map((pose) => ({ ...pose, scale: 1 }));
  return { poses, unlikeness: unlikenessAt(a, b, poses[0], 1) };
}

/** How unlike two surfaces are in this pose. `backward` is 0 if A is a part. */
export function unlikenessAt(
  a: Surface,
  b: Surface,
  pose: Omit<ScoredPose, 'misfit'>,
  backward: number,
): number {
  const measure = { ...SEARCH.closer, steps: 0, backward, cutoff: backward ? undefined : 4 * MISFIT.unlike };
  const [{ misfit }] = PoseSet.of([pose], pose.turnedOver).polish(a.nodes, b.nodes, measure).distinct(1);
  return unlikenessOf(misfit * pose.scale);
}
