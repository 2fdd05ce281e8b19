import { pinMisses, PINS_FOR_A_POSE, swappedPins, type Pin } from '../align/pins.ts';
import { isOwnMirrorImage } from '../align/pose/symmetry.ts';
import { leastBy, sum } from '../numeric/arrays.ts';
import { rotationsApart } from '../numeric/rigid.ts';
import { arePatches, isPatch } from '../surface/axes.ts';
import type { Surface } from '../surface/surface.ts';
import type { Alignment, Layout } from './alignment.ts';
import { isLaidBackwards, laidPair } from './laid-pair.ts';

/** One way to take a pair, as two wholes or as a part and a whole, and what its search left open. */
export interface Reading extends Layout, Pick<Alignment, 'symmetric' | 'mirrorAmbiguous'> {
  /** Another pose on the same side fits almost as well. */
  poseAmbiguous: boolean;
}

/** Another pose is a real alternative when its score is within this factor of the best. Tuned on the molars. */
const AMBIGUOUS_WITHIN = 1.15;
/** Symmetry decides the side where the two sides' scores are within this factor. Tuned on all the real sets. */
const SYMMETRIC_WITHIN = 1.5;
/** Rotations farther apart than this, which is a turn of 45°, are not one pose found twice. */
const OTHER_POSE = 1.08;
/** Where turning a flat surface over fits no better, its file is believed. */
const TURNING_HANDICAP = 1.05;
/** A map agrees with the pins if it misses them by no more than this factor of the least miss, plus this slack. Tuned on the molars. */
const AGREES = { factor: 2, slack: 0.02 };

/**
 * How far the coarse map, which knows nothing of the pins, misses each of them, in the working frame. The better
 * direction counts, since between unlike specimens a single point may land on the wrong cusp.
 */
export function missesOf(a: Surface, b: Surface, layout: Layout, pins: readonly Pin[]): number[] {
  const { first, second, coarse } = laidPair(a, b, layout);
  const laid = isLaidBackwards(a, b, layout) ? swappedPins(pins) : pins;
  const back = pinMisses(first, coarse().backward, swappedPins(laid));
  return pinMisses(second, coarse().forward, laid).map((miss, k) => Math.min(miss, back[k]));
}

type Scored = Layout & { score: number };

/** The candidates that agree with the pins, each with its score raised by its miss; all, if the pins are too few to fix a pose. */
function byPins(a: Surface, b: Surface, candidates: Scored[], pins: readonly Pin[]): Scored[] {
  if (pins.length < PINS_FOR_A_POSE) return candidates;
  const misses = candidates.map((layout) => sum(missesOf(a, b, layout, pins)) / pins.length);
  const limit = AGREES.factor * Math.min(...misses) + AGREES.slack;
  return candidates.flatMap((candidate, k) =>
    misses[k] > limit ? [] : { ...candidate, score: candidate.score * (misses[k] + AGREES.slack) },
  );
}

/** The candidate of least score among those that agree with the pins, unless it is only by chance that it is mirrored. */
export function choose(a: Surface, b: Surface, all: Scored[], pins: readonly Pin[]): Reading {
  const candidates = byPins(a, b, all, pins);
  const bestOf = (some: Scored[]): Scored =>
    leastBy(some, ({ score, turnedOver }) => (turnedOver ? TURNING_HANDICAP : 1) * score);
  let best = bestOf(candidates);
  const near = (factor: number): Scored[] => candidates.filter(({ score }) => score < factor * best.score);
  const wholes = [a, b].filter(({ key }) => key !== best.part?.key);
  const symmetric =
    near(SYMMETRIC_WITHIN).some(({ mirrored }) => mirrored !== best.mirrored) &&
    wholes.some((surface) => isOwnMirrorImage(surface, arePatches(a, b)));
  if (symmetric) best = bestOf(candidates.filter(({ mirrored }) => !mirrored));

  const { mirrored, turnedOver, start, part } = best;
  const rivals = near(AMBIGUOUS_WITHIN).filter((rival) => rival.part?.key === part?.key);
  const isOtherPose = (rival: Scored): boolean =>
    rival.mirrored === mirrored &&
    'rotation' in start &&
    'rotation' in rival.start &&
    rotationsApart(rival.start, start) > OTHER_POSE;
  return {
    mirrored,
    turnedOver,
    start,
    part,
    symmetric,
    mirrorAmbiguous: rivals.some((rival) => rival.mirrored !== mirrored),
    poseAmbiguous: rivals.some(isOtherPose),
  };
}

/** Whether a surface is so nearly its own mirror image that its side means nothing. */
export const isSymmetric = (surface: Surface): boolean => isOwnMirrorImage(surface, isPatch(surface));
