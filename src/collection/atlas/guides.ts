// The template's pose on a specimen needs no search: it follows from the pairs that were compared.
import { invertPose, applyPose, type Pose } from '../../align/descriptors.ts';
import { leastBy, sum } from '../../numeric/arrays.ts';
import { fitRigid, rotate, rotationsApart } from '../../numeric/rigid.ts';
import { dot } from '../../numeric/vec3.ts';
import { composeRotations } from '../../numeric/rotations.ts';
import type { Layout } from '../../pair/alignment.ts';
import { isLaidBackwards, laidPair } from '../../pair/laid-pair.ts';
import type { Surface } from '../../surface/surface.ts';
import type { Template } from '../../shape/atlas.ts';
import { meanNormal } from '../../surface/axes.ts';
import { inWorkingFrame, templateSurface } from './fit.ts';

export const UNMOVED: Pose = {
  rotation: [1, 0, 0, 0, 1, 0, 0, 0, 1],
  shift: [0, 0, 0],
  mirrored: false,
  turnedOver: false,
};

/** What lays A over B, each in its working frame. */
export function poseOfPair(a: Surface, b: Surface, layout: Layout): Pose {
  const { start, mirrored, turnedOver } = layout;
  const { rotation, shift } = start.kind === 'mobius' ? laidPair(a, b, layout).there().motion : start;
  const pose = { rotation, shift, mirrored, turnedOver, scale: start.kind === 'part-warp' ? start.scale : 1 };
  return isLaidBackwards(a, b, layout) ? invertPose(pose) : pose;
}

/** What lays a template over a surface, from its first vertices there, in the file's coordinates. */
export function poseOfFit(
  template: Template,
  surface: Surface,
  vertices: Float64Array,
  mirrored: boolean,
): Pose {
  const first = template.mesh.positions.subarray(0, vertices.length);
  const motion = fitRigid(first, inWorkingFrame(surface, vertices), { mirrored });
  const [up, ownUp] = [templateSurface(template), surface].map(({ nodes }) => meanNormal(nodes));
  const turnedOver =
    (template.nearlyFlat || surface.nearlyFlat) && dot(rotate(motion.rotation, up), ownUp) < 0;
  return { ...motion, mirrored, turnedOver };
}

export const followedBy = (first: Pose, second: Pose): Pose => ({
  rotation: composeRotations(second.rotation, first.rotation),
  shift: applyPose(second, first.shift),
  scale: (first.scale ?? 1) * (second.scale ?? 1),
  mirrored: first.mirrored !== second.mirrored,
  turnedOver: first.turnedOver !== second.turnedOver,
});

/** The one that the others agree with most, so that a wrong pair is outvoted. */
export const agreedPose = (poses: Pose[]): Pose =>
  leastBy(poses, (pose) => sum(poses.map((other) => rotationsApart(pose, other))));
