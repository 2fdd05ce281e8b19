import { memoize } from '../../numeric/memo.ts';
import { rootArea, type Surface } from '../../surface/surface.ts';
import { rigidWarps } from '../warp/warps.ts';
import { agreementOf, shortfall } from './agreement.ts';
import { searchPoses } from './pose-search.ts';

/** The relief's shortfall times the gap, as a share of √area. Skulls and faces have under 2e-4, and femora and crowns over 2e-3. */
const SYMMETRIC_UNDER = 6e-4;

/** Whether a surface is so nearly its own mirror image that its side means nothing. */
export const isSymmetric = memoize((surface: Surface): boolean => {
  const [pose] = searchPoses(surface, surface, [{ mirrored: true, turnedOver: false }]).poses;
  const { relief, gap } = agreementOf(surface, surface, rigidWarps(pose).forward);
  return (shortfall(relief) * gap * surface.scale) / rootArea(surface) < SYMMETRIC_UNDER;
});
