import { applyMobius } from '../disk/mobius.ts';
import type { Nodes } from '../disk/nodes.ts';
import type { Surface } from '../disk/surface.ts';
import { withScratch } from '../numeric/arena.ts';
import { gather } from '../numeric/arrays.ts';
import { conjugate, mapComplex } from '../numeric/complex.ts';
import { DistanceTable } from '../numeric/distance-table.ts';
import { memoize } from '../numeric/memo.ts';
import { fitRigid, rotationsApart } from '../numeric/rigid.ts';
import { scale, type Vec3 } from '../numeric/vec3.ts';
import { bearings } from './bearings.ts';
import { describe, posed, WIDTH, type Pose } from './descriptors.ts';
import type { Side } from './fit.ts';
import type { Seed } from './seeds.ts';

/** Poses are found on this many of the first nodes. The warp mends what that leaves. */
const FEW = 120;
const POLISH_STEPS = 8;
/** A step that changes the rotation by less than this is the last. */
const SETTLED = 0.015;
const WEIGHTS = { normal: 0.1, tilt: 0, meanCurvature: 0, gaussianCurvature: 0 };
const POSITION_AND_NORMAL = 6;

const fewPoints = ({ points }: Nodes): Float64Array => points.subarray(0, 3 * FEW);
const fewDescriptors = memoize((nodes: Nodes) => describe({ ...nodes, points: fewPoints(nodes) }, WEIGHTS));

/** The rigid motion nearest to a seed's conformal map. */
export function poseFromSeed(a: Surface, b: Surface, seed: Seed, side: Side): Pose {
  const inDisk = ({ disk, nodes }: Surface): Float64Array => gather(disk, 2, nodes.vertices.subarray(0, FEW));
  const images = mapComplex(inDisk(a), (z) =>
    seed.reversed ? conjugate(applyMobius(seed.map, z)) : applyMobius(seed.map, z),
  );
  return withScratch((arena) => {
    const { targets } = new DistanceTable(arena, FEW, 2).measure(images, inDisk(b)).nearest();
    return { ...side, ...fitRigid(fewPoints(a.nodes), gather(b.nodes.points, 3, targets), side) };
  });
}

/** The two poses that lay the long axes together. Alone they are poor guesses, but often right where no seed is. */
export function posesFromAxes(a: Nodes, b: Nodes, side: Side): Pose[] {
  const star = (...arms: Vec3[]): number[] => arms.flatMap((arm) => [...arm, ...scale(arm, -1)]);
  const [from, to] = [bearings(a), bearings(b)];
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
