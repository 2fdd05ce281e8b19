import type { Candidate, DenseMap, Side } from '../align/candidate.ts';
import { coarseMap, warpCandidates } from '../align/coarse-map.ts';
import { globalFrame, meanNormal } from '../align/global-frame.ts';
import { posesFromAxes } from '../align/poses.ts';
import type { DiskSurface } from '../disk/chart.ts';
import { conformalMap, landingInDisk, reversesDisk } from '../disk/conformal-map.ts';
import { lazy, memoize } from '../numeric/memo.ts';
import { normalize } from '../numeric/vec3.ts';
import type { Nodes } from '../surface/nodes.ts';
import { conformalCandidates } from '../transport/conformal-candidates.ts';
import { findSeeds, poseFromSeed } from '../transport/seeds.ts';
import type { Start } from './alignment.ts';
import type { CompareSettings } from './settings.ts';

const frameOf = memoize((nodes: Nodes) => globalFrame(nodes, normalize(meanNormal(nodes))));

/** The ways to map one disk onto another, from the Möbius maps that their transport suggests. */
export function diskCandidates(
  a: DiskSurface,
  b: DiskSurface,
  sides: Side[],
  map: CompareSettings['map'],
): Candidate<Start>[] {
  if (map === 'conformal') {
    return conformalCandidates(a, b, sides).map((found) => ({
      ...found,
      start: { kind: 'mobius', ...found.start },
    }));
  }
  const [direct, reversed] = [false, true].map((reverse) => lazy(() => findSeeds(a, b, reverse)));
  const frames = [frameOf(a.nodes), frameOf(b.nodes)];
  const guesses = sides.flatMap((side) => [
    ...(reversesDisk(side) ? reversed : direct)().map((seed) => poseFromSeed(a, b, seed, side)),
    ...posesFromAxes(frames[0], frames[1], side),
  ]);
  return warpCandidates(a, b, guesses, frames).map((found) => ({
    ...found,
    start: { kind: 'disk-warp', ...found.start },
  }));
}

export function diskMap(a: DiskSurface, b: DiskSurface, side: Side, start: Start): DenseMap {
  if (start.kind === 'mobius') return conformalMap(a, b, side, start);
  return coarseMap(a, b, side, start, [a, b].map(landingInDisk));
}
