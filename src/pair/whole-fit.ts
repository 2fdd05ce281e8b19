import type { Candidate, Side } from '../align/candidate.ts';
import { warpCandidates } from '../align/map/coarse-map.ts';
import { PINS_FOR_A_POSE, poseFromPins, type Pin } from '../align/pins.ts';
import { searchPoses } from '../align/pose/pose-search.ts';
import { isDisk } from '../disk/chart.ts';
import { InputError } from '../mesh/input-error.ts';
import type { Surface } from '../surface/surface.ts';
import { conformalCandidates } from '../transport/conformal-candidates.ts';
import type { Start } from './alignment.ts';
import type { CompareSettings } from './settings.ts';

/** The maps that may hold between two whole surfaces, which are in the order of `isSwapped`. */
export function wholeCandidates(
  a: Surface,
  b: Surface,
  sides: Side[],
  map: CompareSettings['map'],
  pins: readonly Pin[],
): Candidate<Start>[] {
  if (map === 'conformal') return mobiusCandidates(a, b, sides);
  const { poses, unlikeness } = searchPoses(a, b, sides);
  const pinned =
    pins.length < PINS_FOR_A_POSE ? [] : sides.map((side) => poseFromPins(a, b, pins, side, false));
  return warpCandidates(a, b, [...poses, ...pinned], unlikeness).map((found) => ({
    ...found,
    start: { kind: 'warp', ...found.start },
  }));
}

function mobiusCandidates(a: Surface, b: Surface, sides: Side[]): Candidate<Start>[] {
  if (!isDisk(a) || !isDisk(b)) {
    throw new InputError(
      'The conformal map needs two surfaces that are disks.',
      'Use the refined map, or cut a patch out of each.',
    );
  }
  return conformalCandidates(a, b, sides).map((found) => ({
    ...found,
    start: { kind: 'mobius', ...found.start },
  }));
}
