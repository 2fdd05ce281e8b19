import type { Candidate, Side } from '../align/candidate.ts';
import { warpCandidates } from '../align/map/coarse-map.ts';
import type { Pose } from '../align/descriptors.ts';
import { globalFrame, meanNormal } from '../align/pose/global-frame.ts';
import { PINS_FOR_A_POSE, poseFromPins, type Pin } from '../align/pins.ts';
import { searchPoses } from '../align/pose/pose-search.ts';
import { posesFromAxes } from '../align/pose/poses.ts';
import { promisingPoses } from '../align/pose/pruning.ts';
import { mismatch } from '../align/pose/cues.ts';
import { isDisk, type DiskSurface } from '../disk/chart.ts';
import { reversesDisk } from '../disk/conformal-map.ts';
import { InputError } from '../mesh/input-error.ts';
import { lazy, memoize } from '../numeric/memo.ts';
import { norm, normalize } from '../numeric/vec3.ts';
import type { Nodes } from '../surface/nodes.ts';
import type { Surface } from '../surface/surface.ts';
import { conformalCandidates } from '../transport/conformal-candidates.ts';
import { findSeeds, poseFromSeed } from '../transport/seeds.ts';
import type { Start } from './alignment.ts';
import { laidPair } from './laid-pair.ts';
import { withoutDisk } from './working-surfaces.ts';
import { choose, type Reading } from './reading.ts';
import type { CompareSettings } from './settings.ts';

/** A disk whose mean normal is shorter than this is a pocket, such as a bone with one opening. Crowns have 0.25 or more. */
const POCKET = 0.2;
/** The agreement that a pocket must gain without its disk, for that map to be taken. */
const CLEAR_GAIN = 0.05;

const frameOf = memoize((nodes: Nodes) => globalFrame(nodes, normalize(meanNormal(nodes))));

/** The best map between two whole surfaces, which are in the order of `isSwapped`. */
export function fitWholes(
  a: Surface,
  b: Surface,
  sides: Side[],
  map: CompareSettings['map'],
  pins: readonly Pin[],
): Reading {
  const best = (candidates: Candidate<Start>[]): Reading =>
    choose(
      a,
      b,
      candidates.map((candidate) => ({ ...candidate, part: null })),
      pins,
    );
  if (!isDisk(a) || !isDisk(b)) {
    if (map === 'refined') return best(candidatesWithoutDisks(a, b, sides, pins));
    throw new InputError(
      'The conformal map needs two surfaces that are disks.',
      'Use the refined map, or cut a patch out of each.',
    );
  }
  if (map === 'conformal')
    return best(
      conformalCandidates(a, b, sides).map((found) => ({
        ...found,
        start: { kind: 'mobius', ...found.start },
      })),
    );
  const asDisks = best(diskCandidates(a, b, sides, pins));
  // Flattening crowds most of a pocket into a point, so its seeds and its mean normal are noise.
  if ([a, b].every(({ nodes }) => norm(meanNormal(nodes)) > POCKET)) return asDisks;
  const without = best(candidatesWithoutDisks(a, b, sides, pins));
  const [before, after] = [asDisks, without].map((reading) => laidPair(a, b, reading).cues().agreement);
  return after > before + CLEAR_GAIN ? without : asDisks;
}

/** From the Möbius maps that the disks' transport suggests. */
function diskCandidates(
  a: DiskSurface,
  b: DiskSurface,
  sides: Side[],
  pins: readonly Pin[],
): Candidate<Start>[] {
  const [direct, reversed] = [false, true].map((reverse) => lazy(() => findSeeds(a, b, reverse)));
  const frames = [frameOf(a.nodes), frameOf(b.nodes)];
  const guesses = sides.flatMap((side) => [
    ...(reversesDisk(side) ? reversed : direct)().map((seed) => poseFromSeed(a, b, seed, side)),
    ...posesFromAxes(frames[0], frames[1], side),
  ]);
  const { poses, unlikeness } = promisingPoses(a.nodes, b.nodes, guesses);
  const found = warpCandidates(a, b, [...poses, ...pinPoses(a, b, sides, pins)], unlikeness, frames);
  return found.map((candidate) => ({ ...candidate, start: { kind: 'disk-warp', ...candidate.start } }));
}

function candidatesWithoutDisks(
  a: Surface,
  b: Surface,
  sides: Side[],
  pins: readonly Pin[],
): Candidate<Start>[] {
  const [first, second] = [withoutDisk(a), withoutDisk(b)];
  const { poses, unlikeness } = searchPoses(first, second, sides);
  const found = warpCandidates(
    first,
    second,
    [...poses, ...pinPoses(first, second, sides, pins)],
    unlikeness,
  );
  return found.map((candidate, k) => {
    const layout = { ...candidate, part: null, start: { kind: 'warp' as const, ...candidate.start } };
    if (found.length === 1) return layout;
    // Between near rivals, the fit of the vertices and the full warp have a say too. A pose from pins has no misfit of its own.
    const { misfit } = poses[k] ?? poses[0];
    return {
      ...layout,
      score: Math.cbrt(candidate.score * misfit * mismatch(laidPair(a, b, layout).cues())),
    };
  });
}

const pinPoses = (a: Surface, b: Surface, sides: Side[], pins: readonly Pin[]): Pose[] =>
  pins.length < PINS_FOR_A_POSE ? [] : sides.map((side) => poseFromPins(a, b, pins, side, false));
