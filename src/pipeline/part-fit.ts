import type { Side } from '../align/candidate.ts';
import { searchPartPoses } from '../align/part-search.ts';
import { PINS_FOR_A_POSE, poseFromPins, type Pin } from '../align/pins.ts';
import { unlikenessOf } from '../align/pruning.ts';
import { leastBy } from '../numeric/arrays.ts';
import type { Surface } from '../surface/surface.ts';
import { laidPair, withoutDisk } from './laid-pair.ts';
import { byPins, type Reading } from './reading.ts';

export function fitPart(part: Surface, whole: Surface, sides: Side[], pins: readonly Pin[]): Reading {
  const [a, b] = [withoutDisk(part), withoutDisk(whole)];
  const poses =
    pins.length < PINS_FOR_A_POSE
      ? searchPartPoses(a.nodes, b.nodes, sides, a.scale / b.scale)
      : sides.map((side) => ({ ...poseFromPins(a, b, pins, side, true), misfit: 0.003 }));
  const readings = poses
    .filter(({ misfit }) => misfit < 1.3 * poses[0].misfit)
    .slice(0, 3)
    .map(({ mirrored, turnedOver, rotation, shift, scale, misfit }): Reading => ({
      mirrored,
      turnedOver,
      part: { key: part.key },
      symmetric: false,
      mirrorAmbiguous: false,
      poseAmbiguous: false,
      start: { kind: 'part-warp', rotation, shift, scale, unlikeness: unlikenessOf(misfit * scale) },
    }));
  return leastBy(
    byPins(part, whole, readings, pins),
    (reading) => -laidPair(part, whole, reading).cues().agreement,
  );
}
