import { memoize } from '../numeric/memo.ts';
import type { Surface } from '../surface/surface.ts';
import { cuesOf } from './cues.ts';
import { searchPoses } from './pose-search.ts';
import { COARSE, warp } from './warp.ts';
import { warpsBothWays } from './warps.ts';

/** As for a copy: the warp takes up a slight bend, as of a spine, but no difference in build. */
const UNLIKENESS = 0.05;

/** How well a surface agrees with its own mirror image. Skulls and faces have over 0.9, and real molars under 0.82. */
export const symmetryOf = memoize((surface: Surface): number => {
  const [found] = searchPoses(surface, surface, [{ mirrored: true, turnedOver: false }]).poses;
  const { forward } = warpsBothWays(found, () =>
    warp(surface.nodes, surface.nodes, found, UNLIKENESS, COARSE),
  );
  return cuesOf(surface, surface, forward).agreement;
});
