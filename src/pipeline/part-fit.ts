import type { Side } from '../align/candidate.ts';
import { closestFits, shortlist } from '../align/close-fit.ts';
import type { ScoredPose } from '../align/closest-points.ts';
import { mismatch } from '../align/cues.ts';
import { refitPart } from '../align/part-map.ts';
import { searchPartPoses } from '../align/part-search.ts';
import { PINS_FOR_A_POSE, poseFromPins, swappedPins, type Pin } from '../align/pins.ts';
import { unlikenessAt } from '../align/pose-search.ts';
import type { Surface } from '../surface/surface.ts';
import type { Layout } from './alignment.ts';
import { laidPair } from './laid-pair.ts';
import { choose, type Reading } from './reading.ts';
import { partAtScale, withoutDisk } from './working-surfaces.ts';

/** A pose with more misfit than this is one of unlike specimens, whose scale a warp finds better. */
const REFIT_ABOVE = 2e-4;
/** A pose from pins takes so many steps onto the vertices. */
const STEPS_FROM_PINS = 3;
/** At most so many poses are warped, whichever surface is the part. */
const MOST_WARPED = 3;

/** The best map of one surface as a part of the other. `parts` says which of the two may be it. */
export function fitPart(
  a: Surface,
  b: Surface,
  parts: ('a' | 'b')[],
  sides: Side[],
  pins: readonly Pin[],
): Reading {
  const hasPose = pins.length >= PINS_FOR_A_POSE;
  const found = parts.flatMap((name) => {
    const [part, whole, ownPins] = name === 'a' ? [a, b, pins] : [b, a, swappedPins(pins)];
    const [from, to] = [withoutDisk(part), withoutDisk(whole)];
    const poses = hasPose
      ? sides.flatMap((side) => posesFromPins(from, to, ownPins, side))
      : searchPartPoses(from, to, sides);
    return poses.map((pose) => ({ ...pose, part, whole }));
  });
  const candidates = (hasPose ? found : shortlist(found).slice(0, MOST_WARPED)).map(
    ({ part, whole, ...pose }) => {
      const layout = layPart(part, whole, pose);
      return { ...layout, score: Math.sqrt(pose.misfit * mismatch(laidPair(a, b, layout).cues())) };
    },
  );
  return choose(a, b, candidates, pins);
}

/** As the pins give it, and drawn onto the surface: three clicks are rough, but on unlike specimens the surface misleads. */
function posesFromPins(part: Surface, whole: Surface, pins: readonly Pin[], side: Side): ScoredPose[] {
  const start = { ...poseFromPins(part, whole, pins, side, true), misfit: 0 };
  return [0, STEPS_FROM_PINS].flatMap((steps) => closestFits(part, whole, [start], steps));
}

function layPart(part: Surface, whole: Surface, found: ScoredPose): Layout {
  const { mirrored, turnedOver } = found;
  const unlikeness = unlikenessAt(withoutDisk(part), withoutDisk(whole), found, 0);
  const { surface, factor, rest } = partAtScale(part, found.scale);
  const pose = { ...found, scale: rest };
  const { rotation, shift, scale } =
    found.misfit > REFIT_ABOVE ? refitPart(surface, withoutDisk(whole), pose, unlikeness) : pose;
  return {
    mirrored,
    turnedOver,
    part: { key: part.key },
    start: { kind: 'part-warp', rotation, shift, scale: factor * scale, unlikeness },
  };
}
