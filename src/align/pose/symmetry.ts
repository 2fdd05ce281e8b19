import { memoize } from '../../numeric/memo.ts';
import { rootArea, type Surface } from '../../surface/surface.ts';
import { cuesOf } from './cues.ts';
import { searchPoses } from './pose-search.ts';
import { COARSE, warp } from '../warp/warp.ts';
import { rigidWarps, warpsBothWays } from '../warp/warps.ts';

/** As for a copy: the warp takes up a slight bend, as of a spine, but no difference in build. */
const UNLIKENESS = 0.05;

/**
 * A surface is symmetric if it agrees with its mirror image `plainly`, as faces do and no real crown. With less, a
 * bone must also `nearly` coincide with it unwarped, by a gap that is a share of √area: skulls leave under 0.003. A
 * femur leaves over 0.014, though its shaft makes it agree by up to 0.93. Tuned on all the real sets.
 */
const SYMMETRIC = { plainly: 0.96, nearly: { agreement: 0.86, gap: 0.01 } };

const againstMirrorImage = memoize((surface: Surface) => {
  const [found] = searchPoses(surface, surface, [{ mirrored: true, turnedOver: false }]).poses;
  const { forward } = warpsBothWays(found, () =>
    warp(surface.nodes, surface.nodes, found, UNLIKENESS, COARSE),
  );
  const { gap } = cuesOf(surface, surface, rigidWarps(found).forward);
  return {
    agreement: cuesOf(surface, surface, forward).agreement,
    gap: (gap * surface.scale) / rootArea(surface),
  };
});

/** One that is taken `asPatch` must be so plainly, since some crowns nearly are. */
export function isOwnMirrorImage(surface: Surface, asPatch: boolean): boolean {
  const { agreement, gap } = againstMirrorImage(surface);
  const { plainly, nearly } = SYMMETRIC;
  return agreement > plainly || (!asPatch && agreement > nearly.agreement && gap < nearly.gap);
}
