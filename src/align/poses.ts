import { applyMobius } from '../disk/mobius.ts';
import { BASE_SAMPLES, sampleCentres, type Surface } from '../disk/surface.ts';
import { withScratch } from '../numeric/arena.ts';
import { gather } from '../numeric/arrays.ts';
import { conjugate, mapComplex } from '../numeric/complex.ts';
import { DistanceTable } from '../numeric/distance-table.ts';
import { fitRigid, type Rigid } from '../numeric/rigid.ts';
import { NORMAL_WEIGHT, posed, sampleDescriptors, samplePoints, WIDTH, type Pose } from './descriptors.ts';
import type { Seed } from './seeds.ts';

const POLISH_STEPS = 8;
const POLISH_NORMAL_SCALE = 0.1 / NORMAL_WEIGHT;
/** Poses whose misfit is within this factor of the best are worth warping. */
const KEEP_WITHIN = 1.3;
/** Rotations closer than this, in Frobenius norm, are one pose. */
const SAME_ROTATION = 0.25;
const UNMOVED: Pose = {
  rotation: [1, 0, 0, 0, 1, 0, 0, 0, 1],
  shift: [0, 0, 0],
  mirrored: false,
  turnedOver: false,
};

/** The rigid motion nearest to a seed's conformal map, polished by symmetric closest-point steps. */
export function poseFromSeed(a: Surface, b: Surface, seed: Seed, mirrored: boolean): Pose {
  const side = { mirrored, turnedOver: mirrored !== seed.reversed };
  return withScratch((arena) => {
    const images = mapComplex(sampleCentres(a, BASE_SAMPLES), (z) =>
      seed.reversed ? conjugate(applyMobius(seed.map, z)) : applyMobius(seed.map, z),
    );
    const { targets } = new DistanceTable(arena, sampleCentres(b, BASE_SAMPLES), 2)
      .measureFrom(images)
      .nearest();
    let pose = {
      ...fitRigid(samplePoints(a), gather(samplePoints(b), 3, targets), { weights: a.baseMasses, mirrored }),
      ...side,
    };

    const table = new DistanceTable(
      arena,
      posed(sampleDescriptors(b), UNMOVED, POLISH_NORMAL_SCALE),
      WIDTH,
      6,
    );
    for (let step = 0; step < POLISH_STEPS; step++) {
      table.measureFrom(posed(sampleDescriptors(a), pose, POLISH_NORMAL_SCALE));
      pose = { ...fitToNearest(samplePoints(a), samplePoints(b), table, mirrored), ...side };
    }
    return pose;
  });
}

function fitToNearest(a: Float64Array, b: Float64Array, table: DistanceTable, mirrored: boolean): Rigid {
  const { targets, sources } = table.nearest();
  return fitRigid(joined(a, gather(a, 3, sources)), joined(gather(b, 3, targets), b), { mirrored });
}

function joined(first: Float64Array, second: Float64Array): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** The distinct poses that fit nearly as well as the best, best first. */
export function promisingPoses(a: Surface, b: Surface, poses: Pose[]): Pose[] {
  const ranked = poses
    .map((pose) => ({ pose, misfit: misfit(a, b, pose) }))
    .sort((first, second) => first.misfit - second.misfit);
  const kept: Pose[] = [];
  for (const { pose, misfit } of ranked) {
    if (misfit <= KEEP_WITHIN * ranked[0].misfit + 1e-6 && !kept.some((other) => samePose(pose, other)))
      kept.push(pose);
  }
  return kept;
}

/** The mean squared distance from a sample's descriptor to the nearest of the other surface, both ways. */
function misfit(a: Surface, b: Surface, pose: Pose): number {
  return withScratch((arena) => {
    const table = new DistanceTable(arena, sampleDescriptors(b), WIDTH).measureFrom(
      posed(sampleDescriptors(a), pose),
    );
    const { targets, sources } = table.nearest();
    let total = 0;
    for (let k = 0; k < BASE_SAMPLES; k++) {
      total +=
        table.distances[k * BASE_SAMPLES + targets[k]] + table.distances[sources[k] * BASE_SAMPLES + k];
    }
    return Math.max(0, total / (2 * BASE_SAMPLES));
  });
}

function samePose(p: Pose, q: Pose): boolean {
  const apart = Math.hypot(...p.rotation.map((entry, k) => entry - q.rotation[k]));
  return p.turnedOver === q.turnedOver && apart < SAME_ROTATION;
}
