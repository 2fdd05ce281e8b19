import { lazy } from '../../numeric/memo.ts';
import { rotate } from '../../numeric/rigid.ts';
import { composeRotations, evenRotations } from '../../numeric/rotations.ts';
import { cross, dot } from '../../numeric/vec3.ts';
import { arePatches, ownAxes, uprightOf } from '../../surface/axes.ts';
import { mergedNodes } from '../../surface/cells.ts';
import type { Surface } from '../../surface/surface.ts';
import type { Side } from '../candidate.ts';
import { tryPose } from '../warp/warp.ts';
import { closeFit, shortlist } from './close-fit.ts';
import { PoseSet, type ScoredPose } from './closest-points.ts';

/**
 * Every rotation is polished on few nodes, and the best of each side on more. The best of those, if `apart`, are
 * fitted to the vertices, and the best of those are warped. Tuned on the molars and the four sets of bones.
 */
const SEARCH = {
  rotations: 100,
  leastUpright: 0.2,
  rough: { steps: 3, normal: 0.12, curvature: 0.03, backward: 1 },
  closer: { poses: 8, steps: 5, normal: 0.15, curvature: 0.04, backward: 1 },
  last: { poses: 3, apart: 0.6, within: 1.8, steps: 2 },
  warped: { count: 3, within: 1.45 },
  warpedPatches: { count: 6, within: 1.4 },
  settling: 2,
};

/** No misfit counts as less than the first, not even a copy's. Teeth of two genera give the second or more. */
const MISFIT = { least: 0.0003, unlike: 0.006 };

const rotations = lazy(() => evenRotations(SEARCH.rotations));
export const [fewNodes, moreNodes] = [mergedNodes(64), mergedNodes(120)];

/** The rotations from which a search on one side starts. They are laid out between the surfaces' own axes, not their files'. */
export function startingRotations(a: Surface, b: Surface, mirrored: boolean, grid = rotations()): number[][] {
  const [from, to] = [ownAxes(a.nodes), ownAxes(b.nodes)];
  const [handOfA, handOfB] = [from, to].map(([x, y, z]) => Math.sign(dot(cross(x, y), z)));
  const sign = (mirrored ? -1 : 1) * handOfA * handOfB;
  const [intoOwn, outOfOwn] = [from.flat(), [0, 1, 2].flatMap((row) => to.map((axis) => sign * axis[row]))];
  return grid.map((rotation) => composeRotations(outOfOwn, composeRotations(rotation, intoOwn)));
}

/** Two patches are open on the same side, so no search need start with one upside down. */
function keepsUp(a: Surface, b: Surface, rotation: number[], turnedOver: boolean): boolean {
  if (!arePatches(a, b)) return true;
  const upright = dot(rotate(rotation, uprightOf(a.nodes).up), uprightOf(b.nodes).up);
  return (turnedOver ? -upright : upright) > SEARCH.leastUpright;
}

/** The poses that may lay A over B, the best first, and how unlike the two are. */
export function searchPoses(
  a: Surface,
  b: Surface,
  sides: Side[],
): { poses: ScoredPose[]; unlikeness: number } {
  const { rough, closer, last } = SEARCH;
  const found = sides.flatMap(({ mirrored, turnedOver }) => {
    const all = new PoseSet(SEARCH.rotations, turnedOver);
    for (const rotation of startingRotations(a, b, mirrored))
      if (keepsUp(a, b, rotation, turnedOver)) all.add(rotation, [0, 0, 0], 1);
    const likely = all.polish(fewNodes(a.nodes), fewNodes(b.nodes), rough).distinct(closer.poses);
    return PoseSet.of(likely, turnedOver)
      .polish(moreNodes(a.nodes), moreNodes(b.nodes), closer)
      .distinct(last.poses, last.apart);
  });
  const poses = arePatches(a, b)
    ? shortlist(found, ({ misfit }) => Math.max(misfit, MISFIT.least), SEARCH.warpedPatches)
    : byVertices(a, b, found);
  poses[0] = settled(a, b, poses[0]);
  return { poses, unlikeness: unlikenessAt(a, b, poses[0], 1) };
}

/**
 * Closest points stop wherever they first stick, as a shaft does in its turn. Short warps are smooth, and bring all such
 * poses to one, so that neither the unlikeness nor the distance depends on the search's path.
 */
function settled(a: Surface, b: Surface, pose: ScoredPose): ScoredPose {
  for (let round = 0; round < SEARCH.settling; round++)
    pose = { ...pose, ...tryPose(a.nodes, b.nodes, pose, unlikenessAt(a, b, pose, 1)).motion };
  return pose;
}

/** Nodes fit a long bone end for end, so its poses are ranked on the vertices. On unlike crowns those would mislead. */
function byVertices(a: Surface, b: Surface, found: ScoredPose[]): ScoredPose[] {
  const { last, warped } = SEARCH;
  const least = Math.min(...found.map(({ misfit }) => misfit));
  const near = found.filter(({ misfit }) => !(misfit > last.within * least + MISFIT.least));
  const fitted = near.map((pose) => closeFit(a, b, pose, last.steps));
  // Two wholes have one size, so the scale that helped to rank them is dropped.
  return shortlist(fitted, ({ misfit }) => misfit, warped).map((pose) => ({ ...pose, scale: 1 }));
}

/** How unlike two surfaces are in this pose, from 0.05 for a copy to 1. `backward` is 0 if A is a part. */
export function unlikenessAt(
  a: Surface,
  b: Surface,
  pose: Omit<ScoredPose, 'misfit'>,
  backward: number,
): number {
  const measure = { ...SEARCH.closer, steps: 0, backward, cutoff: backward ? undefined : 4 * MISFIT.unlike };
  const [{ misfit }] = PoseSet.of([pose], pose.turnedOver).polish(a.nodes, b.nodes, measure).distinct(1);
  return Math.min(1, Math.max(misfit * pose.scale, MISFIT.least) / MISFIT.unlike);
}
