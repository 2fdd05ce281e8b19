import type { CompareSettings } from '../disk/settings.ts';
import type { Surface } from '../disk/surface.ts';
import { leastBy } from '../numeric/arrays.ts';
import { conformalFits } from './conformal.ts';
import { denseMap } from './dense-map.ts';
import type { Side } from './fit.ts';
import { isSwapped } from './order.ts';
import { procrustes } from './procrustes.ts';
import { refinedFits } from './refined.ts';

export { reversesDisk } from './fit.ts';

/** Raise this with any change to the numbers that `prepare` or `compare` give: stored results are keyed by it. */
export const METHOD_VERSION = 1;

/** The other side is a real alternative when its score is within this factor of the best. */
const AMBIGUOUS_WITHIN = 1.15;

/** Where turning a flat surface over fits no better, its file is believed. */
const TURNING_HANDICAP = 1.05;

/** How two surfaces correspond, small enough to store for every pair. The same for (a, b) and (b, a). */
export interface Alignment extends Side {
  mirrorAmbiguous: boolean;
  procrustesDistance: number;
  map: CompareSettings['map'];
  /** Lets `denseMap` rebuild the map without a search. */
  start: number[];
}

/** Finds the side and the dense map that fit best, and how far that map is from a rigid motion. */
export function align(
  a: Surface,
  b: Surface,
  { mirror, map }: Pick<CompareSettings, 'mirror' | 'map'>,
): Alignment {
  if (isSwapped(a, b)) [a, b] = [b, a];
  const fits = (map === 'refined' ? refinedFits : conformalFits)(a, b, possibleSides(a, b, mirror));
  const best = leastBy(fits, ({ score, turnedOver }) => (turnedOver ? TURNING_HANDICAP : 1) * score);
  const { mirrored, turnedOver, start } = best;
  const mirrorAmbiguous = fits.some(
    (fit) => fit.mirrored !== mirrored && fit.score < AMBIGUOUS_WITHIN * best.score,
  );
  const { forward, backward } = denseMap(a, b, { ...best, map });
  const there = procrustes(a, b, forward, mirrored).residual;
  const back = procrustes(b, a, backward, mirrored).residual;
  return { mirrored, turnedOver, mirrorAmbiguous, procrustesDistance: (there + back) / 2, map, start };
}

function possibleSides(a: Surface, b: Surface, mirror: CompareSettings['mirror']): Side[] {
  const mirrorings = mirror === 'auto' ? [false, true] : [mirror === 'always'];
  const facings = a.nearlyFlat || b.nearlyFlat ? [false, true] : [false];
  return facings.flatMap((turnedOver) => mirrorings.map((mirrored) => ({ mirrored, turnedOver })));
}
