// The map from the mean to a specimen. The mean is nearer than another specimen would be, so it needs neither the fine
// map's second matching nor its way back, and does as well on the molars and the bones in a third of the time.
import type { PointMap } from '../../align/candidate.ts';
import { invertPose, type Pose } from '../../align/descriptors.ts';
import { warpCandidates } from '../../align/map/coarse-map.ts';
import { Landing } from '../../align/map/landing.ts';
import { unlikenessAt } from '../../align/pose/pose-search.ts';
import { localTurns } from '../../align/warp/local-rotations.ts';
import { fitVertices, VERTICES_WITHOUT_RIM } from '../../align/warp/vertex-fit.ts';
import { COARSE, warp } from '../../align/warp/warp.ts';
import { followedBy, warpsBothWays } from '../../align/warp/warps.ts';
import { lazy, memoize } from '../../numeric/memo.ts';
import { denseMap } from '../../pair/dense-map.ts';
import { partAtScale } from '../../pair/working-surfaces.ts';
import { sharpened } from '../../surface/build.ts';
import { evenCells } from '../../surface/cells.ts';
import { NODES } from '../../surface/nodes.ts';
import type { Surface } from '../../surface/surface.ts';

const ON_VERTICES = { ...VERTICES_WITHOUT_RIM, stiffness: [1e-4, 3e-5, 1.5e-5, 7e-6] };
/** A mean's features have no noise, so they can be followed further than a like specimen's. Tuned on the molars and the hips. */
const landing = new Landing(
  { normal: 0.05, tilt: 0.1, meanCurvature: 0.014, gaussianCurvature: 0.004 },
  { share: 3, most: 3e-4 },
);

const cellsOf = memoize((mean: Surface) => evenCells(mean, NODES));

/** `rough` is about the pose that lays the mean over the specimen. */
export function mapToWhole(mean: Surface, specimen: Surface, rough: Pose): PointMap {
  const start = { ...rough, scale: 1 };
  const unlikeness = unlikenessAt(mean, specimen, start, 1);
  const pose = { ...start, ...warpCandidates(mean, specimen, [start], unlikeness)[0].start };
  const coarse = warpsBothWays(pose, () =>
    warp(mean.nodes, specimen.nodes, pose, unlikeness, COARSE),
  ).forward;
  const [from, to] = [mean, specimen].map(sharpened);
  const [own, other] = [from, to].map((surface) => ({ surface, cells: cellsOf(from), areas: surface.areas }));
  const fine = followedBy(coarse, () => fitVertices(own, other, coarse, unlikeness, ON_VERTICES));
  return landing.map(from, to, { ...fine, turns: lazy(() => localTurns(fine, mean.nodes)) });
}

/** The same for a fragment. It marks what that has lost. */
export function mapToPart(mean: Surface, fragment: Surface, rough: Pose): PointMap {
  const { rotation, shift, scale = 1, mirrored, turnedOver } = invertPose(rough);
  const { surface, rest } = partAtScale(fragment, scale);
  const unlikeness = unlikenessAt(surface, mean, { rotation, shift, mirrored, turnedOver, scale: rest }, 0);
  const start = { kind: 'part-warp' as const, rotation, shift, scale, unlikeness };
  const layout = { mirrored, turnedOver, part: { key: fragment.key }, start };
  return denseMap(mean, fragment, layout, { detail: 'fine' }).forward;
}
