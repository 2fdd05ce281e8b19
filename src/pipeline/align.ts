import type { CompareSettings } from './settings.ts';
import type { DiskSurface } from '../disk/chart.ts';
import { leastBy } from '../numeric/arrays.ts';
import type { Alignment } from './alignment.ts';
import { denseMap } from './dense-map.ts';
import type { Side } from '../align/candidate.ts';
import { isSwapped } from './order.ts';
import { procrustes } from '../align/procrustes.ts';
import { diskCandidates } from './disk-pair.ts';

/** The other side is a real alternative when its score is within this factor of the best. */
const AMBIGUOUS_WITHIN = 1.15;

/** Where turning a flat surface over fits no better, its file is believed. */
const TURNING_HANDICAP = 1.05;

/** Finds the side and the dense map that fit best, and how far that map is from a rigid motion. */
export function align(
  a: DiskSurface,
  b: DiskSurface,
  { mirror, map }: Pick<CompareSettings, 'mirror' | 'map'>,
): Alignment {
  if (isSwapped(a, b)) [a, b] = [b, a];
  const fits = diskCandidates(a, b, possibleSides(a, b, mirror), map);
  const best = leastBy(fits, ({ score, turnedOver }) => (turnedOver ? TURNING_HANDICAP : 1) * score);
  const { mirrored, turnedOver, start } = best;
  const mirrorAmbiguous = fits.some(
    (fit) => fit.mirrored !== mirrored && fit.score < AMBIGUOUS_WITHIN * best.score,
  );
  const { forward, backward } = denseMap(a, b, best);
  const there = procrustes(a, b, forward, mirrored).residual;
  const back = procrustes(b, a, backward, mirrored).residual;
  return { mirrored, turnedOver, mirrorAmbiguous, procrustesDistance: (there + back) / 2, start };
}

function possibleSides(a: DiskSurface, b: DiskSurface, mirror: CompareSettings['mirror']): Side[] {
  const mirrorings = mirror === 'auto' ? [false, true] : [mirror === 'always'];
  const facings = a.nearlyFlat || b.nearlyFlat ? [false, true] : [false];
  return facings.flatMap((turnedOver) => mirrorings.map((mirrored) => ({ mirrored, turnedOver })));
}
