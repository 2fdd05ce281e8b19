import { gather } from '../numeric/arrays.ts';
import { heaviestPatch, patchesAt } from '../disk/patches.ts';
import { defaultSettings } from './settings.ts';
import { isDisk, type DiskSurface } from '../disk/chart.ts';
import { memoize } from '../numeric/memo.ts';
import type { Surface } from '../surface/surface.ts';
import type { Layout } from './alignment.ts';

/** A whole surface weighs 1, so a heavier patch has met a peak of density that its grid cannot resolve. */
const IMPOSSIBLE_MASS = 1.5;

const hasPocket = memoize(({ density, disk, samples, settings, patches: own }: DiskSurface): boolean => {
  const isUsual = (['samples', 'radius', 'angles', 'rings'] as const).every(
    (name) => settings[name] === defaultSettings[name],
  );
  const patches = isUsual ? own : patchesAt(density, gather(disk, 2, samples), defaultSettings);
  return !(heaviestPatch(patches, defaultSettings) < IMPOSSIBLE_MASS);
});

/** What a user should know before trusting this surface's results. */
export function surfaceWarnings(surface: Surface): string[] {
  if (!isDisk(surface) || !hasPocket(surface)) return [];
  return [
    'The surface has a pocket or spike so deep that flattening shrinks it to a point, and its transport distances mean little. Use the Procrustes distance, which is not affected.',
  ];
}

/** It is not without two disks, nor with a deep pocket, nor where one covers only a part of the other. */
export function transportIsMeaningful(a: Surface, b: Surface, { part }: Pick<Layout, 'part'>): boolean {
  return !part && [a, b].every((surface) => isDisk(surface) && !hasPocket(surface));
}
