import { gather } from '../numeric/arrays.ts';
import { heaviestPatch, patchesAt } from '../disk/patches.ts';
import { defaultSettings } from './settings.ts';
import type { DiskSurface } from '../disk/chart.ts';

/** A whole surface weighs 1, so a heavier patch has met a peak of density that its grid cannot resolve. */
const IMPOSSIBLE_MASS = 1.5;

/** What a user should know before trusting this surface's results. */
export function surfaceWarnings({ density, disk, samples }: DiskSurface): string[] {
  const patches = patchesAt(density, gather(disk, 2, samples), defaultSettings);
  if (heaviestPatch(patches, defaultSettings) < IMPOSSIBLE_MASS) return [];
  return [
    'The surface has a pocket or spike so deep that flattening shrinks it to a point, and its transport distances mean little. Use the Procrustes distance, which is not affected.',
  ];
}
