import type { Nodes } from '../../surface/nodes.ts';
import { withScratch } from '../../numeric/arena.ts';
import { gather } from '../../numeric/arrays.ts';
import { DistanceTable } from '../../numeric/distance-table.ts';
import { memoize } from '../../numeric/memo.ts';
import { fitRigid, rotationsApart } from '../../numeric/rigid.ts';
import { scale, type Vec3 } from '../../numeric/vec3.ts';
import type { GlobalFrame } from './global-frame.ts';
import { describe, posed, WIDTH, type Pose } from '../descriptors.ts';
import type { Side } from '../candidate.ts';

/** Poses are found on this many of the first nodes. The warp mends what that leaves. */
export const FEW = 120;
/** Seeds of molars have all but settled by then. */
const POLISH_STEPS = 8;
/** A step that changes the rotation by less than this is the last. */
const SETTLED = 0.015;
/** The normal keeps a cusp's two flanks apart. Tuned on the molars, where curvature did not help here. */
const WEIGHTS = { normal: 0.1, tilt: 0, meanCurvature: 0, gaussianCurvature: 0 };
const POSITION_AND_NORMAL = 6;

export const fewPoints = ({ points }: Nodes): Float64Array => points.subarray(0, 3 * FEW);
const fewDescriptors = memoize((nodes: Nodes) => describe({ ...nodes, points: fewPoints(nodes) }, WEIGHTS));

/** The two poses that lay the long axes together. Alone they are poor guesses, but often right where no seed is. */
export function posesFromAxes(from: GlobalFrame, to: GlobalFrame, side: Side): Pose[] {
  const star = (...arms: Vec3[]): number[] => arms.flatMap((arm) => [...arm, ...scale(arm, -1)]);
  const up = scale(to.up, side.turnedOver ? -1 : 1);
  return [1, -1].map((sign) => ({
    ...side,
    ...fitRigid(star(from.up, from.along), star(up, scale(to.along, sign)), side),
  }));
}

/** Symmetric closest-point steps, in position and normal. */
export function polished(a: Nodes, b: Nodes, start: Pose): Pose {
  const [first, second] = [fewDescriptors(a), fewDescriptors(b)];
  return withScratch((arena) => {
    const moved = arena.doubles(first.length);
    // Each node of A with its nearest of B, then each of B with its nearest of A.
    const [from, to] = [arena.doubles(6 * FEW), arena.doubles(6 * FEW)];
    from.set(fewPoints(a));
    to.set(fewPoints(b), 3 * FEW);
    const table = new DistanceTable(arena, FEW, WIDTH, POSITION_AND_NORMAL);
    let pose = start;
    for (let step = 0; step < POLISH_STEPS; step++) {
      const { targets, sources } = table.measure(posed(first, pose, moved), second).nearest();
      gather(b.points, 3, targets, to);
      gather(a.points, 3, sources, from.subarray(3 * FEW));
      const before = pose;
      pose = { ...pose, ...fitRigid(from, to, pose) };
      if (rotationsApart(before, pose) < SETTLED) break;
    }
    return pose;
  });
}
